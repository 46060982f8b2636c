import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { decodeCalls } from "../wire/binaryMessages.js";
import { batchOf, type Calls, readCall } from "../wire/calls.js";
import { binaryCodec, type Codec } from "../wire/codecs.js";
import { BINARY_TYPE, type MediaType, parseMediaType } from "../wire/mediaTypes.js";
import { type Chunks, readBody } from "../wire/readBody.js";

/** UTF-16 needs its byte-order mark. */
const CHARSETS = ["utf-8", "utf8", "us-ascii", "utf-16"];

/** A fault of the request, of which the caller may hear everything. */
export class Refusal {
  constructor(
    readonly status: number,
    readonly fault: SObjectError,
  ) {}
}

/** Checks the request's head, before any of its body is read. `codec` is that of its type, if there is one. */
export function checkHead(
  request: Request,
  type: MediaType,
  codec: Codec | undefined,
  readable: readonly string[],
): void {
  if (request.method !== "POST")
    throw new Refusal(405, newError("method_not_allowed", "a call must be POSTed"));
  if (!readable.includes(type.name)) throw unsupported("Content-Type", type.name, readable);
  const charset = type.parameters.get("charset") ?? "utf-8";
  if (type.name !== BINARY_TYPE && !CHARSETS.includes(charset)) {
    // An app's format may have a charset of its own.
    const own = parseMediaType(codec?.contentType ?? "").parameters.get("charset") ?? "binary";
    if (charset !== own) throw unsupported("charset", charset, ["utf-8"]);
  }
  const compression = request.headers.get("content-encoding")?.toLowerCase() || "identity";
  if (compression !== "identity") throw unsupported("Content-Encoding", compression, ["identity"]);
}

export function notAcceptable(expected: readonly string[]): Refusal {
  const reason = `the Accept header must allow ${expected.join(" or ")}`;
  return new Refusal(406, newError("not_acceptable", reason, { expected }));
}

export async function bodyOf(
  request: Request,
  chunks: Chunks | undefined,
  maxBodyBytes: number,
  { limits }: EnvHooks,
): Promise<Uint8Array> {
  if (request.bodyUsed) {
    const reason =
      "the request's body was read before it reached the RPC handler; put the handler before the body parser, or have that keep the raw bytes";
    throw new Refusal(500, newError("body_consumed", reason));
  }
  const body = await readBody(request, Math.min(maxBodyBytes, limits.inputBytes), chunks).catch(() => {
    throw new Refusal(400, newError("aborted", "the request was aborted inside its body"));
  });
  if (body !== undefined) return body;
  if (limits.inputBytes < maxBodyBytes) throw new Refusal(413, limitExceeded("inputBytes", limits));
  throw tooLarge("the body is too large", "maxBodyBytes", maxBodyBytes);
}

/** Reads every call before any runs, so that a refused request has had no effect. */
export function readCalls(body: Uint8Array, codec: Codec, maxBatchCalls: number, hooks: EnvHooks): Calls {
  const direct = codec === binaryCodec ? decodeCalls(body, maxBatchCalls, hooks) : undefined;
  if (direct !== undefined) return direct;
  const payload = codec.read(body, hooks);
  const batch = batchOf(payload);
  if (batch === undefined) return { calls: [readCall(payload, [], hooks)], isBatch: false };
  checkBatchSize(batch.length, maxBatchCalls);
  return { calls: batch.map((call, i) => readCall(call, [i], hooks)), isBatch: true };
}

export function checkBatchSize(size: number, maxBatchCalls: number): void {
  if (size > maxBatchCalls) throw tooLarge("the batch has too many calls", "maxBatchCalls", maxBatchCalls);
}

function tooLarge(excess: string, limit: string, maximum: number): Refusal {
  return new Refusal(
    413,
    newError("limit_exceeded", `${excess}: ${limit} is ${maximum}`, { limit, maximum }),
  );
}

function unsupported(what: string, given: string, expected: readonly string[]): Refusal {
  const found = abridge(given);
  const reason = `the ${what} must be ${expected.join(" or ")}, but is ${found ? `'${found}'` : "missing"}`;
  return new Refusal(415, newError("unsupported_media_type", reason, { expected, found }));
}
