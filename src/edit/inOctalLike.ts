import { isInt } from "../model/numbers.js";
import type { Value } from "../model/values.js";

/** A file mode such as 0o755 is only legible in octal, so an int that replaces one stays so. Else undefined. */
export function inOctalLike(replaced: string, value: Value): string | undefined {
  return /^0o[0-7_]+$/.test(replaced) && isInt(value) && value >= 0 ? `0o${value.toString(8)}` : undefined;
}
