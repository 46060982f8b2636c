import { readJson } from "../../formats/json/readJson.js";
import { writeJson } from "../../formats/json/writeJson.js";
import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { foreignTextOf } from "../../model/conventions.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { guarded } from "../../model/limits/limits.js";
import { isNumeric, toDouble } from "../../model/numbers.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { describeType } from "../../model/types.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { decodeText } from "../../serialize/input.js";
import { WriteContext } from "../../serialize/WriteContext.js";
import type { Wire } from "../data/encode.js";
import { fromWire, toWire } from "../data/wireData.js";
import { RpcError } from "../RpcError.js";
import { badCall, batchOf, type Call, type Calls, MAX_ARGUMENTS } from "../wire/calls.js";
import { fieldsOf } from "../wire/replies.js";
import { checkBatchSize } from "./readRequest.js";
import type { BodyWriter } from "./writers.js";

const enum Code {
  PARSE_ERROR = -32700,
  INVALID_REQUEST = -32600,
  METHOD_NOT_FOUND = -32601,
  INVALID_PARAMS = -32602,
  INTERNAL_ERROR = -32603,
  SERVER_ERROR = -32000,
}

const CODES: ReadonlyMap<string, Code> = new Map([
  ["unknown_method", Code.METHOD_NOT_FOUND],
  ["invalid_input", Code.INVALID_PARAMS],
  ["internal_error", Code.INTERNAL_ERROR],
  ["bad_result", Code.INTERNAL_ERROR],
  ["body_consumed", Code.INTERNAL_ERROR],
  ["stream_not_accepted", Code.SERVER_ERROR],
  ["aborted", Code.SERVER_ERROR],
]);

/** Our own reader keeps big integers exact, in ids too, and holds to the limits. */
export function readJsonRpc(body: Uint8Array, maxBatchCalls: number, hooks: EnvHooks): Calls {
  const payload = guarded(() => readJson(new Source(decodeText(body)), hooks.limits));
  const batch = batchOf(payload);
  if (batch?.length === 0) throw badCall("at least one request", "an empty batch");
  checkBatchSize(batch?.length ?? 0, maxBatchCalls);
  const requests = batch ?? [payload];
  const calls = requests.map((request) => callOf(request, hooks));
  // What is no request is answered even without an id.
  const ids = requests.map((request, i) => {
    const id = member(request, "id");
    return calls[i] instanceof SObjectError && !isId(id) ? null : id;
  });
  return { calls, isBatch: batch !== undefined, ids };
}

function callOf(request: Value, hooks: EnvHooks): Call | SObjectError {
  const [version, name, params, id] = ["jsonrpc", "method", "params", "id"].map((key) =>
    member(request, key),
  );
  const method = foreignTextOf(name ?? null);
  const list = batchOf(params ?? null);
  if (version !== "2.0") return invalid('an object with "jsonrpc": "2.0"', version ?? request);
  if (method === undefined) return invalid('a string as "method"', name);
  if (id !== undefined && !isId(id)) return invalid('a string, a number or null as "id"', id);
  if (params === undefined) return { method, args: [] };
  if (!(bare(params) instanceof ArrayValue)) return invalid('an array or an object as "params"', params);
  if (list !== undefined && list.length > MAX_ARGUMENTS)
    return badCall(`at most ${MAX_ARGUMENTS} arguments`, String(list.length));
  const data = fromWire(params, hooks);
  return { method, args: list === undefined ? [data] : (data as unknown[]) };
}

function member(request: Value, key: string): Value | undefined {
  const position = request instanceof ArrayValue ? (request.keys?.positionOf(key) ?? -1) : -1;
  return position === -1 ? undefined : (request as ArrayValue).valueAt(position);
}

function isId(id: Value | undefined): boolean {
  if (id === undefined) return false;
  if (isNumeric(id)) return Number.isFinite(toDouble(id));
  return id === null || typeof bare(id) === "string" || foreignTextOf(id) !== undefined;
}

function invalid(expected: string, found: Value | undefined): SObjectError {
  return badCall(expected, found === undefined ? "none" : describeType(found));
}

/** JSON-RPC has nothing but JSON, so a plainer form is no cause for a warning. */
class QuietContext extends WriteContext {
  override simplify(): void {}
}

/** `isUnreadable`: the error to come is about a body that is no JSON. */
export function jsonRpcWriter(
  { isBatch, ids = [null] }: Omit<Calls, "calls">,
  { hooks, convert }: Wire,
  isUnreadable: boolean = false,
): BodyWriter {
  const responses: string[] = [];
  const text = (value: Value): string =>
    guarded(() => writeJson(value, new QuietContext("json", hooks.env, false), false));
  return {
    contentType: "application/json",
    add(outcome, position) {
      const id = ids[position];
      if (id === undefined) return 0;
      const data = outcome.kind === "result" ? outcome.data : errorObject(outcome.error, isUnreadable);
      const written = text(toWire(data, hooks.limits, convert));
      responses[position] = `{"jsonrpc":"2.0","id":${text(id)},"${outcome.kind}":${written}}`;
      return written.length;
    },
    finish() {
      const joined = responses.filter(Boolean).join(",");
      return joined === "" ? undefined : encodeUtf8(isBatch ? `[${joined}]` : joined);
    },
  };
}

function errorObject(error: SObjectError, isUnreadable: boolean): object {
  const { message, ...data } = fieldsOf(error);
  const ownCode = isUnreadable ? Code.PARSE_ERROR : Code.INVALID_REQUEST;
  // An unknown_method that a method got from another server says nothing about the method that was called here.
  const isTheApps = error instanceof RpcError && error.id !== "invalid_input";
  return { code: isTheApps ? Code.SERVER_ERROR : (CODES.get(error.id) ?? ownCode), message, data };
}
