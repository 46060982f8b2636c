// The bare tokens of both syntaxes. A token ends at the first character outside it, which needs no backtracking.

const UNICODE = "\\p{L}\\p{M}\\p{N}\\p{Pd}\\p{Pc}\\p{Po}\\p{S}\\p{Co}";

function tokenEnd(punctuation: string): RegExp {
  return new RegExp(`(?![\\w${punctuation}])[\\0-\\x7f]|[^\\0-\\x7f${UNICODE}]|$`, "gu");
}

const TOKEN_ENDS = { "2018": tokenEnd("~!$%^&*?=+<>/.\\-"), "2024": tokenEnd("~!$%^&*?=+/.|\\-") } as const;

/** The groups are the fraction and exponent, and the `f` of a single float. */
export const NUMBER_2018 = /^-?(?:0|[1-9]\d*)(?:(\.\d+(?:e[-+]?\d+)?|e[-+]?\d+)(f)?)?$/i;
/** The group is the fraction and exponent. */
export const NUMBER_2024 = /^[-+]?\d+(\.\d+(?:e[-+]?\d+)?|e[-+]?\d+)?$/i;

/** The symbol or number that starts at an offset. It is empty if there is none. */
export function tokenAt(text: string, offset: number, syntax: "2018" | "2024"): string {
  const end = TOKEN_ENDS[syntax];
  end.lastIndex = offset;
  return text.slice(offset, end.exec(text)?.index);
}

/** Whether a token that is not empty is meant as a number. */
export function isNumberToken(token: string, syntax: "2018" | "2024"): boolean {
  return syntax === "2018" ? /^[-\d]/.test(token) : NUMBER_2024.test(token);
}
