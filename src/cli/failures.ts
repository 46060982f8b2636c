import { getSystemErrorMap } from "node:util";
import { printable } from "../model/errors/printable.js";
import { locate, newError, SObjectError } from "../model/errors/SObjectError.js";
import { asLimitError } from "../model/limits/limits.js";
import { Colour, paint, showsColour } from "./terminal.js";

export const Exit = { SUCCESS: 0, BAD_INPUT: 1, BAD_USAGE: 2 } as const;

/** The command line is wrong, whatever the input holds. */
export class UsageError extends Error {}

/** Ends the work after a failure that has been printed. */
export class AlreadyReported extends Error {}

/** Prints an error, without a stack trace, and has the process end with the code. */
export function reportFailure(error: unknown, exitCode: number = Exit.BAD_INPUT): void {
  process.exitCode = exitCode;
  if (!(error instanceof AlreadyReported)) process.stderr.write(`${describeFailure(error)}\n`);
}

/** `file:line:column: message` and the source line, as far as they are known. */
function describeFailure(thrown: unknown): string {
  const error = asLimitError(thrown);
  const red = (text: string): string => (showsColour(process.stderr) ? paint(text, Colour.RED) : text);
  if (!(error instanceof SObjectError))
    return `${red("error:")} ${printable(error instanceof Error ? error.message : String(error))}`;
  const { file, line, column, offset, address, excerpt, reason } = error;
  const origin = line === undefined ? (file ?? "error") : `${file ?? "<input>"}:${line}:${column}`;
  const details: string[] = [];
  if (line === undefined && offset !== undefined) details.push(`byte ${offset}`);
  if (address !== undefined) details.push(printable(address));
  // The library names its option, and the command its flag.
  const cause = reason.replace(/the option sequence: true|yaml\(\{ sequence: true \}\)/, "--sequence");
  const headline = `${red(`${printable(origin)}:`)} ${cause}${details.length > 0 ? ` (at ${details.join(", ")})` : ""}`;
  return excerpt ? `${headline}\n${excerpt}` : headline;
}

/** The same error, with more advice after its reason. */
export function withHint(error: SObjectError, hint: string): SObjectError {
  const { id, reason, args, file, line, column, offset, address, excerpt } = error;
  return new SObjectError(id, `${reason}; ${hint}`, args, { file, line, column, offset, address, excerpt });
}

/** Runs work on a file or an argument, so that its errors name it. */
export function within<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locate(error, { file });
  }
}

/** The system's refusal in plain words. Other errors pass through. */
export function fileFailure(error: unknown, action: "read" | "write", file: string): unknown {
  const [code, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  const words = code === "EISDIR" ? "it is a folder" : cause;
  return code === undefined
    ? error
    : newError("file_access", `cannot ${action}: ${words}`, { path: file, cause: words }, { file });
}

/** Goes on after a file that fails, so that one run reports them all. No paths stand for standard input. */
export async function forEachFile(
  paths: readonly string[],
  work: (path: string | undefined) => Promise<void>,
): Promise<void> {
  for (const path of paths.length > 0 ? paths : [undefined]) {
    try {
      await work(path);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      reportFailure(error);
    }
  }
}
