import { toDouble } from "../../../model/numbers.js";
import type { Int, Numeric, Value } from "../../../model/values.js";
import { ByteWriter } from "../../../serialize/ByteWriter.js";
import type { BuiltIn } from "../model/fieldTypes.js";

export class SkillWriter extends ByteWriter {
  /** Appendix C. */
  v64(integer: Int): void {
    this.reserve(9);
    const { bytes } = this;
    const isNumber = typeof integer === "number";
    let low = isNumber ? integer >>> 0 : Number(BigInt.asUintN(32, integer));
    let high =
      low === integer ? 0 : (isNumber ? Math.floor(integer / 2 ** 32) : Number(integer >> 32n)) >>> 0;
    for (let flagged = 0; flagged < 8 && (high !== 0 || low > 0x7f); flagged++) {
      bytes[this.length++] = low | 0x80;
      low = ((low >>> 7) | (high << 25)) >>> 0;
      high >>>= 7;
    }
    bytes[this.length++] = low;
  }

  /** A checked value of a built-in type other than string and annotation. */
  scalar(ground: BuiltIn, value: Value): void {
    if (ground === "v64") this.v64(value as Int);
    else if (ground === "bool") this.byte(value ? 0xff : 0);
    else if (ground === "f64") this.float64(toDouble(value as Numeric));
    else if (ground === "f32") this.float32(toDouble(value as Numeric));
    else if (ground === "i32") this.integer(value as Int, 4);
    else if (ground === "i64") this.integer(value as Int, 8);
    else this.integer(value as Int, ground === "i16" ? 2 : 1);
  }
}
