import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import type { Convert } from "../../model/js/fromJs.js";
import { isPlainObject } from "../../model/js/kinds.js";
import { checkDepth, limitExceeded } from "../../model/limits/limits.js";
import { fitsInt64 } from "../../model/numbers.js";
import { isClean } from "../../model/text/text.js";
import { hasOwn } from "../../model/v8.js";
import { bytesOfSize, Kind, Size } from "../../serialize/binary/layout.js";
import { writeNumberRun } from "../../serialize/binary/numbers.js";
import { BinaryWriter, sizeOfLength } from "../../serialize/binary/writeBinary.js";
import { BIGINT_HEAD, isStandard, SAFE_DIGITS, TIME_HEAD, Type, ZERO } from "./heads.js";
import { hasIsoForm, LONGEST_ISO, putIso } from "./isoBytes.js";
import { WrittenKeys } from "./WrittenKeys.js";
import { toWire } from "./wireData.js";

const writtenKeys = new WrittenKeys();

/** Writes JS data as `writeBinary` writes its `toWire`. Only a rare part, such as a Decimal, becomes a value first. */
export class DataWriter extends BinaryWriter {
  private hooks!: EnvHooks;
  private convert: Convert | undefined = undefined;
  /** That of the key under which the current data stands. */
  private slot = 0;
  private standardTime: boolean | undefined = undefined;
  private standardBigint: boolean | undefined = undefined;
  private readonly packByHook: Parameters<BinaryWriter["begin"]>[2] = (classed) => this.hooks.pack(classed);

  start(hooks: EnvHooks, convert: Convert | undefined): void {
    this.begin(null, hooks.limits, this.packByHook);
    this.hooks = hooks;
    this.convert = convert;
    this.standardTime = undefined;
    this.standardBigint = undefined;
  }

  data(data: unknown, depth: number): void {
    if (typeof data === "string") {
      if (!this.plainString(data)) this.string(data, depth);
    } else if (typeof data === "number") this.plainNumber(data);
    else if (typeof data === "boolean") this.byte(data ? Type.TRUE : Type.FALSE);
    else if (data === null || data === undefined) this.byte(Type.NIL);
    else if (Array.isArray(data)) this.list(data, depth);
    else if (typeof data === "object" && isPlainObject(data))
      this.record(data as Record<string, unknown>, depth);
    else this.other(data, depth);
  }

  private string(text: string, depth: number): void {
    this.checkLength(0);
    const start = this.length;
    this.text(Kind.STRING, text);
    // Writing has made the string flat, and so quick to search.
    if (isClean(text) && !text.includes("\x1b")) return;
    this.length = start;
    this.asValue(text, depth);
  }

  private list(items: readonly unknown[], depth: number): void {
    const { length } = items;
    this.open(length, depth);
    for (let i = typeof items[0] === "number" ? writeNumberRun(this, items) : 0; i < length; i++) {
      this.byte(Type.NIL);
      this.data(items[i], depth + 1);
    }
  }

  private record(record: Record<string, unknown>, depth: number): void {
    const start = this.length;
    // The count is known only afterwards, and nearly always fits a byte.
    this.open(1, depth);
    const outerSlot = this.slot;
    let count = 0;
    for (const key in record) {
      if (!hasOwn(record, key)) continue;
      const value = record[key];
      if (value === undefined) continue;
      const slot = WrittenKeys.slotOf(outerSlot, count);
      if (!writtenKeys.copy(slot, key, this)) this.key(slot, key, depth + 1);
      this.slot = slot;
      this.data(value, depth + 1);
      count++;
    }
    this.slot = outerSlot;
    if (count > 0 && count <= 0xff) this.bytes[start + 1] = count;
    else this.recount(start, count, depth);
  }

  private key(slot: number, key: string, depth: number): void {
    const start = this.length;
    if (!this.plainString(key)) this.string(key, depth);
    else if (this.length === start + 2 + key.length) writtenKeys.keep(slot, key, this);
  }

  private recount(start: number, count: number, depth: number): void {
    const end = this.length;
    const extra = bytesOfSize(sizeOfLength(count)) - 1;
    this.reserve(extra);
    this.length = start;
    if (count === 0) {
      if (this.announces("dict")) this.open(0, depth);
      else this.asValue({}, depth);
      return;
    }
    this.bytes.copyWithin(start + 2 + extra, start + 2, end);
    this.sized(Kind.ARRAY, sizeOfLength(count), count);
    this.length = end + extra;
  }

  private other(data: unknown, depth: number): void {
    if (data instanceof Date && this.time(data.getTime())) return;
    if (data instanceof Uint8Array) this.plainBytes(data);
    else if (data instanceof Set && this.announces("set")) this.list([...data], depth);
    else if (data instanceof Map && this.announces("map")) this.map([...data], depth);
    else if (typeof data === "bigint") this.bigint(data, depth);
    else this.asValue(data, depth);
  }

  private time(time: number): boolean {
    this.standardTime ??= isStandard("time", this.hooks);
    if (!this.standardTime || !hasIsoForm(time)) return false;
    const at = this.head(TIME_HEAD, LONGEST_ISO);
    const { bytes } = this;
    bytes[at] = putIso(bytes, at + 1, time);
    this.length = at + 1 + bytes[at];
    return true;
  }

  private plainBytes(bytes: Uint8Array): void {
    this.checkLength(0);
    const size = sizeOfLength(bytes.length);
    this.byte(Type.BINARY | size);
    this.byte(Type.NIL);
    this.integer(bytes.length, bytesOfSize(size));
    this.append(bytes);
  }

  private map(entries: readonly [unknown, unknown][], depth: number): void {
    this.open(entries.length, depth);
    for (const entry of entries) {
      this.data(entry[0], depth + 1);
      this.data(entry[1], depth + 1);
    }
  }

  private bigint(integer: bigint, depth: number): void {
    const number = Number(integer);
    const isSafe = Number.isSafeInteger(number);
    this.standardBigint ??= this.limits.digits >= SAFE_DIGITS && isStandard("bigint", this.hooks);
    if (!isSafe && fitsInt64(integer)) this.sized(Kind.INT, Size.BITS_64, integer);
    else if (isSafe && number >= 0 && this.standardBigint) this.digits(number);
    else this.asValue(integer, depth);
  }

  private digits(number: number): void {
    const at = this.head(BIGINT_HEAD, SAFE_DIGITS);
    let count = 1;
    for (let power = 10; power <= number; power *= 10) count++;
    this.bytes[at] = count;
    this.length = at + 1 + count;
    for (let rest = number; count > 0; count--) {
      const tens = Math.floor(rest / 10);
      this.bytes[at + count] = ZERO + (rest - tens * 10);
      rest = tens;
    }
  }

  /** Starts a short string with a class, and gives the offset of its length. */
  private head(head: Uint8Array, longest: number): number {
    this.reserve(head.length + 1 + longest);
    const { bytes, length } = this;
    for (let i = 0; i < head.length; i++) bytes[length + i] = head[i];
    return length + head.length;
  }

  /** Gives the next array a class, unless a hook has to see it. */
  private announces(className: string): boolean {
    if (this.hooks.hasHook("pack", className)) return false;
    this.className = className;
    return true;
  }

  private open(count: number, depth: number): void {
    checkDepth(depth, this.limits);
    this.checkLength(count);
    if (count === 0 || count > 0xff || this.className !== null) {
      this.sized(Kind.ARRAY, sizeOfLength(count), count);
      return;
    }
    this.reserve(2);
    this.bytes[this.length++] = Type.ARRAY | Size.BITS_8;
    this.bytes[this.length++] = count;
  }

  /** A few shared parts, or a sparse array, can stand for more than any output could hold. */
  private checkLength(count: number): void {
    const { inputBytes } = this.limits;
    if (this.length > inputBytes || count > inputBytes) throw limitExceeded("inputBytes", this.limits);
  }

  private asValue(data: unknown, depth: number): void {
    this.checkLength(0);
    this.root = toWire(data, this.limits, this.convert);
    this.value(this.root, depth);
    this.root = null;
  }
}
