import { newError, SObjectError } from "../../model/errors/SObjectError.js";

/** After a redirect, that is the likely cause. `fetch` does not tell which kind it has followed. */
export function badReply({ status, redirected, url }: Response, problem: string): SObjectError {
  // The query of a login page may hold a token.
  const redirect = redirected
    ? `; the call was redirected to ${String(url).split("?")[0]}, and a redirect other than 307 or 308 turns the POST into a GET`
    : "";
  return newError("bad_reply", `the reply (HTTP ${status}) ${problem}${redirect}`, { status });
}

/** The handler's own refusal of a GET would puzzle a caller who has sent a POST. */
export function checkRedirect(response: Response): void {
  if (response.redirected && response.status === 405) throw badReply(response, "refuses the HTTP method");
}

/** Runs the reading of a body, whose faults are the server's and not the caller's. */
export function blamingServer<Result>(response: Response, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SObjectError) || error.id === "limit_exceeded" || error.id === "bad_reply")
      throw error;
    throw Object.assign(badReply(response, `cannot be read: ${error.reason}`), { cause: error });
  }
}
