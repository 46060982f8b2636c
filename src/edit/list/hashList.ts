import type { ElementSpan } from "../../serialize/text/TextObserver.js";
import { type List, punctuationOf } from "./gaps.js";

const PUNCTUATION = punctuationOf(/#[^\r\n]*/, ",", true);

/** A list of YAML or TOML, with commas and with comments that start with `#`. The range includes its brackets. */
export function hashList(text: string, start: number, end: number, elements: readonly ElementSpan[]): List {
  return { text, contentStart: start + 1, contentEnd: end - 1, elements, punctuation: PUNCTUATION };
}
