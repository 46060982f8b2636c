import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { listOf } from "../../model/arrays/arrays.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { ArrayValue, Classed, type Value, withClass } from "../../model/values.js";
import type { Wire } from "../data/encode.js";
import { fromWire, toWire } from "../data/wireData.js";
import { RpcError } from "../RpcError.js";

/** How a call ends, unless it gives a stream. */
export type Outcome = { kind: "result"; data: unknown } | { kind: "error"; error: SObjectError };

/** The replies that hold nothing: a stream begins, it ends, or a call of a batch must be sent alone. */
const MARKS = ["stream", "end", "alone"] as const;

/** Each kind is the class of the object on the wire. */
export type Reply = Outcome | { kind: "item"; data: unknown } | { kind: (typeof MARKS)[number] };

const PLACE_TYPES = { line: "number", column: "number", offset: "number", address: "string" } as const;
const PLACE_NAMES = Object.keys(PLACE_TYPES) as (keyof typeof PLACE_TYPES)[];

export function failure(error: SObjectError): Outcome {
  return { kind: "error", error };
}

/** `{result}[value]`, `{error}[id: …, message: …]` and so on. */
export function replyValue(reply: Reply, { hooks, convert }: Wire): Value {
  if (reply.kind === "error") return withClass(toWire(fieldsOf(reply.error), hooks.limits, convert), "error");
  return new Classed(reply.kind, listOf("data" in reply ? [toWire(reply.data, hooks.limits, convert)] : []));
}

/** What the caller hears of an error: the place and the facts only if there are any. */
export function fieldsOf(error: SObjectError): { id: string; message: string; args: object | undefined } {
  // The excerpt under a syntax error would only show the caller its own text.
  const message = error instanceof RpcError ? error.message : error.message.split("\n", 1)[0];
  return {
    id: String(error.id).toWellFormed(),
    message: message.toWellFormed(),
    ...Object.fromEntries(PLACE_NAMES.map((name) => [name, error[name]])),
    args: Object.keys(error.args).length > 0 ? error.args : undefined,
  };
}

/** What a reply says, or undefined if the object is none. */
export function readReply(reply: Value, hooks: EnvHooks): Reply | undefined {
  if (!(reply instanceof Classed) || !(reply.value instanceof ArrayValue)) return undefined;
  const { keys, values } = reply.value;
  const kind = reply.className;
  if (kind === "result" || kind === "item")
    return keys === null && values.length === 1 ? { kind, data: fromWire(values[0], hooks) } : undefined;
  const mark = MARKS.find((each) => each === kind);
  if (kind !== "error") return mark && { kind: mark };
  const fields = fromWire(reply.value, hooks) as Record<string, unknown>;
  const { id, message, args } = fields;
  if (typeof id !== "string" || typeof message !== "string") return undefined;
  const error = new RpcError(id, message, typeof args === "object" ? { ...args } : {});
  for (const name of PLACE_NAMES) {
    if (typeof fields[name] === PLACE_TYPES[name]) Object.assign(error, { [name]: fields[name] });
  }
  return failure(error);
}
