import type { Env } from "../../Env.js";
import { printable } from "../../model/errors/printable.js";
import { badArgument, newError, SObjectError } from "../../model/errors/SObjectError.js";
import { DEFAULT_LIMITS } from "../../model/limits/limits.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { withClass } from "../../model/values.js";
import type { Format } from "../../serialize/Format.js";
import { writeText } from "../../serialize/text/writeText.js";
import { convertOption } from "../data/encode.js";
import { QuietHooks } from "../data/QuietHooks.js";
import { toWire } from "../data/wireData.js";
import type { Calls } from "../wire/calls.js";
import { binaryCodec, type Codec, codecsFor, textCodec } from "../wire/codecs.js";
import {
  acceptsStreams,
  JSON_TYPES,
  negotiate,
  parseAccept,
  parseMediaType,
  STREAM_TYPE,
} from "../wire/mediaTypes.js";
import { failure, fieldsOf } from "../wire/replies.js";
import { answer } from "./answer.js";
import { Exchange, type Report, type Service } from "./Exchange.js";
import { jsonRpcWriter, readJsonRpc } from "./jsonRpc.js";
import type { ContextOf } from "./methods.js";
import { type PlainResponse, toWebHandler } from "./PlainHandler.js";
import { bodyOf, checkHead, notAcceptable, Refusal, readCalls } from "./readRequest.js";
import { type BodyWriter, bodyWriter } from "./writers.js";

/** The options of `createHandler`. */
export interface HandlerOptions<Context = unknown> {
  /** Gives the `context` of each `run`, once for a request. If it throws, every call fails with that error. */
  context?: (request: Request) => Context | Promise<Context>;
  /** Gives an instance of a class in a result its plain form, or undefined if it has none. */
  convert?(instance: object): unknown;
  /** Also serves JSON-RPC 2.0, to requests of the type application/json. */
  jsonRpc?: boolean;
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
 * Serves the own functions, methods and namespaces of `methods` to POSTed calls such as `nil.add(1, 2)`.
 * A function gets whatever the caller sent. To have that checked, use `method`.
 *
 * @example
 * const handler = createHandler({ add: (a: number, b: number) => a + b });
 * createServer(toNodeListener(handler)).listen(8080, "127.0.0.1");
 */
export function createHandler<Methods extends object>(
  methods: Methods,
  options?: HandlerOptions<ContextOf<Methods>>,
): (request: Request) => Promise<Response>;
/** Options that are declared as `HandlerOptions` say nothing of their context, and fit any methods. */
export function createHandler<Options extends HandlerOptions>(
  methods: object,
  options?: Options & (keyof HandlerOptions extends keyof Options ? unknown : never),
): (request: Request) => Promise<Response>;
export function createHandler(
  methods: object,
  options: HandlerOptions = {},
): (request: Request) => Promise<Response> {
  const { maxBodyBytes = 16 * 1024 * 1024, maxBatchCalls = 10_000, formats = [], jsonRpc = false } = options;
  for (const [name, maximum] of Object.entries({ maxBodyBytes, maxBatchCalls })) {
    if (typeof maximum !== "number" || !(maximum >= 0)) throw badArgument(name, "a number from 0");
  }
  if (typeof jsonRpc !== "boolean") throw badArgument("jsonRpc", "true or false");
  const service = serviceOf(methods, options);
  const { wire, report } = service;
  const codecs = codecsFor(formats);
  const offers = [...codecs.keys()];
  const readable = jsonRpc ? [...new Set([...offers, ...JSON_TYPES])] : offers;

  return toWebHandler(async (request, chunks) => {
    const type = parseMediaType(request.headers.get("content-type") ?? "");
    const isJsonRpc = jsonRpc && JSON_TYPES.includes(type.name);
    const reader = codecs.get(type.name);
    const ranges = parseAccept(request.headers.get("accept"));
    const accepted = negotiate(ranges, reader ? [type.name, ...offers] : offers);
    const codec = codecs.get(accepted ?? "") ?? textCodec;
    const writerFor = (calls: Omit<Calls, "calls">, isUnreadable?: boolean): BodyWriter =>
      isJsonRpc ? jsonRpcWriter(calls, wire, isUnreadable) : bodyWriter(codec, calls.isBatch, wire);
    try {
      checkHead(request, type, reader, readable);
      if (accepted === undefined && !isJsonRpc) throw notAcceptable(offers);
      const bytes = await bodyOf(request, chunks, maxBodyBytes, wire.hooks);
      const calls = refusingFaults(() =>
        isJsonRpc
          ? readJsonRpc(bytes, maxBatchCalls, wire.hooks)
          : readCalls(bytes, reader as Codec, maxBatchCalls, wire.hooks),
      );
      const exchange = new Exchange(service, request);
      if (service.context !== undefined) await exchange.makeContext();
      const writer = writerFor(calls);
      const takesStreams = !isJsonRpc && codec === binaryCodec && acceptsStreams(ranges);
      const body = await answer(exchange, calls, writer, takesStreams);
      if (body === undefined) return { status: 204, headers: [], body: null };
      if (!ArrayBuffer.isView(body)) return respond(200, body, STREAM_TYPE);
      return respond(
        !calls.isBatch && calls.calls[0] instanceof SObjectError ? 400 : 200,
        body,
        writer.contentType,
      );
    } catch (error) {
      const { status, fault } =
        error instanceof Refusal ? error : new Refusal(500, newError("internal_error", "the request failed"));
      if (status === 500 || fault.cause !== undefined)
        report(error instanceof Refusal ? (fault.cause ?? fault) : error, undefined);
      return refuse(status, fault, writerFor({ isBatch: false }, status === 400 && fault.id !== "bad_call"));
    }
  });
}

function serviceOf(methods: object, { context, convert, env, onError = logError }: HandlerOptions): Service {
  if (Object(methods) !== methods) throw badArgument("the methods", "an object of functions");
  if (context !== undefined && typeof context !== "function") throw badArgument("context", "a function");
  const report: Report = async (error, method) => {
    try {
      await onError(error, method);
    } catch (failed) {
      logError(failed, method);
    }
  };
  return { methods, context, report, wire: { hooks: new QuietHooks(env), convert: convertOption(convert) } };
}

function refusingFaults(read: () => Calls): Calls {
  try {
    return read();
  } catch (error) {
    throw error instanceof SObjectError ? new Refusal(400, error) : error;
  }
}

function respond(status: number, body: Uint8Array | ReadableStream<Uint8Array>, type: string): PlainResponse {
  const headers: Record<string, string> = {
    "content-type": type,
    "x-content-type-options": "nosniff",
    vary: "accept",
  };
  if (ArrayBuffer.isView(body)) headers["content-length"] = String(body.length);
  // Compression middleware and nginx would hold items back.
  else Object.assign(headers, { "cache-control": "no-transform", "x-accel-buffering": "no" });
  if (status === 405) headers.allow = "POST";
  return { status, headers: Object.entries(headers), body };
}

function refuse(status: number, fault: SObjectError, writer: BodyWriter): PlainResponse {
  try {
    writer.add(failure(fault), 0);
    return respond(status, writer.finish() as Uint8Array, writer.contentType);
  } catch {
    // A format, a hook or a limit may refuse even this. Without facts and hooks, text never does.
    const { id, message } = fieldsOf(fault);
    const reply = withClass(toWire({ id, message }, DEFAULT_LIMITS), "error");
    const text = writeText(reply, { style: "spaced", charset: "unicode" });
    return respond(status, encodeUtf8(`${text}\n`), textCodec.contentType);
  }
}

function logError(error: unknown, method: string | undefined): void {
  console.error("RPC %s failed:", method === undefined ? "request" : `method ${printable(method)}`, error);
}
