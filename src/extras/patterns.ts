import type { Matcher, RE2JS } from "re2js";
import { unusable } from "../engine/functions/arguments.js";
import { type Operand, RuleArray } from "../engine/runtime/operands.js";
import type { Budget } from "../model/limits/Budget.js";
import { compilePattern } from "./compilePattern.js";

/** At worst a search runs every instruction for every character, and this many of those take about a step. */
const WORK_PER_STEP = 8;
/** The platform looks for the literal parts of a pattern's alternatives, which is this much faster. */
const LITERAL_SPEED = 64;
const STEPS_PER_MATCH = 20;
/** A `*`, a `+` or a `{n,}` with more to match after it, or on a group. */
const INNER_LOOP = /\)(?:[*+]|\{\d+,\})|(?:[*+]|,\})(?!\)*$)/;
const PLACEHOLDER = /\$(?:(\d{1,2})|<(\w*)>|[$&])/g;

/** Each thread of a search for groups carries a copy of their positions. */
function charge(pattern: RE2JS, length: number, groups: number, budget: Budget): void {
  budget.step(Math.ceil((pattern.programSize() * (length + 1) * (1 + groups / 8)) / WORK_PER_STEP));
}

function searchIn(text: string, source: string, budget: Budget): Matcher {
  const pattern = compilePattern(source, budget);
  charge(pattern, text.length, pattern.groupCount(), budget);
  return pattern.matcher(text);
}

export function matches([text, source]: readonly string[], budget: Budget): boolean {
  const pattern = compilePattern(source, budget);
  charge(pattern, text.length, 0, budget);
  // `test` would build an automaton that each remembered pattern keeps, of up to 8 MB.
  return pattern.matcher(text).find();
}

export function extract([text, source]: readonly string[], budget: Budget): Operand {
  const search = searchIn(text, source, budget);
  if (!search.find()) return null;
  budget.buildArray(search.groupCount() + 1);
  const groups = Array.from({ length: search.groupCount() + 1 }, (_, i) => search.group(i));
  budget.buildChars(groups.reduce((length, group) => length + (group?.length ?? 0), 0));
  return new RuleArray(null, groups);
}

export function replaceMatches([text, source, replacement]: readonly string[], budget: Budget): string {
  const search = searchIn(text, source, budget);
  const pattern = search.pattern();
  budget.step(replacement.length);
  const parts = partsOf(replacement, pattern);
  const readsOn = INNER_LOOP.test(source);
  const hasAlternatives = source.includes("|");
  const pieces: string[] = [];
  const add = (piece: string): void => {
    budget.buildChars(piece.length);
    if (piece !== "") pieces.push(piece);
  };
  let done = 0;
  while (search.find()) {
    // The text up to the match is paid for. What the search may have read beyond it, the next one reads again.
    const rest = text.length - search.end();
    charge(pattern, readsOn ? rest : Math.min(rest, pattern.programSize()), pattern.groupCount(), budget);
    if (hasAlternatives) charge(pattern, rest / LITERAL_SPEED, 0, budget);
    budget.step(STEPS_PER_MATCH + parts.length);
    add(text.slice(done, search.start()));
    for (const part of parts) add(typeof part === "string" ? part : (search.group(part) ?? ""));
    done = search.end();
  }
  add(text.slice(done));
  return pieces.join("");
}

/** Literal text, and the numbers of groups. */
function partsOf(replacement: string, pattern: RE2JS): (string | number)[] {
  const parts: (string | number)[] = [];
  const named = pattern.namedGroups();
  let done = 0;
  for (const { 0: written, 1: digits, 2: name, index } of replacement.matchAll(PLACEHOLDER)) {
    const group =
      name === undefined ? Number(digits ?? 0) : Object.hasOwn(named, name) ? named[name] : Number.NaN;
    if (!(group <= pattern.groupCount()))
      throw unusable(written, "a group of the pattern", "write $$ for a dollar sign");
    parts.push(replacement.slice(done, index), written === "$$" ? "$" : group);
    done = index + written.length;
  }
  return [...parts, replacement.slice(done)];
}
