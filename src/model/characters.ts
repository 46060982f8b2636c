import { joinTexts } from "./text.js";
import type { Reference, Template, Text } from "./values.js";

// Strings are counted and cut by element: a code point or a reference (section 5.1.1).

const SURROGATE = /[\ud800-\udfff]/;
/** Shorter strings are cheaper to scan again than to remember. */
const REMEMBERED_LENGTH = 64;
const REMEMBERED_STRINGS = 4;

interface Layout {
  readonly text: string;
  /** Where each code point starts, then the end. Null if each takes one unit. */
  readonly starts: Uint32Array | null;
}

// A loop over the characters of a long string would take quadratic time without these.
const recentLayouts: Layout[] = [];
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

function startsOf(text: string): Uint32Array | null {
  if (text.length < REMEMBERED_LENGTH) return findStarts(text);
  let layout = recentLayouts.find((recent) => recent.text === text);
  if (layout === undefined) {
    layout = { text, starts: findStarts(text) };
    if (recentLayouts.unshift(layout) > REMEMBERED_STRINGS) recentLayouts.pop();
  }
  return layout.starts;
}

function findStarts(text: string): Uint32Array | null {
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
