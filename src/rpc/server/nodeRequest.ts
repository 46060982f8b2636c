import { isBytes } from "../../model/js/kinds.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { BINARY_TYPE, JSON_TYPES, parseMediaType } from "../wire/mediaTypes.js";
import type { Chunks } from "../wire/readBody.js";

/** The part of Node's IncomingMessage that is used, spelled out so that neither Node nor its types are needed. */
export interface NodeRequest extends AsyncIterable<Uint8Array> {
  readonly method?: string;
  readonly url?: string;
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  readonly socket: object;
  readonly readableDidRead?: boolean;
  readonly readableEnded?: boolean;
  /** Where middleware leaves what it has read. */
  readonly rawBody?: unknown;
  readonly body?: unknown;
  destroy(): unknown;
}

/**
 * Undefined for what Node lets through and a Request cannot stand for, such as TRACE or a malformed Host.
 * Without `chunks`, the caller reads the body itself.
 */
export function toRequest(
  incoming: NodeRequest,
  chunks: Chunks | undefined,
  signal: AbortSignal,
): Request | undefined {
  const { method = "GET", url = "/", headers: given, socket } = incoming;
  try {
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(given)) {
      if (name.startsWith(":")) continue;
      if (typeof values === "string") headers.append(name, values);
      else for (const value of values) headers.append(name, value);
    }
    const hasBody = method !== "GET" && method !== "HEAD";
    const kept = hasBody && incoming.readableDidRead ? keptBody(incoming, headers) : undefined;
    const body = hasBody ? (kept ?? (chunks && streamOf(chunks))) : null;
    const host = given[":authority"] ?? given.host ?? "localhost";
    const { origin } = new URL(`${"encrypted" in socket ? "https" : "http"}://${host}`);
    const target = url.startsWith("/") ? origin + url : new URL(url, origin);
    const request = new Request(target, { method, headers, signal, body, duplex: "half" });
    // A body that is gone shows in `bodyUsed`, as on any other platform, and not as an empty one.
    if (incoming.readableDidRead && kept === undefined) request.body?.cancel();
    return request;
  } catch {
    return undefined;
  }
}

function streamOf(chunks: Chunks): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        const chunk = await chunks.read();
        if (chunk === undefined) controller.close();
        else controller.enqueue(chunk);
      },
    },
    { highWaterMark: 0 },
  );
}

/** The bytes that middleware has kept, if any. It may have inflated or decoded them, so the headers are corrected. */
function keptBody({ rawBody, body }: NodeRequest, headers: Headers): Uint8Array | undefined {
  let bytes = [rawBody, body].find(isBytes);
  if (bytes === undefined) {
    const { name } = parseMediaType(headers.get("content-type") ?? "");
    const text = [rawBody, body].find((each) => typeof each === "string") ?? jsonOf(body, name);
    // Binary data does not survive being decoded as text.
    if (text === undefined || name === BINARY_TYPE) return undefined;
    if (name !== "") headers.set("content-type", `${name}; charset=utf-8`);
    bytes = encodeUtf8(text);
  }
  headers.delete("content-encoding");
  headers.set("content-length", String(bytes.length));
  return bytes;
}

function jsonOf(parsed: unknown, type: string): string | undefined {
  return JSON_TYPES.includes(type) ? JSON.stringify(parsed) : undefined;
}
