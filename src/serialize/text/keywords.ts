import type { Bare } from "../../model/values.js";
import { Char } from "./codes.js";

const KEYWORDS: ReadonlyMap<string, Bare> = new Map<string, Bare>([
  ["nil", null],
  ["true", true],
  ["false", false],
  ["nan", Number.NaN],
  ["inf", Number.POSITIVE_INFINITY],
  ["-inf", Number.NEGATIVE_INFINITY],
]);
const [F, I, N, T] = [..."fint"].map((letter) => letter.charCodeAt(0));

/** Rules out most words by their first character and length, before any lookup. */
export function mayBeKeyword(firstCode: number, length: number): boolean {
  const lower = firstCode | 0x20;
  if (length === 3) return lower === N || lower === I;
  return length === 4 ? lower === T || firstCode === Char.MINUS : length === 5 && lower === F;
}

/** The object that a word stands for, in any case. Undefined if it is no keyword. */
export function keywordOf(word: string): Bare | undefined {
  const asWritten = KEYWORDS.get(word);
  return asWritten === undefined ? KEYWORDS.get(word.toLowerCase()) : asWritten;
}
