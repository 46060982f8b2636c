import type { Chunks } from "../wire/readBody.js";

/** What a Response is made of. */
export interface PlainResponse {
  readonly status: number;
  readonly headers: [name: string, value: string][];
  readonly body: Uint8Array | ReadableStream<Uint8Array> | null;
}

/** A handler that needs no web streams: `chunks` may stand for the request's body. */
export type PlainHandler = (request: Request, chunks?: Chunks) => Promise<PlainResponse>;

/** In Node, the streams of a Request and a Response cost more than the rest of a call, so `toNodeListener` asks here. */
export const plainHandlers = new WeakMap<object, PlainHandler>();

export function toWebHandler(plain: PlainHandler): (request: Request) => Promise<Response> {
  const handler = async (request: Request): Promise<Response> => {
    const { body, ...init } = await plain(request);
    return new Response(body, init);
  };
  plainHandlers.set(handler, plain);
  return handler;
}
