// The parts of node:http that are used, spelled out so that this entry point needs neither Node nor its types.

interface NodeRequest extends AsyncIterable<Uint8Array> {
  readonly method?: string;
  readonly url?: string;
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  readonly socket: object;
  destroy(): unknown;
}

interface NodeResponse {
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  statusCode: number;
  setHeader(name: string, value: string | string[]): unknown;
  write(chunk: Uint8Array): boolean;
  end(): unknown;
  destroy(): unknown;
  once(event: "close" | "drain", listener: () => void): unknown;
}

/**
 * How long the rest of a refused body is thrown away before the connection is cut.
 * Cutting it at once would reset it, and a client that is still sending would lose the reply.
 */
const LINGER_MS = 2000;

/**
 * Serves a web-standard handler with node:http or node:https. The request's `signal` aborts when the client leaves.
 *
 * @example
 * createServer(toNodeListener(createHandler(methods))).listen(8080, "127.0.0.1");
 */
export function toNodeListener(
  handler: (request: Request) => Response | Promise<Response>,
): (request: NodeRequest, response: NodeResponse) => void {
  return async (incoming, outgoing) => {
    const departure = new AbortController();
    outgoing.once("close", () => outgoing.writableEnded || departure.abort());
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
    await discardRest(incoming, chunks);
  };
}

/** Undefined for what Node lets through and a Request cannot stand for, such as TRACE or a malformed Host. */
function toRequest(
  { method = "GET", url = "/", headers: given, socket }: NodeRequest,
  chunks: AsyncIterator<Uint8Array>,
  signal: AbortSignal,
): Request | undefined {
  // Cancelling this stream leaves the iterator alone, because ending that would cut the connection.
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
  try {
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(given)) {
      if (!name.startsWith(":")) for (const value of [values].flat()) headers.append(name, value);
    }
    const host = given[":authority"] ?? given.host ?? "localhost";
    const { origin } = new URL(`${"encrypted" in socket ? "https" : "http"}://${host}`);
    return new Request(url.startsWith("/") ? origin + url : new URL(url, origin), {
      method,
      headers,
      signal,
      body: method === "GET" || method === "HEAD" ? null : body,
      duplex: "half",
    });
  } catch {
    return undefined;
  }
}

async function send(response: Response, outgoing: NodeResponse, departure: AbortSignal): Promise<void> {
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers)
    outgoing.setHeader(name, name === "set-cookie" ? response.headers.getSetCookie() : value);
  let resume = (): void => {};
  departure.addEventListener("abort", () => resume());
  const sink = new WritableStream<Uint8Array>({
    async write(chunk) {
      if (outgoing.write(chunk)) return;
      await new Promise<void>((resolve) => {
        resume = resolve;
        outgoing.once("drain", resolve);
      });
    },
  });
  await response.body?.pipeTo(sink, { signal: departure });
  outgoing.end();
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
