import { RE2JS } from "re2js";
import { unusable } from "../engine/functions/arguments.js";
import { abridge } from "../model/errors/printable.js";
import type { Budget } from "../model/limits/Budget.js";
import { detached } from "../model/text/text.js";

/** Compiling takes about as long as this many steps, and its memory stays small within the default limit. */
const STEPS_PER_INSTRUCTION = 80;
/** A class such as `\pL` copies hundreds of ranges, and ignoring case walks every character of a range. */
const STEPS_PER_NAMED_CLASS = 5000;
const STEPS_PER_WIDE_FOLDED_RANGE = 100_000;
/** RE2 refuses repeats that multiply to more. */
const MOST_REPEATS = 1000;
const REPEAT = /\{(\d+)(?:,(\d*))?\}/g;
const WIDE_RANGE = /-(?:\\x\{|[^\0-\xff])/g;

const REMEMBERED_PATTERNS = 200;
const REMEMBERED_SIZE = 100_000;
/** Each instruction of an anchored pattern may get its own copy of such a class's ranges. */
const SIZE_OF_NAMED_CLASS = 50;
const remembered = new Map<string, RE2JS>();
let rememberedSize = 0;

/** A pattern that is compiled anew is charged first. */
export function compilePattern(source: string, budget: Budget): RE2JS {
  budget.scan(source.length);
  const known = remembered.get(source);
  if (known !== undefined) return known;
  budget.step(costOfCompiling(source));
  const pattern = compile(detached(source));
  const size = pattern.programSize() * (/\\p/i.test(source) ? SIZE_OF_NAMED_CLASS : 1) + source.length;
  rememberedSize += size;
  if (remembered.size === REMEMBERED_PATTERNS || rememberedSize > REMEMBERED_SIZE) {
    remembered.clear();
    rememberedSize = size;
  }
  remembered.set(pattern.pattern(), pattern);
  return pattern;
}

/** An upper bound that needs no parse. Where escapes make something else look like a repeat, it is only too high. */
function costOfCompiling(source: string): number {
  let [instructions, ofGroups] = [source.length, 1];
  for (const { 1: least, 2: most, index } of source.matchAll(REPEAT)) {
    const count = Math.min(MOST_REPEATS, Math.max(1, Number(least), Number(most ?? 0)));
    // Only a group can hold more than one instruction. Flags and empty quotes may stand between it and its repeat.
    if (source[index - 1] === ")" || source[index - 1] === "E")
      ofGroups = Math.min(MOST_REPEATS, ofGroups * count);
    else instructions += 2 * count;
  }
  const namedClasses = source.match(/\\p/gi)?.length ?? 0;
  const foldedRanges = /\(\?[a-z]*i/i.test(source) ? (source.match(WIDE_RANGE)?.length ?? 0) : 0;
  return (
    Math.min(instructions * ofGroups, source.length * MOST_REPEATS) * STEPS_PER_INSTRUCTION +
    namedClasses * STEPS_PER_NAMED_CLASS +
    foldedRanges * STEPS_PER_WIDE_FOLDED_RANGE
  );
}

function compile(source: string): RE2JS {
  try {
    return RE2JS.compile(source);
  } catch (error) {
    if (!(error instanceof Error) || !error.name.startsWith("RE2JS")) throw error;
    const advice = /\(\?<?[=!]|\\[1-9]/.test(source)
      ? ", and RE2 has no look-around and no back-references"
      : "";
    throw unusable(
      source,
      "a pattern",
      abridge(error.message.replace("error parsing regexp: ", ""), 100) + advice,
    );
  }
}
