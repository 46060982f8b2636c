import type { Evaluation } from "../../interpreter/Evaluation.js";
import { checkWellFormed } from "../../model/conventions.js";
import { wrap } from "../../model/hooks/handle.js";
import type { Budget } from "../../model/limits/Budget.js";
import { sliceText, textLength } from "../../model/text/characters.js";
import { stringOf } from "../../model/text/stringOf.js";
import { Classed } from "../../model/values.js";
import { StdEnv } from "../../StdEnv/StdEnv.js";
import { type Apply, declareAll } from "../declarations/Declaration.js";
import { itemsOf } from "../runtime/containers.js";
import { type Operand, RuleArray, toOperand, toStoredValue, toValue } from "../runtime/operands.js";
import { asCount, onStrings, plainString } from "./arguments.js";
import { isLike } from "./isLike.js";
import { searchFor } from "./searchFor.js";

/** Asking the environment for a text, such as that of a time, takes about as long as this many steps. */
const STEPS_PER_HOOK = 20;

/** The text that stands for an operand within a string. */
export function textOf(operand: Operand, evaluation: Evaluation): string {
  const { hooks, budget } = evaluation;
  // The standard hook has an answer only for a time, so nothing else needs an SObject.
  if (hooks.env.str === StdEnv.prototype.str && !(operand instanceof Classed))
    return stringOf(toValue(operand, evaluation), budget);
  budget.step(STEPS_PER_HOOK);
  const value = toStoredValue(operand, evaluation);
  return hooks.env.str(wrap(value, hooks.binding)) ?? stringOf(value, budget);
}

function transforming(transform: (text: string) => string): Apply {
  return onStrings(([text], budget) => {
    budget.buildChars(text.length);
    return transform(text);
  });
}

/** Counted first, so that an oversized result is refused before it is built. */
function countPieces(text: string, separator: string, budget: Budget): number {
  const next = searchFor(separator, text);
  let count = 1;
  if (separator === "") {
    budget.index(text);
    count = textLength(text);
  } else for (let at = next(0); at !== -1; at = next(at + separator.length)) count++;
  budget.step(count);
  return count;
}

function pieces(text: string, separator: string): string[] {
  if (separator === "") return [...text];
  const next = searchFor(separator, text);
  const found: string[] = [];
  let start = 0;
  for (let at = next(0); at !== -1; at = next(start)) {
    found.push(text.slice(start, at));
    start = at + separator.length;
  }
  found.push(text.slice(start));
  return found;
}

function padding(pad: (text: string, filling: string) => string): Apply {
  return ([textGiven, lengthGiven, fillGiven = " "], evaluation) => {
    const [text, length, fill] = [
      plainString(textGiven),
      asCount(lengthGiven, evaluation),
      plainString(fillGiven),
    ];
    if (text === undefined || length === undefined || !fill) return undefined;
    const { budget } = evaluation;
    budget.index(text);
    const missing = length - textLength(text);
    if (missing <= 0) return text;
    budget.index(fill);
    const fillLength = textLength(fill);
    const [times, rest] = [
      Math.floor(missing / fillLength),
      sliceText(fill, 0, missing % fillLength) as string,
    ];
    budget.buildChars(text.length + times * fill.length + rest.length);
    budget.scan(missing);
    return pad(text, fill.repeat(times) + rest);
  };
}

/** `encodeURIComponent` leaves these, though RFC 3986 reserves them. */
const SUB_DELIMITERS = /[!'()*]/g;
/** So much is encoded at a time, so that an oversized result is refused early. */
const CHUNK = /.{1,4096}/gsu;

function urlEncode([text]: readonly string[], budget: Budget): string {
  checkWellFormed(text);
  return text.replace(CHUNK, (chunk) => {
    const encoded = encodeURIComponent(chunk).replace(
      SUB_DELIMITERS,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
    );
    budget.step((encoded.length - chunk.length) / 2);
    budget.buildChars(encoded.length);
    return encoded;
  });
}

export const STRING_FUNCTIONS = declareAll(
  {
    signature: "upper(text: string): string",
    doc: "The text in upper case.",
    apply: transforming((text) => text.toUpperCase()),
  },
  {
    signature: "lower(text: string): string",
    doc: "The text in lower case.",
    apply: transforming((text) => text.toLowerCase()),
  },
  {
    signature: "trim(text: string): string",
    doc: "The text without white space at either end.",
    apply: transforming((text) => text.trim()),
  },
  {
    signature: "starts_with(text: string, start: string): bool",
    doc: "Whether the text starts so.",
    apply: onStrings(([text, start]) => text.startsWith(start)),
  },
  {
    signature: "ends_with(text: string, end: string): bool",
    doc: "Whether the text ends so.",
    apply: onStrings(([text, end]) => text.endsWith(end)),
  },
  {
    signature: "split(text: string, separator: string): list<string>",
    doc: 'The pieces between the separators; with `""`, the characters.',
    apply: onStrings(([text, separator], budget) => {
      budget.buildArray(countPieces(text, separator, budget));
      return new RuleArray(null, pieces(text, separator));
    }),
  },
  {
    signature: "replace(text: string, from: string, to: string): string",
    doc: "The text with every `from` replaced, literally.",
    apply: onStrings(([text, from, to], budget) => {
      if (from === "") return text;
      budget.buildChars(text.length + (countPieces(text, from, budget) - 1) * (to.length - from.length));
      return pieces(text, from).join(to);
    }),
  },
  {
    signature: "join(array: array<any>, separator?: string): string",
    doc: 'The elements as one string. The separator defaults to `""`.',
    apply([array, separatorGiven = ""], evaluation) {
      const [items, separator] = [itemsOf(array, evaluation), plainString(separatorGiven)];
      if (items === undefined || separator === undefined) return undefined;
      evaluation.budget.step(items.length);
      const texts = Array.from(items, (item, i) => {
        const text = textOf(toOperand(item, evaluation), evaluation);
        evaluation.budget.buildChars(text.length + (i === 0 ? 0 : separator.length));
        return text;
      });
      return texts.join(separator);
    },
  },
  {
    signature: "like(text: string, pattern: string): bool",
    doc: "Whether the whole text fits the pattern, in which `*` is any text and `?` is one character. Case counts.",
    apply: onStrings(([text, pattern], budget) => isLike(text, pattern, budget)),
  },
  {
    signature: "pad_start(text: string, length: int, fill?: string): string",
    doc: "The text, filled at its start up to the length, by default with spaces.",
    takes: "a string, a length, and optionally a string that is not empty",
    apply: padding((text, filling) => filling + text),
  },
  {
    signature: "pad_end(text: string, length: int, fill?: string): string",
    doc: "The text, filled at its end up to the length, by default with spaces.",
    takes: "a string, a length, and optionally a string that is not empty",
    apply: padding((text, filling) => text + filling),
  },
  {
    signature: "url_encode(text: string): string",
    doc: "The text for a part of a URL. All but ASCII letters, digits and `-._~` becomes `%XX`, by its UTF-8.",
    apply: onStrings(urlEncode),
  },
);
