import { type Float, type Int, type Numeric, WholeFloat } from "./values.js";

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Whether a plain number stands for an int. */
export function isIntNumber(number: number): boolean {
  return (
    Math.floor(number) === number &&
    Math.abs(number) <= Number.MAX_SAFE_INTEGER &&
    (number !== 0 || 1 / number > 0)
  );
}

export function isInt(value: unknown): value is Int {
  return typeof value === "number" ? isIntNumber(value) : typeof value === "bigint";
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || value instanceof WholeFloat;
}

export function fitsInt64(integer: bigint): boolean {
  return BigInt.asIntN(64, integer) === integer;
}

/** The int for an integer that fits 64 bits. */
export function int(integer: bigint): Int {
  return integer >= -MAX_SAFE && integer <= MAX_SAFE ? Number(integer) : integer;
}

export function float(number: number): Float {
  return isIntNumber(number) ? new WholeFloat(number) : number;
}

/** The exact value. JS compares a number with a bigint without rounding either. */
export function magnitude(value: Numeric): number | bigint {
  return typeof value === "object" ? value.number : value;
}

/** The nearest double. */
export function toDouble(value: Numeric): number {
  return typeof value === "number" ? value : typeof value === "object" ? value.number : Number(value);
}

/** The shortest text that gives the value back. A whole float looks like an int. */
export function numberText(value: Numeric): string {
  const exact = magnitude(value);
  if (typeof exact === "bigint") return String(exact);
  if (Number.isFinite(exact)) return Object.is(exact, -0) ? "-0" : String(exact);
  if (Number.isNaN(exact)) return "nan";
  return exact > 0 ? "inf" : "-inf";
}

/** The shortest text of a finite float that no reader takes for an int. */
export function floatLiteral(number: number): string {
  const text = numberText(number);
  return Number.isInteger(number) && !text.includes("e") ? `${text}.0` : text;
}
