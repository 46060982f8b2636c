import { float, isIntNumber } from "../model/numbers.js";

declare const generated: unique symbol;

/** JavaScript that is made of fixed fragments and counters. No other string has this type, so no text of a rule gets in. */
export type Code = string & { readonly [generated]: true };

export function js(fragments: TemplateStringsArray, ...parts: readonly (Code | number)[]): Code {
  return parts.reduce<string>((code, part, i) => code + part + fragments[i + 1], fragments[0]) as Code;
}

export function joined(parts: readonly Code[], separator: Code = js`, `): Code {
  return parts.join(separator) as Code;
}

/** Where the generated code holds an operand. A float such as 2.0 is a plain number there, so that V8 need not box it. */
export interface Term {
  /** A variable or a constant. */
  readonly value: Code;
  /** Holds if a number is a float whatever it looks like. It is evaluated only where the difference matters. */
  readonly float?: Code;
}

/** The operand as the closures hold it. */
export function exact({ value, float }: Term): Code {
  return float === undefined ? value : js`box(${value}, ${float})`;
}

/** For a term that is known to be a number. */
export function isFloat({ value, float }: Term): Code {
  return float === undefined ? js`!isInt(${value})` : js`(${float} || !isInt(${value}))`;
}

export function areNumbers(...terms: readonly Term[]): Code {
  return joined(
    terms.map(({ value }) => js`typeof ${value} === "number"`),
    js` && `,
  );
}

/** Numbers other than NaN. */
export function areOrdered(...terms: readonly Term[]): Code {
  return joined([areNumbers(...terms), ...terms.map(({ value }) => js`${value} === ${value}`)], js` && `);
}

export function areStrings(...terms: readonly Term[]): Code {
  return joined(
    terms.map(({ value }) => js`typeof ${value} === "string"`),
    js` && `,
  );
}

/** Beyond this range an int becomes a bigint, and a float may overflow. NaN is not within it. */
export function isSafe(number: Code): Code {
  return js`Math.abs(${number}) <= 9007199254740991`;
}

/** What the functions above call. */
export const NUMBER_HELPERS = {
  isInt: isIntNumber,
  box: (value: unknown, isFloat: boolean): unknown =>
    isFloat && typeof value === "number" ? float(value) : value,
};
