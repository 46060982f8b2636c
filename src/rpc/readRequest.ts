import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { abridge } from "../model/errors/printable.js";
import { newError, SObjectError } from "../model/errors/SObjectError.js";
import { limitExceeded } from "../model/limits/limits.js";
import { batchOf, type Call, readCall } from "./calls.js";
import { type Codec, textCodec } from "./codecs.js";
import type { MediaType } from "./mediaTypes.js";
import { readBody } from "./readBody.js";

/** UTF-16 needs its byte-order mark. */
const CHARSETS = ["utf-8", "utf8", "us-ascii", "utf-16"];

/** A fault of the request, of which the caller may hear everything. */
export class Refusal {
  constructor(
    readonly status: number,
    readonly fault: SObjectError,
  ) {}
}

interface Maxima {
  readonly maxBodyBytes: number;
  readonly maxBatchCalls: number;
}

/** Checks the request's head, before any of its body is read. */
export function readerFor(request: Request, type: MediaType, codecs: ReadonlyMap<string, Codec>): Codec {
  if (request.method !== "POST")
    throw new Refusal(405, newError("method_not_allowed", "a call must be POSTed"));
  const codec = codecs.get(type.name);
  if (codec === undefined) throw unsupported("Content-Type", type.name, [...codecs.keys()]);
  const charset = type.parameters.get("charset") ?? "utf-8";
  if (codec === textCodec && !CHARSETS.includes(charset)) throw unsupported("charset", charset, ["utf-8"]);
  const compression = request.headers.get("content-encoding")?.toLowerCase() || "identity";
  if (compression !== "identity") throw unsupported("Content-Encoding", compression, ["identity"]);
  return codec;
}

export function notAcceptable(expected: readonly string[]): Refusal {
  const reason = `the Accept header must allow ${expected.join(" or ")}`;
  return new Refusal(406, newError("not_acceptable", reason, { expected }));
}

/** Reads every call before any runs, so that a refused request has had no effect. */
export async function readRequest(
  request: Request,
  codec: Codec,
  { maxBodyBytes, maxBatchCalls }: Maxima,
  hooks: EnvHooks,
): Promise<{ calls: Call[]; isBatch: boolean }> {
  const body = await bodyOf(request, maxBodyBytes, hooks);
  try {
    const payload = codec.read(body, hooks);
    const batch = batchOf(payload);
    if (batch === undefined) return { calls: [readCall(payload, [], hooks)], isBatch: false };
    if (batch.length > maxBatchCalls)
      throw tooLarge("the batch has too many calls", "maxBatchCalls", maxBatchCalls);
    return { calls: batch.map((call, i) => readCall(call, [i], hooks)), isBatch: true };
  } catch (error) {
    throw error instanceof SObjectError ? new Refusal(400, error) : error;
  }
}

async function bodyOf(request: Request, maxBodyBytes: number, { limits }: EnvHooks): Promise<Uint8Array> {
  if (request.bodyUsed) throw new TypeError("the request's body was read before it reached the RPC handler");
  const body = await readBody(request, Math.min(maxBodyBytes, limits.inputBytes)).catch(() => {
    throw new Refusal(400, newError("aborted", "the request was aborted inside its body"));
  });
  if (body !== undefined) return body;
  if (limits.inputBytes < maxBodyBytes) throw new Refusal(413, limitExceeded("inputBytes", limits));
  throw tooLarge("the body is too large", "maxBodyBytes", maxBodyBytes);
}

function tooLarge(excess: string, limit: keyof Maxima, maximum: number): Refusal {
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
