import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { newError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { ChunkDecoder } from "../ChunkDecoder.js";
import { decodeReply, joinInList } from "../wire/binaryMessages.js";
import { batchOf } from "../wire/calls.js";
import { binaryCodec, type Codec, codecsFor } from "../wire/codecs.js";
import { parseMediaType, STREAM_TYPE } from "../wire/mediaTypes.js";
import { type Chunks, chunksOf, hasStream, readBody } from "../wire/readBody.js";
import { type Reply, readReply } from "../wire/replies.js";
import { badReply, blamingServer, checkRedirect } from "./badReplies.js";
import { connectionFailed, type Endpoint } from "./Endpoint.js";
import type { Carrier, PendingCall } from "./PendingCall.js";

const CODECS = codecsFor([]);
const NO_CHUNKS: Chunks = { read: async () => undefined, cancel() {} };
/** How much a stream may hold unread while its request is read on for another call. */
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;
/** How long a body may take to end after its last reply. One that ends leaves its connection open for the next call. */
const LINGER_MS = 1000;

/** Sends calls in one request, and settles each of them. */
export function transmit(calls: readonly PendingCall[], endpoint: Endpoint): void {
  const open = calls.filter((call) => !call.isOver);
  if (open.length > 0) new Transmission(open, endpoint).run();
}

class Transmission implements Carrier {
  private readonly hooks: EnvHooks;
  private readonly controller = new AbortController();
  /** The calls that still expect something from this request. */
  private readonly open: Set<PendingCall>;
  private someHaveLeft = false;
  private chunks: Chunks | undefined = undefined;
  private wake: (() => void) | undefined = undefined;

  constructor(
    private readonly calls: readonly PendingCall[],
    private readonly endpoint: Endpoint,
  ) {
    this.hooks = endpoint.wire.hooks;
    this.open = new Set(calls);
    for (const call of calls) call.carrier = this;
  }

  onDemand(): void {
    this.wake?.();
  }

  onLeave(call: PendingCall, reason: unknown): void {
    this.open.delete(call);
    this.someHaveLeft = true;
    if (this.open.size === 0) this.cut(reason);
  }

  async run(): Promise<void> {
    const { calls } = this;
    try {
      const body = calls.length === 1 ? calls[0].bytes : joinInList(calls.map(({ bytes }) => bytes));
      const response = await this.endpoint.post(body, this.controller.signal);
      const { name } = parseMediaType(response.headers.get("content-type") ?? "");
      const codec = CODECS.get(name);
      // A proxy or a body parser may refuse the size too, in words of its own.
      const isRefused = response.status === 413 || (response.status === 400 && codec !== undefined);
      if (isRefused && calls.length > 1) this.sendHalves(response);
      else if (codec !== undefined) await this.readWhole(response, codec);
      else if (name === STREAM_TYPE) await this.readStream(response);
      else {
        chunksOf(response).cancel();
        throw badReply(response, name ? `has the type ${name}` : "has no content type");
      }
    } catch (error) {
      for (const call of this.open) call.fail(error);
      this.cut(error);
    }
  }

  /** No method has run. Halves find the size that the server takes, or the one call that it cannot read. */
  private sendHalves(refusal: Response): void {
    const { calls, endpoint } = this;
    chunksOf(refusal).cancel();
    transmit(calls.slice(0, calls.length >> 1), endpoint);
    transmit(calls.slice(calls.length >> 1), endpoint);
  }

  private cut(reason: unknown): void {
    this.controller.abort(reason);
    // An app's own fetch may ignore the signal.
    this.chunks?.cancel();
    this.wake?.();
  }

  private async bodyOf(response: Response): Promise<Uint8Array> {
    const { limits } = this.hooks;
    const bytes = await readBody(response, limits.inputBytes).catch(rethrowAsCut);
    if (bytes === undefined) throw limitExceeded("inputBytes", limits);
    return bytes;
  }

  private async readWhole(response: Response, codec: Codec): Promise<void> {
    const { calls, hooks } = this;
    const bytes = await this.bodyOf(response);
    const replies = blamingServer(response, () => {
      const direct = codec === binaryCodec ? decodeReply(bytes, hooks) : undefined;
      if (direct !== undefined) return [direct];
      const value = codec.read(bytes, hooks);
      return ((calls.length > 1 && batchOf(value)) || [value]).map((each) => readReply(each, hooks));
    });
    const [first] = replies;
    if (response.ok || first?.kind !== "error") {
      if (replies.length !== calls.length)
        throw badReply(response, `does not answer all ${calls.length} calls`);
      for (const [position, reply] of replies.entries()) {
        if (reply?.kind !== "result" && reply?.kind !== "error")
          throw badReply(response, "is neither {result}[value] nor {error}[id: …, message: …]");
        this.take(calls[position], reply, 0, response);
      }
    } else {
      checkRedirect(response);
      for (const call of calls) this.take(call, first, 0, response);
    }
  }

  private async readStream(response: Response): Promise<void> {
    const { hooks, open, controller } = this;
    let call: PendingCall | undefined = this.calls[0];
    const decoder = new ChunkDecoder(hooks.limits, (frame) => {
      const direct = decodeReply(frame, hooks);
      const value = direct === undefined ? binaryCodec.read(frame, hooks) : null;
      if (typeof value === "number") call = this.calls[value];
      else this.take(call, direct ?? readReply(value, hooks), frame.length, response);
      return true;
    });
    const feed = (chunk: Uint8Array): void => {
      decoder.feed(chunk);
      blamingServer(response, () => {
        while (open.size > 0 && decoder.next());
      });
    };
    const chunks = hasStream(response) ? chunksOf(response) : NO_CHUNKS;
    this.chunks = chunks;
    if (!hasStream(response)) feed(await this.bodyOf(response));
    while (open.size > 0) {
      if (!(await this.demand())) continue;
      const chunk = await chunks.read().catch(rethrowAsCut);
      if (chunk === undefined) throw connectionFailed("the reply ended before the call did");
      feed(chunk);
    }
    if (this.someHaveLeft) return this.cut(controller.signal.reason);
    const timer = setTimeout(chunks.cancel, LINGER_MS);
    await chunks.read().catch(() => {});
    clearTimeout(timer);
    chunks.cancel();
  }

  /** Whether to read on. While nobody waits, nothing is read, and so the server is held back. */
  private async demand(): Promise<boolean> {
    if (![...this.open].some((call) => call.isAwaited)) {
      await new Promise<void>((resolve) => (this.wake = resolve));
      return false;
    }
    for (const call of this.open) {
      if (call.backlogBytes <= MAX_BACKLOG_BYTES) continue;
      const reason =
        "the stream was not read while others of its batch were; use a client without batch for it";
      call.abort(newError("limit_exceeded", reason, { limit: "batch", maximum: MAX_BACKLOG_BYTES }));
    }
    return true;
  }

  private take(
    call: PendingCall | undefined,
    reply: Reply | undefined,
    size: number,
    response: Response,
  ): void {
    if (call === undefined || reply === undefined)
      throw badReply(response, "holds an object that answers no call");
    if (!this.open.has(call)) return;
    if (reply.kind !== "error") {
      if (!response.ok) throw badReply(response, "holds a result in spite of its status");
      const fits = reply.kind === "item" || reply.kind === "end" ? call.isStream : !call.isStream;
      if (!fits || (reply.kind === "alone" && this.calls.length === 1))
        throw badReply(response, `holds {${reply.kind}} out of turn`);
    }
    if (reply.kind === "stream" || reply.kind === "alone") this.endpoint.streaming.add(call.method);
    if (reply.kind !== "stream" && reply.kind !== "item") this.open.delete(call);
    if (reply.kind === "item") call.addItem(reply.data, size);
    else if (reply.kind === "result") call.resolve(reply.data);
    else if (reply.kind === "error") call.fail(Object.assign(reply.error, { status: response.status }));
    else if (reply.kind === "stream") call.beginStream();
    else if (reply.kind === "end") call.end();
    else transmit([call], this.endpoint);
  }
}

function rethrowAsCut(cause: unknown): never {
  throw connectionFailed(cause);
}
