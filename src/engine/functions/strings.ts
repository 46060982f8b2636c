import type { Evaluation } from "../../interpreter/Evaluation.js";
import { wrap } from "../../model/hooks/handle.js";
import type { Budget } from "../../model/limits/Budget.js";
import { textLength } from "../../model/text/characters.js";
import { stringOf } from "../../model/text/stringOf.js";
import { Classed } from "../../model/values.js";
import { StdEnv } from "../../StdEnv/StdEnv.js";
import { type Apply, declareAll } from "../declarations/Declaration.js";
import { itemsOf } from "../runtime/containers.js";
import { type Operand, RuleArray, toOperand, toStoredValue, toValue } from "../runtime/operands.js";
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

/** The data of a string without references, whatever its class. */
export function plainString(operand: Operand): string | undefined {
  const data = operand instanceof Classed ? operand.value : operand;
  return typeof data === "string" ? data : undefined;
}

function onStrings(apply: (strings: readonly string[], budget: Budget) => Operand | undefined): Apply {
  return (args, { budget }) => {
    const strings = args.map(plainString);
    if (strings.includes(undefined)) return undefined;
    budget.scan((strings[0] as string).length);
    return apply(strings as string[], budget);
  };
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

export const STRING_FUNCTIONS = declareAll(
  {
    signature: "string(x: any): string",
    doc: "The text that `x` has within a string.",
    apply: ([operand], evaluation) => textOf(operand, evaluation),
  },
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
);
