import type { Chunks } from "../wire/readBody.js";
import { type NodeRequest, toRequest } from "./nodeRequest.js";
import { type PlainResponse, plainHandlers } from "./PlainHandler.js";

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
  end(last?: Uint8Array): unknown;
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
    const iterator = incoming[Symbol.asyncIterator]();
    // Cancelling leaves the iterator alone, because ending that would cut the connection.
    const chunks: Chunks = { read: async () => (await iterator.next()).value, cancel() {} };
    const plain = incoming.readableDidRead ? undefined : plainHandlers.get(handler);
    try {
      const request = toRequest(incoming, plain ? undefined : chunks, departure.signal);
      const response = request ? (plain?.(request, chunks) ?? handler(request)) : empty(400);
      await send(await response, outgoing, departure.signal);
    } catch (error) {
      if (departure.signal.aborted) return;
      console.error("RPC request failed:", error);
      if (outgoing.headersSent) outgoing.destroy();
      else await send(empty(500), outgoing, departure.signal);
    }
    if (!incoming.readableEnded) await discardRest(incoming, chunks);
  };
}

function empty(status: number): PlainResponse {
  return { status, headers: [["content-length", "0"]], body: null };
}

async function send(
  response: Response | PlainResponse,
  outgoing: NodeResponse,
  departure: AbortSignal,
): Promise<void> {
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
  if (response.body === null || ArrayBuffer.isView(response.body))
    return void outgoing.end(response.body ?? undefined);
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

async function discardRest(incoming: NodeRequest, chunks: Chunks): Promise<void> {
  const timer = setTimeout(() => incoming.destroy(), LINGER_MS);
  // Waiting for a client that has left must not keep the process alive.
  timer.unref();
  try {
    while ((await chunks.read()) !== undefined);
  } catch {
    // The connection is gone, and with it the rest.
  } finally {
    clearTimeout(timer);
  }
}
