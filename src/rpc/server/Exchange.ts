import { abridge } from "../../model/errors/printable.js";
import { newError, SObjectError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import type { Wire } from "../data/encode.js";
import { RpcError } from "../RpcError.js";
import type { Call } from "../wire/calls.js";
import { failure, type Outcome } from "../wire/replies.js";
import { Departure } from "./Departure.js";
import { findMethod } from "./methods.js";

/** Hears of a failure whose details the caller is not told. */
export type Report = (error: unknown, method: string | undefined) => void;

/** What all requests to one handler share. */
export interface Service {
  readonly methods: object;
  readonly wire: Wire;
  readonly context: ((request: Request) => unknown) | undefined;
  readonly report: Report;
}

/** How a call has gone. An async generator that was not started is `alone`. */
export type Answer = Outcome | { kind: "stream"; items: AsyncIterable<unknown> } | { kind: "alone" };

/** Runs the calls of one request. The failure of one call never touches another. */
export class Exchange {
  readonly departure: Departure;
  private context: unknown = undefined;
  /** How every call ends if the context could not be made. */
  private denial: Outcome | undefined = undefined;
  private replyBytes = 0;

  constructor(
    readonly service: Service,
    private readonly request: Request,
  ) {
    this.departure = new Departure(request);
  }

  async makeContext(): Promise<void> {
    try {
      this.context = await this.service.context?.(this.request);
    } catch (error) {
      this.denial = this.failed(error, undefined);
    }
  }

  async run(call: Call | SObjectError, startsGenerators: boolean): Promise<Answer> {
    if (call instanceof SObjectError) return failure(call);
    if (this.denial !== undefined) return this.denial;
    if (this.departure.happened)
      return failure(newError("aborted", "the request was aborted before this call"));
    try {
      const served = findMethod(this.service.methods, call.method);
      if (served === undefined) return unknownMethod(abridge(call.method));
      if (served.isGenerator && !startsGenerators) return { kind: "alone" };
      const info = () => ({ context: this.context, signal: this.departure.newSignal() });
      const data = await served.invoke(call.args, info);
      return isAsyncIterable(data) ? { kind: "stream", items: data } : { kind: "result", data };
    } catch (error) {
      return this.failed(error, call.method);
    }
  }

  /** What the caller hears of an exception. */
  failed(error: unknown, method: string | undefined): Outcome {
    if (error instanceof RpcError) return failure(error);
    // A method that gives up because its caller has gone does as it should.
    const gaveUp =
      this.departure.happened &&
      (error === this.request.signal.reason || (error as Error | null)?.name === "AbortError");
    if (!gaveUp) this.service.report(error, method);
    return failure(newError("internal_error", "the method failed"));
  }

  /** Hands an outcome to `write`, which gives its size, or else the news that it cannot be sent. */
  send(outcome: Outcome, method: string | undefined, write: (outcome: Outcome) => number): void {
    const { limits } = this.service.wire.hooks;
    try {
      // A small batch could ask for a large result ten thousand times.
      if (this.replyBytes > limits.inputBytes) throw limitExceeded("inputBytes", limits);
      this.replyBytes += write(outcome);
    } catch (error) {
      write(this.badResult(error, method));
    }
  }

  badResult(error: unknown, method: string | undefined): Outcome {
    this.service.report(error, method);
    return failure(newError("bad_result", "the method ran, but its outcome cannot be sent"));
  }

  /** Ends a source of items early. A failure to clean up is the app's to hear of. */
  async abandon(
    items: AsyncIterable<unknown>,
    method: string | undefined,
    iterator?: AsyncIterator<unknown>,
  ): Promise<void> {
    try {
      const closing = (iterator ?? items[Symbol.asyncIterator]()).return?.();
      // The iterator of a Node stream frees its file or socket only between two items.
      if ("pipe" in items && "destroy" in items && typeof items.destroy === "function") items.destroy();
      await closing;
    } catch (error) {
      this.failed(error, method);
    }
  }
}

function isAsyncIterable(data: unknown): data is AsyncIterable<unknown> {
  return (
    typeof data === "object" &&
    typeof (data as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator] === "function"
  );
}

function unknownMethod(method: string): Outcome {
  return failure(newError("unknown_method", `there is no method '${method}'`, { method }));
}
