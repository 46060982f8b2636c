import { newError } from "../../model/errors/SObjectError.js";
import { onAbort } from "../signals.js";

/** A timer for longer than this would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** The request in which a call travels. */
export interface Carrier {
  /** Somebody has begun to wait for the next item. */
  onDemand(): void;
  /** The call has ended on this side, while the server may still be at it. */
  onLeave(call: PendingCall, reason: unknown): void;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** One call, from when it is made until its result is there or its stream has been read. */
export class PendingCall {
  readonly outcome: Promise<unknown>;
  carrier: Carrier | undefined = undefined;
  /** Nothing more is expected from the server. */
  isOver = false;
  isStream = false;
  /** The size of the items that have come since the reader last caught up. */
  backlogBytes = 0;
  private items: unknown[] = [];
  private taken = 0;
  /** The error that follows the items. */
  private failure: { error: unknown } | undefined = undefined;
  private readonly waiters: Waiter[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private readonly releases: (() => void)[];

  constructor(
    readonly method: string,
    readonly bytes: Uint8Array,
    private readonly timeout: number,
    signals: readonly AbortSignal[],
  ) {
    this.outcome = this.wait();
    this.releases = signals.map((signal) => onAbort(signal, (reason) => this.abort(reason)));
  }

  get isAwaited(): boolean {
    return this.waiters.length > 0;
  }

  resolve(result: unknown): void {
    this.deliver(result);
    this.end();
  }

  beginStream(): void {
    this.isStream = true;
    const iterator: AsyncIterableIterator<unknown> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => this.next(),
      return: async () => {
        this.leave(undefined);
        this.failure = undefined;
        this.end();
        return { done: true, value: undefined };
      },
    };
    this.deliver(iterator);
  }

  addItem(item: unknown, size: number): void {
    if (this.isAwaited) this.deliver({ done: false, value: item });
    else {
      this.items.push(item);
      this.backlogBytes += size;
    }
  }

  /** The error comes after the items that are still to be read. */
  fail(error: unknown): void {
    if (this.isAwaited) this.waiters.shift()?.reject(error);
    else this.failure = { error };
    this.end();
  }

  /** The error comes at once. */
  abort(reason: unknown): void {
    this.leave(reason);
    this.fail(reason);
  }

  end(): void {
    this.isOver = true;
    while (this.isAwaited) this.deliver({ done: true, value: undefined });
    clearTimeout(this.timer);
    // A signal can still stop the reading of items that have arrived.
    if (this.taken === this.items.length) for (const release of this.releases) release();
  }

  private leave(reason: unknown): void {
    this.dropItems();
    if (!this.isOver) this.carrier?.onLeave(this, reason);
  }

  private next(): Promise<IteratorResult<unknown>> {
    if (this.taken < this.items.length) {
      const value = this.items[this.taken++];
      if (this.taken === this.items.length) this.dropItems();
      if (this.isOver) this.end();
      return Promise.resolve({ done: false, value });
    }
    const { failure } = this;
    this.failure = undefined;
    if (failure !== undefined) return Promise.reject(failure.error);
    if (this.isOver) return Promise.resolve({ done: true, value: undefined });
    const coming = this.wait();
    this.carrier?.onDemand();
    return coming as Promise<IteratorResult<unknown>>;
  }

  private dropItems(): void {
    this.items = [];
    this.taken = 0;
    this.backlogBytes = 0;
  }

  private wait(): Promise<unknown> {
    if (!this.isAwaited) this.startTimer();
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  private deliver(value: unknown): void {
    this.waiters.shift()?.resolve(value);
    clearTimeout(this.timer);
    if (this.isAwaited) this.startTimer();
  }

  private startTimer(): void {
    const { timeout } = this;
    if (timeout > MAX_DELAY) return;
    this.timer = setTimeout(() => {
      const reason = `no ${this.isStream ? "item" : "reply"} came within ${timeout} ms`;
      this.abort(newError("timeout", reason, { timeout }));
    }, timeout);
  }
}
