import { foreignText } from "../../model/conventions.js";
import { abridge, describeCharacter } from "../../model/errors/printable.js";
import { newError, type Place, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import type { ElementSpan, TextObserver } from "../../serialize/text/TextObserver.js";
import { dictionaryOf } from "../dictionaryOf.js";
import type { Doubt } from "../doubts.js";
import { matchAt, QUOTES, type ScannedValue, scanValue } from "./scanValue.js";

const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const EXPORT = /export[^\S\r\n]+(?=[\w.-])/y;
const NAME = /[\w.-]+/y;
const SIGN = /[^\S\r\n]*=|:[^\S\r\n]/y;

/** An entry. It starts at its `export`, if it has one. */
export interface Assignment extends ElementSpan {
  readonly name: string;
  readonly nameStart: number;
  readonly text: string;
}

export interface DotenvFile {
  readonly value: Value;
  /** Every entry as it stands, also one that a later one overrides. */
  readonly assignments: readonly Assignment[];
  /** The one that counts, for each element of the value. */
  readonly elements: readonly Assignment[];
}

export function readDotenv(source: Source, doubt?: Doubt, observer?: TextObserver): DotenvFile {
  const { text } = source;
  const assignments: Assignment[] = [];
  let offset = matchAt(SPACE, text, 0).length;
  while (offset < text.length) {
    if (text[offset] !== "#") {
      const assignment = readAssignment(source, offset, doubt);
      assignments.push(assignment);
      offset = assignment.end;
    }
    offset += matchAt(REST_OF_LINE, text, offset).length;
    offset += matchAt(SPACE, text, offset).length;
  }
  const elements = [...new Map(assignments.map((assignment) => [assignment.name, assignment])).values()];
  const value = dictionaryOf(
    elements.map(({ name }) => name),
    elements.map((element) => foreignText(element.text)),
  );
  observer?.array?.(bare(value) as ArrayValue, { contentStart: 0, contentEnd: text.length, elements });
  return { value, assignments, elements };
}

function readAssignment(source: Source, start: number, doubt: Doubt | undefined): Assignment {
  const { text } = source;
  const nameStart = start + matchAt(EXPORT, text, start).length;
  const name = matchAt(NAME, text, nameStart);
  const keyEnd = nameStart + name.length;
  const sign = matchAt(SIGN, text, keyEnd);
  if (name === "" || sign === "") throw noEntry(source, keyEnd, name === "" ? "a name" : "'='");
  const value = scanValue(text, keyEnd + sign.length);
  const trap = trapIn(text, value, abridge(name));
  if (trap !== undefined) doubt?.(trap.reason, placeWithoutText(source, trap.offset));
  return { name, text: value.text, start, nameStart, keyEnd, valueStart: value.start, end: value.end };
}

function trapIn(
  text: string,
  { start, end }: ScannedValue,
  name: string,
): { reason: string; offset: number } | undefined {
  const written = text.slice(start, end);
  const hasQuote = QUOTES.includes(written[0]);
  if (hasQuote && !written.includes(written[0], 1))
    return { reason: `the quote is never closed, so it is part of the value of ${name}`, offset: start };
  if (hasQuote || text[end] !== "#" || (written === "" && !/\S/.test(text.charAt(end + 1)))) return undefined;
  const reason = `this # starts a comment, which cuts the value of ${name} short; put the value in quotes, or a space before the #`;
  return { reason, offset: end };
}

function noEntry(source: Source, offset: number, expected: string): SObjectError {
  const { text } = source;
  const found = /[\r\n]/.test(text.charAt(offset)) ? "the end of the line" : describeCharacter(text, offset);
  const hint =
    text[offset] === "\0"
      ? "this may be UTF-16 without a byte-order mark"
      : "write NAME=value, or # before a comment";
  const reason = `this line is no entry: expected ${expected}, found ${found}; ${hint}`;
  return newError("syntax", reason, { expected, found }, placeWithoutText(source, offset));
}

/** These files hold secrets, and messages end up in logs. */
function placeWithoutText(source: Source, offset: number): Place {
  const { excerpt: _, ...place } = source.place(offset);
  return place;
}
