import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { setOwn, toJs } from "../../model/js/toJs.js";
import { tryDecodeUtf8 } from "../../model/text/utf8.js";
import { ByteWriter } from "../../serialize/ByteWriter.js";
import { Bits, bytesOfSize, Size } from "../../serialize/binary/layout.js";
import { BinaryReader } from "../../serialize/binary/readBinary.js";
import { decodePlain } from "../../serialize/decodePlain.js";
import { LONGEST_SHORT_STRING, ShortStrings } from "../../serialize/ShortStrings.js";
import { WriterPool } from "../../serialize/WriterPool.js";
import { AsciiWindow, isPlainAscii, LONGEST_WINDOWED } from "./AsciiWindow.js";
import { BIGINT_HEAD, isStandard, SAFE_DIGITS, TIME_HEAD, Type, ZERO } from "./heads.js";
import { isoAt } from "./isoBytes.js";

/** Ends the reading of bytes that are malformed, or whose meaning shows too late, as in `[1, a: 2]`. */
export const UNUSUAL = Symbol("unusual");

/** Up to this size, an input has too few strings to earn a window. */
const TINY_INPUT = 48;
const recentKeys = new ShortStrings(13);

/** Reads JS data as `toJs` converts what `readBinary` gives. Only a rare part, such as a Decimal, is a value first. */
export class DataReader extends BinaryReader {
  private readonly window = new AsciiWindow();
  private standardTime: boolean | undefined = undefined;
  private standardBigint: boolean | undefined = undefined;

  constructor(
    bytes: Uint8Array,
    private readonly envHooks: EnvHooks,
    view?: DataView,
  ) {
    super(bytes, envHooks, view);
  }

  /** Past the end of the input, either the view throws or `remaining` becomes negative. */
  data(depth: number): unknown {
    const { bytes, offset } = this;
    switch (bytes[offset]) {
      case Type.STRING | Size.BITS_8:
        return this.string(offset + 2, bytes[offset + 1]) ?? this.asValue(depth);
      case Type.STRING | Size.BITS_16:
        return this.string(offset + 3, this.view.getUint16(offset + 1)) ?? this.asValue(depth);
      case Type.ARRAY | Size.BITS_8:
        this.offset = offset + 2;
        return this.container(this.view.getUint8(offset + 1), offset, depth);
      case Type.INT | Size.BITS_8:
        this.offset = offset + 2;
        return this.view.getInt8(offset + 1);
      case Type.INT | Size.BITS_16:
        this.offset = offset + 3;
        return this.view.getInt16(offset + 1);
      case Type.INT | Size.BITS_32:
        this.offset = offset + 5;
        return this.view.getInt32(offset + 1);
      case Type.INT | Size.BITS_64:
        this.offset = offset + 1;
        return this.signed(8);
      case Type.FLOAT | Size.BITS_8:
        this.offset = offset + 2;
        return this.view.getInt8(offset + 1) / 10;
      case Type.FLOAT | Size.BITS_16:
        this.offset = offset + 3;
        return this.view.getInt16(offset + 1) / 100;
      case Type.FLOAT | Size.BITS_32:
        this.offset = offset + 5;
        return this.view.getFloat32(offset + 1);
      case Type.FLOAT | Size.BITS_64:
        this.offset = offset + 9;
        return this.view.getFloat64(offset + 1);
      case Type.NIL:
        this.offset = offset + 1;
        return null;
      case Type.FALSE:
      case Type.TRUE:
        this.offset = offset + 1;
        return bytes[offset] === Type.TRUE;
      case Type.INT:
        this.offset = offset + 1;
        return 0;
      case Type.STRING:
        this.offset = offset + 1;
        return "";
      default:
        return this.other(depth);
    }
  }

  /** Moves past these bytes if they come next. */
  takes(head: Uint8Array): boolean {
    const { bytes, offset } = this;
    for (let i = 0; i < head.length; i++) if (bytes[offset + i] !== head[i]) return false;
    this.offset = offset + head.length;
    return true;
  }

  /** Moves past the start of an array without a class, and gives its length. -1 if none comes next. */
  arrayLength(): number {
    const size = this.bytes[this.offset] ^ Type.ARRAY;
    if (size > Size.BITS_32) return -1;
    this.offset++;
    return this.unsigned(bytesOfSize(size));
  }

  /** Moves past the key of an element of a list. */
  noKey(): void {
    if (this.bytes[this.offset++] !== Type.NIL) throw UNUSUAL;
  }

  private other(depth: number): unknown {
    const { bytes, offset } = this;
    const type = bytes[offset] & ~Bits.SIZE_MASK;
    const size = bytes[offset] & Bits.SIZE_MASK;
    let data: unknown;
    if (type === (Type.STRING | Bits.HAS_CLASS)) {
      if (this.takes(TIME_HEAD)) data = this.time();
      else if (this.takes(BIGINT_HEAD)) data = this.smallBigint();
    } else if (size <= Size.BITS_32) {
      this.offset++;
      if (type === Type.ARRAY) data = this.container(this.unsigned(bytesOfSize(size)), offset, depth);
      else if (type === (Type.ARRAY | Bits.HAS_CLASS)) data = this.collection(size, depth);
      else if (type === Type.BINARY && this.byte() === Type.NIL)
        data = this.copy(this.unsigned(bytesOfSize(size)));
    }
    if (data !== undefined) return data;
    this.offset = offset;
    return this.asValue(depth);
  }

  /** Undefined for a string that needs the general way. */
  private string(start: number, length: number): string | undefined {
    const end = start + length;
    if (!(end <= this.bytes.length)) throw UNUSUAL;
    const text =
      length <= LONGEST_WINDOWED && this.bytes.length > TINY_INPUT && isPlainAscii(this.view, start, end)
        ? this.window.cut(this.bytes, start, end)
        : (decodePlain(this.bytes, start, length) ?? this.longString(start, end));
    if (text !== undefined) this.offset = end;
    return text;
  }

  private longString(start: number, end: number): string | undefined {
    const text = tryDecodeUtf8(this.bytes.subarray(start, end));
    return text === undefined || text.includes("\0") || text.includes("\x1b") ? undefined : text;
  }

  /** A key that was met before is one that the engine has looked up already. */
  private key(depth: number): unknown {
    const { bytes, offset } = this;
    const length = bytes[offset + 1];
    const start = offset + 2;
    if (bytes[offset] !== (Type.STRING | Size.BITS_8)) return this.value(depth);
    if (!(length > 0 && length <= LONGEST_SHORT_STRING && start + length <= bytes.length))
      return this.string(start, length) ?? this.value(depth);
    const known = recentKeys.findLonger(this.view, start, length);
    const key = known ?? decodePlain(bytes, start, length);
    if (key === undefined) return this.value(depth);
    if (known === undefined) recentKeys.keep(key);
    this.offset = start + length;
    return key;
  }

  /** The first key tells a list from a record. */
  private container(length: number, start: number, depth: number): unknown {
    const firstKey = this.bytes[this.offset];
    if (length === 0 || firstKey === Type.NIL) return this.list(length, depth);
    if ((firstKey & ~Bits.SIZE_MASK) === Type.STRING) return this.record(length, depth);
    this.offset = start;
    return this.asValue(depth);
  }

  private list(length: number, depth: number): unknown[] {
    this.enter(length, depth);
    if (length === 0) return [];
    const numbers = this.leadingNumbers(length);
    if (numbers?.length === length) return numbers;
    const list = new Array<unknown>(length);
    let i = 0;
    if (numbers !== undefined) for (; i < numbers.length; i++) list[i] = numbers[i];
    for (; i < length; i++) {
      this.noKey();
      list[i] = this.data(depth + 1);
    }
    return list;
  }

  private record(length: number, depth: number): Record<string, unknown> {
    this.enter(length, depth);
    const record: Record<string, unknown> = {};
    for (let i = 0; i < length; i++) {
      const key = this.key(depth + 1);
      if (typeof key !== "string") throw UNUSUAL;
      const value = this.data(depth + 1);
      if (key === "__proto__") setOwn(record, key, value);
      else record[key] = value;
    }
    return record;
  }

  /** A Map, a Set or an empty record, from after its type byte. Undefined for any other array with a class. */
  private collection(size: number, depth: number): unknown {
    const className = this.name();
    const length = this.unsigned(bytesOfSize(size));
    if (this.envHooks.hasHook("unpack", className)) return undefined;
    if (className === "set") return new Set(this.list(length, depth));
    if (className === "dict" && length === 0) return this.record(0, depth);
    if (className !== "map") return undefined;
    this.enter(length, depth);
    const map = new Map<unknown, unknown>();
    for (let i = 0; i < length; i++) map.set(this.data(depth + 1), this.data(depth + 1));
    return map;
  }

  private time(): Date | undefined {
    this.standardTime ??= isStandard("time", this.envHooks);
    const length = this.byte();
    const time = isoAt(this.bytes, this.skip(length), length);
    return this.standardTime && !Number.isNaN(time) ? new Date(time) : undefined;
  }

  private smallBigint(): bigint | undefined {
    const length = this.byte();
    let number = 0;
    for (let at = this.skip(length); at < this.offset; at++) {
      const digit = this.bytes[at] ^ ZERO;
      if (digit > 9) return undefined;
      number = number * 10 + digit;
    }
    const fits = length > 0 && length < SAFE_DIGITS && length <= this.limits.digits;
    this.standardBigint ??= isStandard("bigint", this.envHooks);
    return fits && this.standardBigint ? BigInt(number) : undefined;
  }

  private enter(length: number, depth: number): void {
    this.elementsLeft -= length;
    if (depth >= this.limits.depth || this.elementsLeft < 0) throw UNUSUAL;
  }

  private asValue(depth: number): unknown {
    const { envHooks: hooks, limits } = this;
    return toJs(this.value(depth), { hooks, limits, binding: hooks.binding }, depth);
  }
}

const COPIED_BYTES = 1024;
const copies = new WriterPool(() => new ByteWriter(COPIED_BYTES));

/**
 * What `read` finds in all of the bytes, or else UNUSUAL. The caller then reads them as a tree, which gives their
 * meaning or the exact error. Starting over only once keeps the work linear.
 */
export function readDirectly<Result>(
  bytes: Uint8Array,
  hooks: EnvHooks,
  read: (reader: DataReader) => Result,
): Result | typeof UNUSUAL {
  // Copying a small input takes less time than making a view of it.
  const copy = bytes.length <= COPIED_BYTES ? copies.take() : undefined;
  copy?.bytes.set(bytes);
  try {
    const reader = new DataReader(bytes, hooks, copy?.view);
    if (reader.unpacksClassless) return UNUSUAL;
    const result = read(reader);
    return reader.remaining === 0 ? result : UNUSUAL;
  } catch {
    return UNUSUAL;
  } finally {
    if (copy !== undefined) copies.giveBack(copy);
  }
}
