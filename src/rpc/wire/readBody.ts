import { ByteWriter } from "../../serialize/ByteWriter.js";

export interface Chunks {
  /** Undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

/** A body as it arrives. Where it has no stream, as in React Native, all of it is one chunk. */
export function chunksOf(message: Request | Response): Chunks {
  if (hasStream(message)) {
    const reader = (message.body as ReadableStream<Uint8Array>).getReader();
    return {
      read: async () => (await reader.read()).value,
      // Not awaited: cancelling one branch of a cloned body settles only when the other ends.
      cancel: () => void reader.cancel().catch(() => {}),
    };
  }
  let reads = 0;
  return {
    read: async () => (reads++ === 0 ? new Uint8Array(await message.arrayBuffer()) : undefined),
    cancel() {},
  };
}

export function hasStream(message: Request | Response): boolean {
  return typeof message.body?.getReader === "function";
}

/** A whole body, or undefined as soon as it is known to exceed `maximum` bytes. The rest is then cancelled. */
export async function readBody(
  message: Request | Response,
  maximum: number,
  chunks: Chunks = chunksOf(message),
): Promise<Uint8Array | undefined> {
  const body = new ByteWriter(64);
  let fits = !(Number(message.headers.get("content-length")) > maximum);
  while (fits) {
    const chunk = await chunks.read();
    if (chunk === undefined) return body.bytes.subarray(0, body.length);
    fits = body.length + chunk.length <= maximum;
    if (fits) body.append(chunk);
  }
  chunks.cancel();
  return undefined;
}
