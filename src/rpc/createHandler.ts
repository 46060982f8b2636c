import type { Env } from "../Env.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { printable } from "../model/errors/printable.js";
import { badArgument, newError, SObjectError } from "../model/errors/SObjectError.js";
import { encodeUtf8 } from "../model/text/utf8.js";
import type { Format } from "../serialize/Format.js";
import { writeText } from "../serialize/text/writeText.js";
import { type Codec, codecsFor, textCodec } from "./codecs.js";
import { QuietHooks } from "./data/QuietHooks.js";
import { Exchange, type Report } from "./Exchange.js";
import { negotiate, parseMediaType } from "./mediaTypes.js";
import { notAcceptable, Refusal, readerFor, readRequest } from "./readRequest.js";
import { errorReply } from "./replies.js";

/** The options of `createHandler`. */
export interface HandlerOptions {
  /** A larger body is refused with 413. Default 16 MiB. */
  maxBodyBytes?: number;
  /** A batch of more calls is refused with 413. Default 10,000. */
  maxBatchCalls?: number;
  /** Further formats for requests and replies, each under its `mediaType`. */
  formats?: readonly Format[];
  /** The class hooks and limits. It is never asked for a reference. */
  env?: Env;
  /** Gets each failure whose details are kept from the caller. By default they go to `console.error`. */
  onError?: (error: unknown, method: string | undefined) => void;
}

/**
 * Serves the own functions of `methods` to POSTed calls such as `nil.add(1, 2)`.
 * Arguments are whatever the caller sent: a method checks them itself.
 *
 * @example
 * const handler = createHandler({ add: (a: number, b: number) => a + b });
 * createServer(toNodeListener(handler)).listen(8080, "127.0.0.1");
 */
export function createHandler(
  methods: object,
  options: HandlerOptions = {},
): (request: Request) => Promise<Response> {
  const {
    maxBodyBytes = 16 * 1024 * 1024,
    maxBatchCalls = 10_000,
    formats = [],
    onError = logError,
  } = options;
  const maxima = { maxBodyBytes, maxBatchCalls };
  if (Object(methods) !== methods) throw badArgument("the methods", "an object of functions");
  for (const [name, maximum] of Object.entries(maxima)) {
    if (typeof maximum !== "number" || !(maximum >= 0)) throw badArgument(name, "a number from 0");
  }
  const codecs = codecsFor(formats);
  const offers = [...codecs.keys()];
  const hooks = new QuietHooks(options.env);
  const report: Report = async (error, method) => {
    try {
      await onError(error, method);
    } catch (failure) {
      logError(failure, method);
    }
  };

  return async (request) => {
    const mediaType = parseMediaType(request.headers.get("content-type") ?? "");
    const preferred = codecs.has(mediaType.name) ? [mediaType.name, ...offers] : offers;
    const accepted = negotiate(request.headers.get("accept"), preferred);
    const writer = codecs.get(accepted ?? "") ?? textCodec;
    try {
      const reader = readerFor(request, mediaType, codecs);
      if (accepted === undefined) throw notAcceptable(offers);
      const { calls, isBatch } = await readRequest(request, reader, maxima, hooks);
      const exchange = new Exchange(methods, writer, hooks, report);
      return respond(200, await exchange.answer(calls, isBatch, request.signal), writer);
    } catch (error) {
      if (error instanceof Refusal) return refuse(error.status, error.fault, writer, hooks);
      report(error, undefined);
      return refuse(500, newError("internal_error", "the request failed"), writer, hooks);
    }
  };
}

function respond(status: number, body: Uint8Array, { contentType }: Codec): Response {
  const headers = new Headers({
    "content-type": contentType,
    "content-length": String(body.length),
    "x-content-type-options": "nosniff",
    vary: "accept",
  });
  if (status === 405) headers.set("allow", "POST");
  return new Response(body, { status, headers });
}

function refuse(status: number, fault: SObjectError, codec: Codec, hooks: EnvHooks): Response {
  try {
    return respond(status, codec.write(errorReply(fault), hooks), codec);
  } catch {
    // A format, a hook or a limit may refuse even this. Without facts and hooks, text never does.
    const text = writeText(errorReply(new SObjectError(fault.id, fault.message.split("\n", 1)[0])), {
      style: "spaced",
      charset: "unicode",
    });
    return respond(status, encodeUtf8(`${text}\n`), textCodec);
  }
}

function logError(error: unknown, method: string | undefined): void {
  console.error("RPC %s failed:", method === undefined ? "request" : `method ${printable(method)}`, error);
}
