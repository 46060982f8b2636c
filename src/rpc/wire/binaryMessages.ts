// Calls and replies in binary, whose data goes to and from bytes without a tree.
import { Ser, serialize } from "../../api/serialization.js";
import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { listOf } from "../../model/arrays/arrays.js";
import { foreignText } from "../../model/conventions.js";
import { guarded } from "../../model/limits/limits.js";
import { Op } from "../../model/operators.js";
import { Classed, Expr } from "../../model/values.js";
import { ByteWriter } from "../../serialize/ByteWriter.js";
import { Bits, bytesOfSize, controlByte, Kind, Size } from "../../serialize/binary/layout.js";
import { sizeOfLength, writeBinary } from "../../serialize/binary/writeBinary.js";
import { type DataReader, readDirectly, UNUSUAL } from "../data/DataReader.js";
import { type Envelope, encodeIn, type Wire } from "../data/encode.js";
import { headOf, Type } from "../data/heads.js";
import { type Call, type Calls, MAX_ARGUMENTS, UNDEFINED } from "./calls.js";
import { type Reply, replyValue } from "./replies.js";

const EXPR = Bits.MARKER | Kind.EXPR;
/** A call on nil, up to the method's name. */
const CALL_HEAD = Uint8Array.of(EXPR, controlByte(Op.CALL), EXPR, controlByte(Op.SEL), Type.NIL);
const UNDEFINED_HEAD = headOf(Type.NIL, UNDEFINED.className);
const ENVELOPES = { result: envelopeOf("result"), item: envelopeOf("item") };

function envelopeOf(className: string): Envelope {
  const head = headOf(Type.ARRAY | Size.BITS_8, className, 1, Type.NIL);
  return { head, depth: 1, around: (value) => new Classed(className, listOf([value])) };
}

/** `nil.method(…)`. Errors have the argument's position as the start of their address. */
export function encodeCall({ method, args }: Call, wire: Wire): Uint8Array {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  const marked = given.map((argument) => (argument === undefined ? UNDEFINED : argument));
  const callee = new Expr(Op.SEL, [null, foreignText(method)]);
  const head = Uint8Array.of(EXPR, controlByte(Op.CALL), ...writeBinary(callee));
  return encodeIn({ head, depth: 0, around: (list) => new Expr(Op.CALL, [callee, list]) }, marked, wire);
}

/** The calls in bytes as a client writes them. Undefined for anything else, which is left to `readCall`. */
export function decodeCalls(bytes: Uint8Array, maxBatchCalls: number, hooks: EnvHooks): Calls | undefined {
  const calls = readDirectly(bytes, hooks, (reader): Calls => {
    const count = reader.arrayLength();
    if (count === -1) return { calls: [decodeCall(reader, 0)], isBatch: false };
    if (count > maxBatchCalls || count > reader.remaining) throw UNUSUAL;
    const batch = Array.from({ length: count }, () => {
      reader.noKey();
      return decodeCall(reader, 1);
    });
    return { calls: batch, isBatch: true };
  });
  // So low a limit refuses the call itself.
  return calls === UNUSUAL || hooks.limits.depth < 3 ? undefined : calls;
}

function decodeCall(reader: DataReader, depth: number): Call {
  const method = reader.takes(CALL_HEAD) ? reader.value(depth + 2) : undefined;
  const count = reader.arrayLength();
  if (typeof method !== "string" || count === -1 || count > MAX_ARGUMENTS) throw UNUSUAL;
  const args: unknown[] = [];
  while (args.length < count) {
    reader.noKey();
    args.push(reader.takes(UNDEFINED_HEAD) ? undefined : reader.data(depth + 1));
  }
  return { method, args };
}

/** `depth` is 1 for an element of a list. */
export function encodeReply(reply: Reply, depth: number, wire: Wire): Uint8Array {
  if (!("data" in reply)) return guarded(() => serialize(replyValue(reply, wire), Ser.BINARY, wire.hooks));
  const envelope = ENVELOPES[reply.kind];
  return encodeIn(depth === 0 ? envelope : { ...envelope, depth: depth + 1 }, reply.data, wire);
}

/** A result or an item. Undefined for anything else, which is left to `readReply`. */
export function decodeReply(bytes: Uint8Array, hooks: EnvHooks): Reply | undefined {
  const reply = readDirectly(bytes, hooks, readData);
  return reply === UNUSUAL || hooks.limits.depth < 1 ? undefined : reply;
}

function readData(reader: DataReader): Reply | undefined {
  if (reader.takes(ENVELOPES.item.head)) return { kind: "item", data: reader.data(1) };
  return reader.takes(ENVELOPES.result.head) ? { kind: "result", data: reader.data(1) } : undefined;
}

/** The list of some serialized objects. */
export function joinInList(elements: readonly Uint8Array[]): Uint8Array {
  const writer = new ByteWriter();
  const size = sizeOfLength(elements.length);
  writer.byte(Type.ARRAY | size);
  writer.integer(elements.length, bytesOfSize(size));
  for (const element of elements) {
    writer.byte(Type.NIL);
    writer.append(element);
  }
  return writer.finish();
}
