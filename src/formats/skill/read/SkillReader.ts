import { foreignText } from "../../../model/conventions.js";
import { float } from "../../../model/numbers.js";
import type { Int, Value } from "../../../model/values.js";
import { ByteReader } from "../../../serialize/ByteReader.js";
import type { BuiltIn } from "../model/fieldTypes.js";

export class SkillReader extends ByteReader {
  /** Appendix C, as a signed integer. */
  v64(): Int {
    let low = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = this.byte();
      low |= (byte & 0x7f) << shift;
      if (byte < 0x80) return low;
    }
    // The 36 bits above the first 28. The ninth byte has no flag, and its top bit is the sign.
    let high = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      const isNinth = scale === 2 ** 28;
      high += (isNinth ? (byte << 24) >> 24 : byte & 0x7f) * scale;
      if (isNinth || byte < 0x80) break;
    }
    const approximate = high * 2 ** 28 + low;
    return Number.isSafeInteger(approximate) ? approximate : (BigInt(high) << 28n) + BigInt(low);
  }

  /** A count, an index or an id, which is unsigned. One beyond 2^53 is rounded, and far too large all the same. */
  count(): number {
    const signed = Number(this.v64());
    return signed < 0 ? signed + 2 ** 64 : signed;
  }

  /** The count of items that take at least so many bytes each. */
  boundedCount(bytesEach: number = 1): number {
    const count = this.count();
    if (count * bytesEach > this.remaining) throw this.truncated(count * bytesEach);
    return count;
  }

  /** The text at a place within the input, as a document has it: with U+0000, it is no plain string. */
  textAt(start: number, count: number): Value {
    return this.plainAt(start, count) ?? foreignText(this.utf8At(start, count));
  }

  /** A value of a built-in type other than string and annotation. */
  scalar(ground: BuiltIn): Value {
    switch (ground) {
      case "bool":
        return this.byte() !== 0;
      case "i8":
        return this.signed(1);
      case "i16":
        return this.signed(2);
      case "i32":
        return this.signed(4);
      case "i64":
        return this.signed(8);
      case "f32":
        return float(this.float32());
      case "f64":
        return float(this.float64());
      default:
        return this.v64();
    }
  }
}
