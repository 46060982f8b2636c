import type { Outcome } from "./Outcome.js";
import type { State } from "./state.js";

/** The bundle of worker.ts. As text, it also starts where the page is opened as a file. */
declare const WORKER_SOURCE: string;

const MOST_SECONDS = 10;
/** In milliseconds. A run that has taken longer gives way to a newer one. */
const PATIENCE = 500;

/** Evaluates in a worker, and reports only the outcome of the latest state. */
export class Runner {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private waiting: State | undefined;
  /** Set while a run is under way. */
  private deadline: number | undefined;

  constructor(private readonly report: (outcome: Outcome) => void) {}

  run(state: State): void {
    if (this.deadline === undefined) {
      this.worker ??= this.start();
      this.worker.postMessage(state);
      this.deadline = setTimeout(
        () => this.abort(`Stopped after ${MOST_SECONDS} seconds.`),
        MOST_SECONDS * 1000,
      );
      return;
    }
    if (this.waiting === undefined) {
      const { deadline } = this;
      setTimeout(() => this.deadline === deadline && this.abort(""), PATIENCE);
    }
    this.waiting = state;
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Outcome>): void => this.finish(data);
    worker.onerror = ({ message }: ErrorEvent): void => this.abort(`The evaluation failed: ${message}`);
    return worker;
  }

  private abort(reason: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ value: reason, failed: true });
  }

  private finish(outcome: Outcome): void {
    clearTimeout(this.deadline);
    const { waiting } = this;
    this.deadline = this.waiting = undefined;
    if (waiting === undefined) this.report(outcome);
    else this.run(waiting);
  }
}
