import { type NodeRequest, toRequest } from "./nodeRequest.js";

type HeaderValue = string | number | readonly string[];

/** The part of Node's ServerResponse that is used. */
interface NodeResponse {
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  readonly destroyed?: boolean;
  statusCode: number;
  getHeader(name: string): HeaderValue | undefined;
  setHeader(name: string, value: string | string[]): unknown;
  write(chunk: Uint8Array): boolean;
  end(): unknown;
  destroy(): unknown;
  on(event: "close" | "drain", listener: () => void): unknown;
}

/**
 * How long the rest of a refused body is thrown away before the connection is cut.
 * Cutting it at once would reset it, and a client that is still sending would lose the reply.
 */
const LINGER_MS = 2000;
/** Headers in which the handler adds to what middleware has set. */
const LISTS = ["vary", "cache-control"];

/**
 * Serves a web-standard handler with node:http or node:https. The request's `signal` aborts when the client leaves.
 * Behind middleware, it keeps the headers that were set, and takes a body that was read from `rawBody` or `body`.
 *
 * @example
 * createServer(toNodeListener(createHandler(methods))).listen(8080, "127.0.0.1");
 */
export function toNodeListener(
  handler: (request: Request) => Response | Promise<Response>,
): (request: NodeRequest, response: NodeResponse) => void {
  return async (incoming, outgoing) => {
    const departure = new AbortController();
    outgoing.on("close", () => outgoing.writableEnded || departure.abort());
    // The client may have left while middleware was at work.
    if (outgoing.destroyed) departure.abort();
    const chunks = incoming[Symbol.asyncIterator]();
    try {
      const request = toRequest(incoming, chunks, departure.signal);
      await send(
        request ? await handler(request) : new Response(null, { status: 400 }),
        outgoing,
        departure.signal,
      );
    } catch (error) {
      if (departure.signal.aborted) return;
      console.error("RPC request failed:", error);
      if (outgoing.headersSent) outgoing.destroy();
      else
        await send(
          new Response(null, { status: 500, headers: { "content-length": "0" } }),
          outgoing,
          departure.signal,
        );
    }
    if (!incoming.readableEnded) await discardRest(incoming, chunks);
  };
}

async function send(response: Response, outgoing: NodeResponse, departure: AbortSignal): Promise<void> {
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) {
    const earlier = outgoing.getHeader(name);
    if (name === "set-cookie") outgoing.setHeader(name, [earlier ?? [], value].flat().map(String));
    else
      outgoing.setHeader(
        name,
        earlier !== undefined && LISTS.includes(name) ? merged(earlier, value) : value,
      );
  }
  if (response.body === null) return void outgoing.end();
  const reader = response.body.getReader();
  let resume = (): void => {};
  const leave = (): void => {
    reader.cancel(departure.reason).catch(() => {});
    resume();
  };
  if (departure.aborted) leave();
  else outgoing.on("close", () => departure.aborted && leave());
  outgoing.on("drain", () => resume());
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if (outgoing.write(chunk.value) || departure.aborted) continue;
    await new Promise<void>((resolve) => {
      resume = resolve;
    });
  }
  outgoing.end();
}

function merged(earlier: HeaderValue, value: string): string {
  const parts = `${earlier},${value}`.split(",").map((part) => part.trim());
  const lowered = parts.map((part) => part.toLowerCase());
  return parts.filter((part, i) => part !== "" && lowered.indexOf(lowered[i]) === i).join(", ");
}

async function discardRest(incoming: NodeRequest, chunks: AsyncIterator<Uint8Array>): Promise<void> {
  const timer = setTimeout(() => incoming.destroy(), LINGER_MS);
  // Waiting for a client that has left must not keep the process alive.
  timer.unref();
  try {
    while (!(await chunks.next()).done);
  } catch {
    // The connection is gone, and with it the rest.
  } finally {
    clearTimeout(timer);
  }
}
