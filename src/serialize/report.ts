import type { Env } from "../Env.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { fromJs } from "../model/js/fromJs.js";
import { DEFAULT_LIMITS } from "../model/limits/limits.js";
import { writeText } from "./text/writeText.js";

export const MessageType = { ERR: 1, WARN: 2, INFO: 3, DEBUG: 4 } as const;
export const DEFAULT_PROCESSING = -1;

type Message = Parameters<Env["message"]>;

export function reportError(env: Env, error: SObjectError): void {
  report(env, MessageType.ERR, error);
}

export function reportWarning(env: Env, warning: SObjectError): void {
  report(env, MessageType.WARN, warning);
}

/**
 * Stands in front of every environment's `message`, so that the error flag and the default processing
 * also work when a subclass overrides the method and a hook calls it directly.
 */
export function processMessage(this: Env, ...message: Message): number {
  return deliver(this, Object.getPrototypeOf(this).message, message);
}

function report(env: Env, type: number, problem: SObjectError): void {
  const message: Message = [type, problem.id, serializedFacts(problem), problem.message];
  if (env.message === processMessage) env.message(...message);
  else deliver(env, env.message, message);
}

function deliver(env: Env, handler: Env["message"], message: Message): number {
  const [type, , , text] = message;
  if (type === MessageType.ERR) env.error = true;
  const answer = handler.apply(env, message);
  if (answer === DEFAULT_PROCESSING && type <= MessageType.WARN) {
    console.error(`${type === MessageType.ERR ? "error" : "warning"}: ${text}`);
  }
  return answer;
}

/** Section D.1 passes each fact as the serialization of a simple object. */
function serializedFacts({
  args,
  file,
  line,
  column,
  offset,
  address,
}: SObjectError): Record<string, string> {
  const facts = Object.entries({ file, line, column, offset, address, ...args });
  return Object.fromEntries(
    facts.filter(([, fact]) => fact !== undefined).map(([name, fact]) => [name, serialize(fact)]),
  );
}

function serialize(fact: unknown): string {
  try {
    return writeText(fromJs(fact, { limits: DEFAULT_LIMITS }), { style: "spaced", charset: "unicode" });
  } catch (error) {
    // A hook may put anything into its error, and the message matters more than that one fact.
    if (error instanceof SObjectError) return "nil";
    throw error;
  }
}
