import { isNumeric, toDouble } from "../../model/numbers.js";
import { bare, classOf, type Value } from "../../model/values.js";

const ELEMENT = /([-+]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)(?:(ms|[smhd])|(?=[\s,]|$))[\s,]*/iy;
const MILLISECONDS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

/** The milliseconds of a delta (section C.2.4): seconds as a number, or text such as `1h30m`. Otherwise undefined. */
export function deltaOf(value: Value): number | undefined {
  const data = bare(value);
  const className = classOf(value);
  if (className === "time") return undefined;
  if (isNumeric(data)) return fromSeconds(toDouble(data));
  if (typeof data !== "string") return undefined;
  return className === "decimal" || className === "bigint" ? fromSeconds(Number(data)) : parseDelta(data);
}

/** Rounds half away from zero, so that adding and subtracting a delta cancel. */
function fromSeconds(seconds: number): number | undefined {
  return Number.isFinite(seconds) ? Math.sign(seconds) * Math.round(Math.abs(seconds) * 1000) : undefined;
}

function parseDelta(text: string): number | undefined {
  let total = 0;
  ELEMENT.lastIndex = text.search(/[^\s,]|$/);
  while (ELEMENT.lastIndex < text.length) {
    const match = ELEMENT.exec(text);
    if (match === null) return undefined;
    const [, sign, digits, unit = "s"] = match;
    const count = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
    total += (sign === "-" ? -count : count) * MILLISECONDS[unit.toLowerCase()];
  }
  return total;
}
