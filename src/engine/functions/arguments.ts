import type { Decimal } from "decimal.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { bigintOf, foreignTextOf } from "../../model/conventions.js";
import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Budget } from "../../model/limits/Budget.js";
import { isNumeric, toDouble } from "../../model/numbers.js";
import { bare, Classed, classOf, type Numeric } from "../../model/values.js";
import { decimalOf } from "../../StdEnv/decimalClass.js";
import type { Apply } from "../declarations/Declaration.js";
import { itemsOf } from "../runtime/containers.js";
import { isValue, type Operand, toOperand } from "../runtime/operands.js";

// How functions read their arguments. Each reader gives undefined for an operand of another type.

/** The data of a string without references, whatever its class, or of stored text with U+0000. */
export function plainString(operand: Operand | undefined): string | undefined {
  if (!(operand instanceof Classed)) return typeof operand === "string" ? operand : undefined;
  return typeof operand.value === "string" ? operand.value : foreignTextOf(operand);
}

export function isTime(operand: Operand): boolean {
  return operand instanceof Classed && operand.className === "time";
}

export function plainNumber(operand: Operand): Numeric | undefined {
  const data = isValue(operand) && classOf(operand) !== "time" ? bare(operand) : undefined;
  return isNumeric(data) ? data : undefined;
}

/** A number as a Decimal, if it is a decimal or all numbers are. */
export function asDecimal(operand: Operand, { numbers, budget }: Evaluation): Decimal | undefined {
  const counts =
    isValue(operand) &&
    (classOf(operand) === "decimal" || (numbers === "decimal" && classOf(operand) !== "time"));
  if (!counts) return undefined;
  budget.convert(operand);
  return decimalOf(operand, budget.limits);
}

export function asBigint(operand: Operand, { budget }: Evaluation): bigint | undefined {
  if (!(operand instanceof Classed)) return undefined;
  budget.convert(operand);
  return bigintOf(operand, budget.limits);
}

export function asDouble(operand: Operand, evaluation: Evaluation): number | undefined {
  const number = plainNumber(operand) ?? asBigint(operand, evaluation);
  return number === undefined ? asDecimal(operand, evaluation)?.toNumber() : toDouble(number);
}

/** A number without a fraction, whatever its type. */
export function asCount(operand: Operand, evaluation: Evaluation): number | undefined {
  const number = asDouble(operand, evaluation);
  return Number.isInteger(number) ? (number as number) + 0 : undefined;
}

/** The elements of an array, charged as a new array. */
export function operandsOf(array: Operand, evaluation: Evaluation): Operand[] | undefined {
  const items = itemsOf(array, evaluation);
  return items && toOperands(items, evaluation);
}

export function toOperands(items: readonly unknown[], evaluation: Evaluation): Operand[] {
  evaluation.budget.step(items.length);
  evaluation.budget.buildArray(items.length);
  const operands = new Array<Operand>(items.length);
  for (let i = 0; i < items.length; i++) operands[i] = toOperand(items[i], evaluation);
  return operands;
}

/** For a function of strings alone. Reading the first is charged. */
export function onStrings(apply: (strings: readonly string[], budget: Budget) => Operand | undefined): Apply {
  return (args, { budget }) => {
    const strings = args.map(plainString);
    if (strings.includes(undefined)) return undefined;
    budget.scan((strings[0] as string).length);
    return apply(strings as string[], budget);
  };
}

/** For an argument of the right type. `expected` completes "'x' is not …". */
export function unusable(found: string, expected: string, advice?: string): SObjectError {
  const reason = `'${abridge(found)}' is not ${expected}${advice ? `; ${advice}` : ""}`;
  return newError("unusable_argument", reason, { expected, found: abridge(found) });
}

/** The words that an argument may be, such as units. */
export class Words<Word extends string> {
  /** For a signature. */
  readonly type: string;

  constructor(
    private readonly expected: string,
    private readonly words: readonly Word[],
  ) {
    this.type = words.map((word) => `"${word}"`).join(" | ");
  }

  read(operand: Operand): Word | undefined {
    const text = plainString(operand);
    if (text === undefined || this.words.includes(text as Word)) return text as Word | undefined;
    const meant = nearest(text, this.words);
    throw unusable(
      text,
      this.expected,
      meant ? `did you mean ${meant}?` : `write one of ${this.words.join(", ")}`,
    );
  }
}
