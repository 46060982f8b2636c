import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { listOf } from "../model/arrays/arrays.js";
import type { SObjectError } from "../model/errors/SObjectError.js";
import { DEFAULT_LIMITS, type Limits } from "../model/limits/limits.js";
import { ArrayValue, Classed, type Value, withClass } from "../model/values.js";
import { fromWire, toWire } from "./data/wireData.js";
import { RpcError } from "./RpcError.js";

const PLACE_TYPES = { line: "number", column: "number", offset: "number", address: "string" } as const;
const PLACE_NAMES = Object.keys(PLACE_TYPES) as (keyof typeof PLACE_TYPES)[];

/** `{result}[value]` */
export function resultReply(result: unknown, limits: Limits): Value {
  return new Classed("result", listOf([toWire(result, limits)]));
}

/** `{error}[id: …, message: …]`, with the place and the facts if there are any. */
export function errorReply(error: SObjectError, limits: Limits = DEFAULT_LIMITS): Value {
  // The excerpt under a syntax error would only show the caller its own text.
  const message = error instanceof RpcError ? error.message : error.message.split("\n", 1)[0];
  const fields = {
    id: String(error.id).toWellFormed(),
    message: message.toWellFormed(),
    ...Object.fromEntries(PLACE_NAMES.map((name) => [name, error[name]])),
    args: Object.keys(error.args).length > 0 ? error.args : undefined,
  };
  return withClass(toWire(fields, limits), "error");
}

/** What a reply says, or undefined if the object is none. */
export function readReply(reply: Value, hooks: EnvHooks): { result: unknown } | RpcError | undefined {
  if (!(reply instanceof Classed) || !(reply.value instanceof ArrayValue)) return undefined;
  const { keys, values } = reply.value;
  if (reply.className === "result")
    return keys === null && values.length === 1 ? { result: fromWire(values[0], hooks) } : undefined;
  if (reply.className !== "error") return undefined;
  const fields = fromWire(reply.value, hooks) as Record<string, unknown>;
  const { id, message, args } = fields;
  if (typeof id !== "string" || typeof message !== "string") return undefined;
  const error = new RpcError(id, message, typeof args === "object" ? { ...args } : {});
  for (const name of PLACE_NAMES) {
    if (typeof fields[name] === PLACE_TYPES[name]) Object.assign(error, { [name]: fields[name] });
  }
  return error;
}
