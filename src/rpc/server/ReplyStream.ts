import { ByteWriter } from "../../serialize/ByteWriter.js";
import { writeBinary } from "../../serialize/binary/writeBinary.js";

/** Chunks start small and double, so that a reader who leaves early has caused little work. */
const FIRST_CHUNK = 64;
const LARGEST_CHUNK = 32 * 1024;
/** A source that has its next item ready gives it within so many turns of the microtask queue. */
const GATHERING_TURNS = 24;
/** A ready source and a fast reader never wait for each other, and would keep the event loop from all else. */
const LONGEST_RUN_MS = 25;

/** A body of binary replies that follow each other. Those that are ready together leave in one chunk. */
export class ReplyStream {
  readonly body: ReadableStream<Uint8Array>;
  private readonly pending = new ByteWriter();
  /** The call that the last reply was for. */
  private position = 0;
  private chunkSize = FIRST_CHUNK;
  private hasEnded = false;
  private isCancelled = false;
  private runStart = Date.now();
  private wakeReader: (() => void) | undefined = undefined;
  private readonly waitingSources: (() => void)[] = [];

  constructor(onCancel: () => void) {
    const cancel = (): void => {
      this.isCancelled = true;
      onCancel();
    };
    this.body = new ReadableStream(
      { pull: (controller) => this.pull(controller), cancel },
      { highWaterMark: 0 },
    );
  }

  get isFull(): boolean {
    return this.pending.length >= this.chunkSize && !this.hasEnded;
  }

  /** Settles when the reader has taken what is pending. */
  room(): Promise<void> {
    return new Promise((resolve) => this.waitingSources.push(resolve));
  }

  write(position: number, reply: Uint8Array): void {
    if (this.hasEnded) return;
    if (position !== this.position) this.pending.append(writeBinary(position));
    this.position = position;
    this.pending.append(reply);
    this.wake();
  }

  end(): void {
    this.hasEnded = true;
    this.wake();
    this.makeRoom();
  }

  private wake(): void {
    this.wakeReader?.();
    this.wakeReader = undefined;
  }

  private makeRoom(): void {
    for (const resume of this.waitingSources.splice(0)) resume();
  }

  private async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { pending } = this;
    if (Date.now() - this.runStart > LONGEST_RUN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.runStart = Date.now();
    }
    if (pending.length === 0 && !this.hasEnded)
      await new Promise<void>((resolve) => (this.wakeReader = resolve));
    for (let seen = 0; seen < pending.length && !this.isFull && !this.hasEnded; ) {
      seen = pending.length;
      for (let turn = 0; turn < GATHERING_TURNS; turn++) await undefined;
    }
    if (this.isCancelled) return;
    if (pending.length > 0) controller.enqueue(pending.finish());
    if (this.hasEnded) controller.close();
    pending.length = 0;
    this.chunkSize = Math.min(2 * this.chunkSize, LARGEST_CHUNK);
    this.makeRoom();
  }
}
