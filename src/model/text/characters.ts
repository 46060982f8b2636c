import { intern, internCopy } from "../v8.js";
import type { Reference, Template, Text } from "../values.js";
import { joinTexts } from "./text.js";

// Strings are counted and cut by element: a code point or a reference (section 5.1.1).

const SURROGATE = /[\ud800-\udfff]/;
/** Shorter strings are cheaper to scan again than to remember. */
export const REMEMBERED_LENGTH = 64;
const REMEMBERED_STRINGS = 4;
/** Interning every string would be quadratic for long ones that are alike, so only those in a long loop get it. */
const USES_BEFORE_INTERNING = 256;

/** Where each code point starts, then the end. Null if each takes one unit. */
type Starts = Uint32Array | null;

interface Remembered {
  text: string;
  readonly starts: Starts;
  uses: number;
}

/** The latest first. A loop over the characters of a long string would take quadratic time without these. */
const recent: Remembered[] = [];
const templateElements = new WeakMap<Template, readonly (string | Reference)[]>();

export function textLength(text: Text): number {
  if (typeof text !== "string") return elementsOf(text).length;
  const starts = startsOf(text);
  return starts === null ? text.length : starts.length - 1;
}

/** The elements from `start` up to `end`, which are within bounds. */
export function sliceText(text: Text, start: number, end: number): Text {
  if (typeof text !== "string") return joinTexts(elementsOf(text).slice(start, end));
  const starts = startsOf(text);
  return starts === null ? text.slice(start, end) : text.slice(starts[start], starts[end]);
}

export function spliceText(text: Text, start: number, end: number, inserted: Text): Text {
  return joinTexts([sliceText(text, 0, start), inserted, sliceText(text, end, textLength(text))]);
}

function startsOf(text: string): Starts {
  if (text.length < REMEMBERED_LENGTH) return findStarts(text);
  let at = 0;
  while (at < recent.length && recent[at].text !== text) at++;
  const entry = recent[at] ?? { text, starts: findStarts(text), uses: 0 };
  if (entry !== recent[0]) {
    for (at = Math.min(at, REMEMBERED_STRINGS - 1); at > 0; at--) recent[at] = recent[at - 1];
    recent[0] = entry;
  }
  entry.text = text;
  if (++entry.uses === USES_BEFORE_INTERNING) intern(text);
  else if (entry.uses > USES_BEFORE_INTERNING) internCopy(text);
  return entry.starts;
}

function findStarts(text: string): Starts {
  if (!SURROGATE.test(text)) return null;
  const starts = new Uint32Array(text.length + 1);
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1)
    starts[count++] = at;
  starts[count] = text.length;
  return starts.subarray(0, count + 1);
}

function elementsOf(template: Template): readonly (string | Reference)[] {
  let elements = templateElements.get(template);
  if (elements === undefined) {
    elements = template.parts.flatMap<string | Reference>((part) =>
      typeof part === "string" ? [...part] : part,
    );
    templateElements.set(template, elements);
  }
  return elements;
}
