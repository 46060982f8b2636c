import type { Env } from "../Env.js";
import type { SObject } from "../SObject.js";

/**
 * A serialization that plugs in wherever Appendix D takes a mode or a context.
 * The library runs the class hooks around `read` and `write`, and a time passes as milliseconds.
 *
 * @example
 * SObject.parse(bytes, json()).pack(myFormat);
 */
export interface Format {
  /** The name in messages. */
  name: string;
  /** The media type under which an RPC handler offers the format. */
  mediaType?: string;
  /** File endings, each with its dot. */
  extensions?: readonly string[];
  /** Reads one document, or throws an SObjectError. */
  read(bytes: Uint8Array, env: Env): SObject;
  /** Writes one document, or throws an SObjectError. */
  write(object: SObject, env: Env): Uint8Array;
}

/** The option that every built-in format has. */
export interface FormatOptions {
  /** Refuse an object for which the format has only a plainer form. By default that form is written, with a warning. */
  strict?: boolean;
}
