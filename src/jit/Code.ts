import { float } from "../model/numbers.js";
import type { Value } from "../model/values.js";

declare const generated: unique symbol;

/** JavaScript that is made of fixed fragments and counters. No other string has this type, so no text of a rule gets in. */
export type Code = string & { readonly [generated]: true };

export function js(fragments: TemplateStringsArray, ...parts: readonly (Code | number)[]): Code {
  return parts.reduce<string>((code, part, i) => code + part + fragments[i + 1], fragments[0]) as Code;
}

export function joined(parts: readonly Code[], separator: Code = js`, `): Code {
  return parts.join(separator) as Code;
}

/** Does nothing. But V8 leaves out a branch in which this has never run, and then knows more about the other branches. */
export const MARK = js`steps < 0;`;

/** Where the generated code holds an operand. A float such as 2.0 is a plain number there, so that V8 need not box it. */
export interface Term {
  /** A variable or a constant. */
  readonly value: Code;
  /** Holds if a number is a float whatever it looks like. It is evaluated only where the difference matters. */
  readonly float?: Code;
  /** A variable that holds only if the operand is an object literal, which saves asking that for each key. */
  readonly isLiteral?: Code;
  /** Holds only if the operand is a bool. V8 does not work that out for itself. */
  readonly isBool?: Code;
  /** The operand, if it is a constant. */
  readonly constant?: Value;
}

/** The variables of a term that is assigned in several places. */
export interface Slot extends Term {
  readonly float: Code;
}

/** The operand as the closures hold it. */
export function exact({ value, float }: Term): Code {
  return float === undefined ? value : js`box(${value}, ${float})`;
}

/** For a term that is known to be a number. A helper would not do: where one is seldom called, V8 keeps the call. */
export function isFloat({ value, float }: Term): Code {
  const byItsLooks = js`!isSafeInteger(${value}) || is(${value}, -0)`;
  return float === undefined ? js`(${byItsLooks})` : js`(${float} || ${byItsLooks})`;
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
  isSafeInteger: Number.isSafeInteger,
  is: Object.is,
  box: (value: unknown, isFloat: boolean): unknown =>
    isFloat && typeof value === "number" ? float(value) : value,
};
