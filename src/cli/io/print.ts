import { once } from "node:events";
import { fstatSync, writeSync } from "node:fs";
import { fileFailure, reportFailure, UsageError } from "../failures.js";
import { highlight, showsColour, visible } from "../terminal.js";
import { stopIfDenied } from "../warnings.js";

const STDOUT = 1;

/** Making `process.stdout` takes a noticeable part of a short run, so a pipe or a file does without it while it can. */
let stream: NodeJS.WriteStream | undefined;
let isDevice: boolean | undefined;

/** Writes to standard output. A terminal gets no control characters but those of the colours. */
export async function print(content: string | Uint8Array, colourful: boolean = false): Promise<void> {
  stopIfDenied();
  isDevice ??= fstatSync(STDOUT).isCharacterDevice();
  const rest = isDevice || stream ? content : writeDirectly(Buffer.from(content));
  if (rest.length === 0) return;
  stream ??= process.stdout.on("error", stopWriting);
  if (stream.isTTY) {
    if (typeof rest !== "string")
      throw new UsageError("binary output would garble the terminal; redirect it, or write it to a file");
    stream.write(colourful && showsColour(stream) ? highlight(visible(rest)) : visible(rest));
  } else if (!stream.write(rest)) await once(stream, "drain");
}

/** Returns what a full pipe that does not block has refused. */
function writeDirectly(bytes: Uint8Array): Uint8Array {
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(STDOUT, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") stopWriting(error as NodeJS.ErrnoException);
  }
  return bytes.subarray(written);
}

/** A reader that closes the pipe, as `head` does, has all it wants. */
function stopWriting(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") reportFailure(fileFailure(error, "write", "<stdout>"));
  process.exit();
}
