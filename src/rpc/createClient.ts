import type { Env } from "../Env.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { badArgument, newError, SObjectError } from "../model/errors/SObjectError.js";
import { limitExceeded } from "../model/limits/limits.js";
import { callExpression } from "./calls.js";
import { BINARY_TYPE, binaryCodec, codecsFor } from "./codecs.js";
import { QuietHooks } from "./data/QuietHooks.js";
import { parseMediaType } from "./mediaTypes.js";
import { RpcError } from "./RpcError.js";
import { readBody } from "./readBody.js";
import { readReply } from "./replies.js";
import { withDeadline } from "./withDeadline.js";

type HeaderList = ConstructorParameters<typeof Headers>[0];

/** The options of `createClient`. */
export interface ClientOptions {
  /** Milliseconds for each call, up to the end of its reply. Default 30,000; `Infinity` waits for ever. */
  timeout?: number;
  /** Aborts every call of this client. To abort one call, pass a signal after its arguments. */
  signal?: AbortSignal;
  /** Further request headers, or a function that gives them for each call. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>);
  /** Sends the request in place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** The class hooks and limits. `limits.inputBytes` bounds a reply. */
  env?: Env;
}

/** Names that JavaScript looks up by itself: in `await`, in `JSON.stringify`, in a conversion. */
type Reserved = "then" | "toJSON" | keyof typeof Object.prototype;

type Returned<Result> = unknown extends Result ? Result : Result extends void ? null : Result;

type Remote<Method> = Method extends (...args: infer Args) => infer Result
  ? {
      (...args: [...Args, signal: AbortSignal]): Promise<Returned<Awaited<Result>>>;
      (...args: Args): Promise<Returned<Awaited<Result>>>;
    }
  : never;

/** The functions of `Methods`, made async. Each takes an AbortSignal after its arguments, and gives null for undefined. */
export type Client<Methods> = {
  readonly [Name in keyof Methods as Methods[Name] extends (...args: never) => unknown
    ? Exclude<Name, Reserved | symbol>
    : never]: Remote<Methods[Name]>;
};

const CODECS = codecsFor([]);

/**
 * Calls the methods that a handler serves at `url`. Each call is one request, which is never sent again.
 * It rejects with an `RpcError` if the server replied with one, with the signal's reason if it was aborted,
 * and otherwise with an `SObjectError`.
 *
 * @example
 * const api = createClient<typeof methods>("https://example.com/rpc");
 * await api.add(1, 2); // 3
 */
export function createClient<Methods = Record<string, (...args: unknown[]) => unknown>>(
  url: string | URL,
  options: ClientOptions = {},
): Client<Methods> {
  const { timeout = 30_000 } = options;
  if (typeof url !== "string" && !(url instanceof URL)) throw badArgument("the URL", "a string or a URL");
  if (typeof timeout !== "number" || !(timeout > 0)) throw badArgument("timeout", "a number above 0");
  const hooks = new QuietHooks(options.env);
  const call = async (method: string, args: unknown[]): Promise<unknown> => {
    const ownSignal = args.at(-1) instanceof AbortSignal ? (args.pop() as AbortSignal) : undefined;
    const body = binaryCodec.write(callExpression({ method, args }, hooks.limits), hooks);
    return withDeadline(timeout, [options.signal, ownSignal], (signal) =>
      post(String(url), body, signal, options, hooks),
    );
  };
  return new Proxy({} as Client<Methods>, {
    get(target, name) {
      if (typeof name === "symbol" || name === "then" || name === "toJSON" || name in target)
        return Reflect.get(target, name);
      return (...args: unknown[]) => call(name, args);
    },
  });
}

async function post(
  url: string,
  body: Uint8Array,
  signal: AbortSignal,
  { headers: given, fetch: send = fetch }: ClientOptions,
  hooks: EnvHooks,
): Promise<unknown> {
  const headers = new Headers(typeof given === "function" ? await given() : given);
  headers.set("content-type", BINARY_TYPE);
  headers.set("accept", BINARY_TYPE);
  signal.throwIfAborted();
  const response = await overNetwork(() => send(url, { method: "POST", headers, body, signal }));
  const { status } = response;
  const { name } = parseMediaType(response.headers.get("content-type") ?? "");
  const codec = CODECS.get(name);
  if (codec === undefined) {
    response.body?.cancel().catch(() => {});
    throw badReply(status, name ? `has the type ${name}` : "has no content type");
  }
  const bytes = await overNetwork(() => readBody(response, hooks.limits.inputBytes));
  if (bytes === undefined) throw limitExceeded("inputBytes", hooks.limits);
  let reply: ReturnType<typeof readReply>;
  try {
    reply = readReply(codec.read(bytes, hooks), hooks);
  } catch (error) {
    if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
    throw Object.assign(badReply(status, `cannot be read: ${error.reason}`), { cause: error });
  }
  if (reply instanceof RpcError) throw Object.assign(reply, { status });
  if (reply === undefined)
    throw badReply(status, "is neither {result}[value] nor {error}[id: …, message: …]");
  if (!response.ok) throw badReply(status, "holds a result in spite of its status");
  return reply.result;
}

async function overNetwork<Result>(step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (cause) {
    // Node's fetch says only "fetch failed", and keeps the reason one level down.
    const inner =
      cause instanceof Error && cause.cause instanceof Error && cause.cause.message ? cause.cause : cause;
    const reason = `the connection failed: ${inner instanceof Error ? inner.message : String(inner)}`;
    throw Object.assign(newError("connection_failed", reason), { cause });
  }
}

function badReply(status: number, problem: string): SObjectError {
  return newError("bad_reply", `the reply (HTTP ${status}) ${problem}`, { status });
}
