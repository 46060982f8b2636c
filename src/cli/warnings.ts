import { Env } from "../index.js";
import type { SObjectError } from "../model/errors/SObjectError.js";
import { DEFAULT_PROCESSING, reportWarning } from "../serialize/report.js";
import { AlreadyReported, Exit } from "./failures.js";

let hasDenied = false;

export function warn(warning: SObjectError): void {
  reportWarning(Env.get_default(), warning);
}

/** From here on, a warning is printed as an error. The work goes on to find the others, but gives no result. */
export function denyWarnings(): void {
  Env.get_default().message = (type, _id, _facts, text) => {
    if (type !== Env.MSG_WARN) return DEFAULT_PROCESSING;
    hasDenied = true;
    process.exitCode = Exit.BAD_INPUT;
    process.stderr.write(`error: ${text}\n`);
    return 0;
  };
}

/** To be called before anything is printed or a file is replaced. */
export function stopIfDenied(): void {
  if (hasDenied) throw new AlreadyReported();
}
