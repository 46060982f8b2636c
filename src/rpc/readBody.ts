import { ByteWriter } from "../serialize/ByteWriter.js";

/** A whole body, or undefined as soon as it is known to exceed `maximum` bytes. The rest is then cancelled. */
export async function readBody(
  message: Request | Response,
  maximum: number,
): Promise<Uint8Array | undefined> {
  const reader = message.body?.getReader();
  const body = new ByteWriter();
  let fits = !(Number(message.headers.get("content-length")) > maximum);
  while (fits) {
    const chunk = await reader?.read();
    if (chunk === undefined || chunk.done) return body.bytes.subarray(0, body.length);
    fits = body.length + chunk.value.length <= maximum;
    if (fits) body.append(chunk.value);
  }
  // Not awaited: cancelling one branch of a cloned body settles only when the other ends.
  reader?.cancel().catch(() => {});
  return undefined;
}
