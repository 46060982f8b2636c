import type { Env } from "../../Env.js";
import { badArgument, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { convertOption, type Wire } from "../data/encode.js";
import { QuietHooks } from "../data/QuietHooks.js";
import { BINARY_TYPE, STREAM_TYPE } from "../wire/mediaTypes.js";

type HeaderList = ConstructorParameters<typeof Headers>[0];

/** The options of `createClient`. */
export interface ClientOptions {
  /** Milliseconds to wait for each reply, and for each item of a stream. Default 30,000; `Infinity` waits for ever. */
  timeout?: number;
  /** Aborts every call of this client. To abort one call, pass a signal after its arguments. */
  signal?: AbortSignal;
  /** Further request headers, or a function that gives them for each request. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>);
  /** Sends the calls of one tick in one request. */
  batch?: boolean;
  /** Gives an instance of a class in an argument its plain form, or undefined if it has none. */
  convert?(instance: object): unknown;
  /** Sends the request in place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** The class hooks and limits. `limits.inputBytes` bounds a reply, and each item of a stream. */
  env?: Env;
}

/** Where and how one client sends its requests. */
export class Endpoint {
  readonly wire: Wire;
  /** The methods that have given a stream, which gets its own pace only in a request of its own. */
  readonly streaming = new Set<string>();
  private sendsBlobs = false;

  constructor(
    private readonly url: string | URL,
    private readonly options: ClientOptions,
  ) {
    if (typeof url !== "string" && !(url instanceof URL)) throw badArgument("the URL", "a string or a URL");
    this.wire = { hooks: new QuietHooks(options.env), convert: convertOption(options.convert) };
  }

  async post(body: Uint8Array, signal: AbortSignal): Promise<Response> {
    const { headers: given, fetch: send = fetch } = this.options;
    const headers = new Headers(typeof given === "function" ? await given() : given);
    headers.set("content-type", BINARY_TYPE);
    headers.set("accept", `${BINARY_TYPE}, ${STREAM_TYPE}`);
    for (let asBlob = this.sendsBlobs; ; asBlob = true) {
      if (signal.aborted) throw signal.reason;
      try {
        return await send(String(this.url), {
          method: "POST",
          headers,
          body: asBlob ? new Blob([body]) : body,
          signal,
        });
      } catch (error) {
        // The fetch of Node 20 gives its bytes away, and misses them when a 307 or 308 tells it to send them again.
        // No method has run then. A Blob lasts, but is slower, and not every fetch takes one.
        if (asBlob || !messageOf(error).includes("detached ArrayBuffer")) throw connectionFailed(error);
        this.sendsBlobs = true;
      }
    }
  }
}

export function connectionFailed(cause: unknown): SObjectError {
  return Object.assign(newError("connection_failed", `the connection failed: ${messageOf(cause)}`), {
    cause,
  });
}

/** Node's fetch says only "fetch failed", and keeps the reason one level down. */
function messageOf(thrown: unknown): string {
  const error = thrown as { message?: string; cause?: { message?: string } } | null | undefined;
  return String(error?.cause?.message || error?.message || thrown);
}
