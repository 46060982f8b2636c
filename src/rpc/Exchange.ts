import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { listOf } from "../model/arrays/arrays.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import type { Value } from "../model/values.js";
import type { Call } from "./calls.js";
import type { Codec } from "./codecs.js";
import { RpcError } from "./RpcError.js";
import { errorReply, resultReply } from "./replies.js";

/** Hears of a failure whose details the caller is not told. */
export type Report = (error: unknown, method: string | undefined) => void;

/** Runs the calls of one request and writes their replies. The failure of one call never touches another. */
export class Exchange {
  constructor(
    private readonly methods: object,
    private readonly codec: Codec,
    private readonly hooks: EnvHooks,
    private readonly report: Report,
  ) {}

  /** The calls run one after another. Once the caller has gone, no further one starts. */
  async answer(calls: readonly Call[], isBatch: boolean, signal: AbortSignal): Promise<Uint8Array> {
    const replies: Value[] = [];
    for (const call of calls) {
      replies.push(
        signal.aborted
          ? errorReply(newError("aborted", "the request was aborted before this call"))
          : await this.run(call),
      );
    }
    const write = (some: readonly Value[]) => this.codec.write(isBatch ? listOf(some) : some[0], this.hooks);
    try {
      return write(replies);
    } catch {
      // Only now is each reply tried alone, so that the usual case is written once.
      for (const [i, reply] of replies.entries()) {
        try {
          write([reply]);
        } catch (error) {
          replies[i] = this.badResult(error, calls[i].method);
        }
      }
      return write(replies);
    }
  }

  private async run({ method, args }: Call): Promise<Value> {
    const { methods, hooks } = this;
    let toReply: () => Value;
    try {
      const member: unknown = Object.hasOwn(methods, method) ? Reflect.get(methods, method) : undefined;
      if (typeof member !== "function") return unknownMethod(abridge(method));
      const result: unknown = await Reflect.apply(member, methods, args);
      toReply = () => resultReply(result, hooks.limits);
    } catch (error) {
      if (!(error instanceof RpcError)) {
        this.report(error, method);
        return errorReply(newError("internal_error", "the method failed"));
      }
      toReply = () => errorReply(error, hooks.limits);
    }
    try {
      return toReply();
    } catch (error) {
      return this.badResult(error, method);
    }
  }

  private badResult(error: unknown, method: string): Value {
    this.report(error, method);
    return errorReply(newError("bad_result", "the method ran, but its outcome cannot be sent"));
  }
}

function unknownMethod(method: string): Value {
  return errorReply(newError("unknown_method", `there is no method '${method}'`, { method }));
}
