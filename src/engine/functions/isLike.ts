import type { Budget } from "../../model/limits/Budget.js";
import { codeUnit } from "../../model/v8.js";
import { searchFor } from "./searchFor.js";

const ANY_CHARACTER = "?".charCodeAt(0);
const UNITS_PER_STEP = 8;

/**
 * Whether the whole text fits a pattern with `*` and `?`. The first place that fits a piece between two stars
 * leaves the most room for the others, so no piece is ever tried again.
 */
export function isLike(text: string, pattern: string, budget: Budget): boolean {
  budget.step(Math.ceil(pattern.length / UNITS_PER_STEP));
  let star = pattern.indexOf("*");
  if (star === -1) return endOfPiece(text, 0, pattern, budget) === text.length;
  let at = endOfPiece(text, 0, pattern.slice(0, star), budget);
  for (
    let next = pattern.indexOf("*", star + 1);
    at !== -1 && next !== -1;
    next = pattern.indexOf("*", star + 1)
  ) {
    budget.step(1);
    at = endOfFirst(text, at, pattern.slice(star + 1, next), budget);
    star = next;
  }
  if (at === -1) return false;
  const last = pattern.slice(star + 1);
  let start = text.length;
  for (const _ of last) start -= widthAt(text, start - 2);
  return start >= at && endOfPiece(text, start, last, budget) === text.length;
}

/** The offset after the first occurrence at or after `from`, or -1. */
function endOfFirst(text: string, from: number, piece: string, budget: Budget): number {
  if (!piece.includes("?")) {
    const start = searchFor(piece, text)(from);
    return start === -1 ? -1 : start + piece.length;
  }
  for (let start = from; start < text.length; start += widthAt(text, start)) {
    const end = endOfPiece(text, start, piece, budget);
    if (end !== -1) return end;
  }
  return -1;
}

/** The offset after the piece if it fits at `start`, or -1. */
function endOfPiece(text: string, start: number, piece: string, budget: Budget): number {
  let at = start;
  let i = 0;
  for (; i < piece.length && at < text.length; i++) {
    const unit = codeUnit(piece, i);
    if (unit === ANY_CHARACTER) at += widthAt(text, at);
    else if (unit === codeUnit(text, at)) at++;
    else break;
  }
  budget.step(Math.floor(i / UNITS_PER_STEP));
  return i === piece.length ? at : -1;
}

function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}
