import { SObjectError } from "../model/errors/SObjectError.js";

/**
 * The one error whose id, message and facts travel from a method to its caller.
 * A client throws one for every `{error}` reply.
 *
 * @example
 * throw new RpcError("no_such_user", "nobody has this id", { id });
 */
export class RpcError extends SObjectError {
  /** On the client, the HTTP status of the reply. It is 200 when a call failed and the request was in order. */
  declare readonly status?: number;

  /** Makes an error from an identifier, a message and facts that are data like any result. */
  constructor(id: string, message: string = id, args: Readonly<Record<string, unknown>> = {}) {
    super(id, message, args);
    this.name = "RpcError";
    // The message is the app's data and keeps its line breaks. `reason` is the form for a log.
    this.message = String(message);
  }
}
