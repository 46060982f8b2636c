import type { Reference, Template, Text } from "../values.js";
import { joinTexts } from "./text.js";

// Strings are counted and cut by element: a code point or a reference (section 5.1.1).

const SURROGATE = /[\ud800-\udfff]/;
/** Shorter strings are cheaper to scan again than to remember. */
export const REMEMBERED_LENGTH = 64;
const REMEMBERED_STRINGS = 4;

/** Where each code point starts, then the end. Null if each takes one unit. */
type Starts = Uint32Array | null;

// A loop over the characters of a long string would take quadratic time without these. A property key is compared once
// and then known by identity, while `===` and a Map read two long strings that are alike anew on each call.
const recentStarts: Record<string, Starts | undefined> = Object.create(null);
const recentTexts: string[] = [];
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
  let starts = recentStarts[text];
  if (starts === undefined) {
    starts = findStarts(text);
    recentStarts[text] = starts;
    if (recentTexts.push(text) > REMEMBERED_STRINGS) delete recentStarts[recentTexts.shift() as string];
  }
  return starts;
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
