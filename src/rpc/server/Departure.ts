import { onAbort } from "../signals.js";

/** Whether the caller has gone: the request was aborted, or the body of its reply was cancelled. */
export class Departure {
  private hasLeft = false;
  private readonly reactions: (() => void)[] = [];
  private release: (() => void) | undefined = undefined;

  /** The request is held, because in Node its signal stops working once the request has been collected. */
  constructor(private readonly request: Request) {}

  get happened(): boolean {
    return this.hasLeft || this.request.signal.aborted;
  }

  watch(reaction: () => void): void {
    if (this.happened) return void reaction();
    this.reactions.push(reaction);
    this.release ??= onAbort(this.request.signal, () => this.leave());
  }

  /** Each call gets a signal of its own, since Node warns of more than ten listeners on one. */
  newSignal(): AbortSignal {
    const controller = new AbortController();
    this.watch(() => controller.abort(this.request.signal.reason));
    return controller.signal;
  }

  leave(): void {
    this.hasLeft = true;
    for (const react of this.reactions.splice(0)) react();
    this.stopWatching();
  }

  stopWatching(): void {
    this.release?.();
  }
}
