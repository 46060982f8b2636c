import { listOf } from "../../../model/arrays/arrays.js";
import { anyInteger, foreignText } from "../../../model/conventions.js";
import { hexDigits } from "../../../model/errors/printable.js";
import { locate, newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import type { InertScan } from "../../../model/hooks/isInert.js";
import { asLimitError, limitExceeded } from "../../../model/limits/limits.js";
import { float } from "../../../model/numbers.js";
import { Classed, type Value } from "../../../model/values.js";
import { ByteReader } from "../../../serialize/ByteReader.js";
import { CompoundBuilder } from "../CompoundBuilder.js";
import { encodeHex } from "../hex.js";
import { symbolValue } from "../mapping/classes.js";
import { ieeeValue } from "../mapping/floats.js";
import type { Mapping } from "../mapping/Mapping.js";
import { SEQUENCE_HINT, type Settings } from "../options.js";

/** Enough for 64 bits. */
const MAX_VARINT_BYTES = 10;
/** An integer of up to so many bytes is a safe one. */
const SAFE_INTEGER_BYTES = 6;

export function malformed(problem: string, offset: number): SObjectError {
  return newError("bad_binary", problem, { problem }, { offset });
}

/** What the two binary syntaxes have in common. */
export abstract class BinaryReader extends ByteReader {
  protected readonly builder: CompoundBuilder;
  protected readonly maxDepth: number;

  constructor(
    bytes: Uint8Array,
    private readonly mapping: Mapping,
    protected readonly settings: Settings,
    private readonly scan?: InertScan,
  ) {
    super(bytes);
    this.builder = new CompoundBuilder(mapping, settings, (offset) => ({ offset }));
    this.maxDepth = mapping.limits.depth;
  }

  /** The one value that the bytes hold, or the list of all. `isEmbedded`: they are a `#value` within a text. */
  document(depth: number = 0, isEmbedded: boolean = false): Value {
    try {
      const value = this.settings.sequence && !isEmbedded ? this.allValues() : this.value(depth);
      if (this.remaining > 0)
        throw malformed(`more bytes follow the value${isEmbedded ? "" : `; ${SEQUENCE_HINT}`}`, this.offset);
      this.scan?.finish();
      return value;
    } catch (error) {
      throw locate(asLimitError(error), { offset: this.offset });
    }
  }

  private allValues(): Value {
    const depth = this.builder.enter(0, 0);
    const values: Value[] = [];
    while (this.remaining > 0) values.push(this.value(depth));
    return listOf(values);
  }

  protected abstract value(depth: number): Value;

  /** Shows the scan a value that may have a class. */
  protected scanned(value: Value): Value {
    this.scan?.skip(value);
    return value;
  }

  /** The dictionary of the last keys that were added. */
  protected dictionaryOf(values: readonly Value[]): Value {
    const dictionary = this.builder.dictionary(values);
    if (dictionary instanceof Classed) this.scan?.skip(dictionary);
    return dictionary;
  }

  /** A number of bytes or items, for each of which the input has at least a byte left. */
  protected varint(): number {
    const start = this.offset;
    let length = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      if (this.offset - start === MAX_VARINT_BYTES) throw malformed("a length has too many bytes", start);
      byte = this.byte();
      length += (byte & 0x7f) * scale;
    }
    if (length <= this.remaining) return length;
    const { limits } = this.mapping;
    throw length > limits.inputBytes
      ? limitExceeded("inputBytes", limits, { offset: start })
      : this.truncated(length);
  }

  protected integer(size: number): Value {
    const start = this.skip(size);
    if (size <= SAFE_INTEGER_BYTES) {
      let integer = size === 0 ? 0 : this.view.getInt8(start);
      for (let at = start + 1; at < this.offset; at++) integer = integer * 0x100 + this.bytes[at];
      return integer;
    }
    const { limits } = this.mapping;
    // Every byte holds more than two digits, so this refuses nothing that the exact check would pass.
    if (size > 8 && size > limits.digits) throw limitExceeded("digits", limits, { offset: start });
    const unsigned = BigInt(`0x${encodeHex(this.bytes.subarray(start, this.offset))}`);
    try {
      return anyInteger(BigInt.asIntN(size * 8, unsigned), limits);
    } catch (error) {
      throw locate(error, { offset: start });
    }
  }

  protected double(): Value {
    const number = this.float64();
    return Number.isNaN(number)
      ? this.scanned(ieeeValue(this.bytes.subarray(this.offset - 8, this.offset)))
      : float(number);
  }

  protected string(size: number): Value {
    const start = this.skip(size);
    const plain = this.plainAt(start, size);
    if (plain !== undefined) return plain;
    const text = this.utf8At(start, size);
    return text.includes("\0") ? this.scanned(foreignText(text)) : text;
  }

  protected symbol(size: number): Value {
    const name = this.utf8(size);
    return name.includes("\0") ? symbolValue(name) : new Classed("symbol", name);
  }

  protected strayByte(offset: number, expected: string = "a value"): SObjectError {
    return malformed(`expected ${expected}, found the byte 0x${hexDigits(this.bytes[offset], 2)}`, offset);
  }
}
