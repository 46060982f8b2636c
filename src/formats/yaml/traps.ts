import { abridge } from "../../model/errors/printable.js";
import { isAlwaysString } from "./scalars.js";

/** A no-break space, from a web page or a word processor, where YAML needs an ordinary one. */
export const FALSE_SPACE = /^ *-?\u00a0|:\u00a0/;

/** Why a plain scalar is likely not to mean what it reads as, if so. */
export function trapIn(text: string, isStringOfOlderVersion: boolean): string | undefined {
  if (/^[-+]?0\d+$/.test(text)) {
    const decimal = abridge(text.replace(/0+(?=\d)/, ""));
    return `this is the decimal number ${decimal}; put it in quotes to keep its zeros, or write an octal number with 0o`;
  }
  if (FALSE_SPACE.test(text))
    return "a no-break space is part of this string; use an ordinary space, or put the string in quotes";
  if (!isStringOfOlderVersion || isAlwaysString(text)) return undefined;
  return `${abridge(text)} is a string in YAML 1.2, though the document declares 1.1; put it in quotes, or spell it as 1.2 does`;
}
