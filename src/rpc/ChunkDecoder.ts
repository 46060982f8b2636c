import { SObjectError } from "../model/errors/SObjectError.js";
import { asLimitError, type Limits } from "../model/limits/limits.js";
import { ByteWriter } from "../serialize/ByteWriter.js";
import { FrameScanner } from "./FrameScanner.js";

/** Reads binary serializations that follow each other, one at a time. Offsets in its errors count from the first. */
export class ChunkDecoder<Item> {
  private scanner: FrameScanner;
  private chunk: Uint8Array = new Uint8Array();
  private position = 0;
  /** What earlier chunks held of the current object. */
  private beginning: ByteWriter | null = null;
  private objectOffset = 0;

  constructor(
    private readonly limits: Limits,
    private readonly read: (frame: Uint8Array) => Item,
  ) {
    this.scanner = new FrameScanner(this.limits);
  }

  /** To be called only after `next` has asked for it. */
  feed(chunk: Uint8Array): void {
    this.chunk = chunk;
    this.position = 0;
  }

  /** The next object, or undefined if it takes another chunk. */
  next(): Item | undefined {
    try {
      const frame = this.nextFrame();
      if (frame === undefined) return undefined;
      const object = this.read(frame);
      this.objectOffset += frame.length;
      return object;
    } catch (error) {
      throw this.inStream(asLimitError(error));
    }
  }

  /** Refuses an end inside an object. */
  end(): void {
    if (this.scanner.size > 0) throw this.inStream(this.scanner.truncated());
  }

  private nextFrame(): Uint8Array | undefined {
    const { chunk, position } = this;
    if (position === chunk.length) return undefined;
    const end = this.scanner.scan(chunk, position);
    this.position = end === -1 ? chunk.length : end;
    const part = chunk.subarray(position, this.position);
    if (end === -1) this.beginning ??= new ByteWriter();
    const { beginning } = this;
    beginning?.append(part);
    if (end === -1) return undefined;
    this.beginning = null;
    this.scanner = new FrameScanner(this.limits);
    return beginning === null ? part : beginning.bytes.subarray(0, beginning.length);
  }

  private inStream(error: unknown): unknown {
    if (!(error instanceof SObjectError)) return error;
    const offset = this.objectOffset + (error.offset ?? 0);
    const args = "offset" in error.args ? { ...error.args, offset } : error.args;
    return new SObjectError(error.id, error.reason, args, { offset });
  }
}
