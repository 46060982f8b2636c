import { once } from "node:events";
import { fileFailure, reportFailure, UsageError } from "../failures.js";
import { highlight, showsColour, visible } from "../terminal.js";

let watched = false;

/** Writes to standard output. A terminal gets no control characters but those of the colours. */
export async function print(content: string | Uint8Array, colourful: boolean = false): Promise<void> {
  const { stdout } = process;
  if (!watched) stdout.on("error", stopWriting);
  watched = true;
  if (stdout.isTTY) {
    if (typeof content !== "string")
      throw new UsageError("binary output would garble the terminal; redirect it, or write it to a file");
    stdout.write(colourful && showsColour(stdout) ? highlight(visible(content)) : visible(content));
  } else if (!stdout.write(content)) await once(stdout, "drain");
}

/** A reader that closes the pipe, as `head` does, has all it wants. */
function stopWriting(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") reportFailure(fileFailure(error, "write", "<stdout>"));
  process.exit();
}
