import type { ByteWriter } from "./ByteWriter.js";

/** A larger buffer is not kept for the next object. */
const KEPT_CAPACITY = 4 * 1024 * 1024;

/** Keeps a writer between calls, since allocating and growing a buffer takes longer than filling it. */
export class WriterPool<Writer extends ByteWriter> {
  private idle: Writer | undefined = undefined;

  constructor(private readonly create: () => Writer) {}

  /** The writer is the caller's alone, because a hook may write another object meanwhile. */
  take(): Writer {
    const writer = this.idle ?? this.create();
    this.idle = undefined;
    return writer;
  }

  giveBack(writer: Writer): void {
    if (writer.bytes.length <= KEPT_CAPACITY) this.idle = writer;
  }
}
