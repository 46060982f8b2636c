import { Decimal } from "decimal.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { anyInteger, bigintOf, epochOf } from "../../model/conventions.js";
import { decimalValue, parseDecimal } from "../../model/decimals.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { float, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import { Binary, bare, Classed, classOf, isSymbolic, isText, type Value } from "../../model/values.js";
import { declareAll } from "../declarations/Declaration.js";
import { dictionaryKeys } from "../runtime/containers.js";
import { isValue, type Operand } from "../runtime/operands.js";
import { asDouble, plainNumber, plainString } from "./arguments.js";
import { textOf } from "./strings.js";

const STEPS_PER_PARSE = 20;
const NUMBER_TEXT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const BOOL_TEXT = /^(?:(true|yes|on|1)|false|no|off|0)$/i;

function notA(type: string, text: string, advice: string = ""): SObjectError {
  const reason = `'${abridge(text)}' cannot be converted to ${type}${advice}`;
  return newError("bad_conversion", reason, { from: "string", to: type });
}

function toInteger([operand]: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const { budget } = evaluation;
  if (!isValue(operand)) return undefined;
  const data =
    classOf(operand) === "time" ? epochOf(evaluation.hooks.epochTime(operand as Classed)) : bare(operand);
  if (isInt(data) || typeof data === "boolean") return typeof data === "boolean" ? Number(data) : data;
  if (isNumeric(data)) {
    if (!Number.isFinite(toDouble(data))) throw notA("int", numberText(data));
    return anyInteger(BigInt(Math.trunc(toDouble(data))), budget.limits);
  }
  if (typeof data !== "string") return undefined;
  const text = data.trim();
  budget.step(STEPS_PER_PARSE + text.length);
  const integer = bigintOf(new Classed("bigint", text), budget.limits);
  if (integer === undefined && !NUMBER_TEXT.test(text)) throw notA("int", data);
  if (integer !== undefined) return anyInteger(integer, budget.limits);
  const digits = parseDecimal(text, budget.limits).toFixed(0, Decimal.ROUND_DOWN);
  budget.convert(digits);
  return anyInteger(BigInt(digits), budget.limits);
}

function toFloat([operand]: readonly Operand[], { budget }: Evaluation): Value | undefined {
  const data = isValue(operand) ? bare(operand) : undefined;
  if (typeof data === "boolean" || isNumeric(data))
    return float(typeof data === "boolean" ? Number(data) : toDouble(data));
  if (typeof data !== "string") return undefined;
  budget.scan(data.length);
  if (!NUMBER_TEXT.test(data.trim()) || !Number.isFinite(Number(data))) throw notA("float", data);
  return float(Number(data));
}

function toDecimal([operand]: readonly Operand[], { budget }: Evaluation): Value | undefined {
  const number = plainNumber(operand);
  const text = number === undefined ? plainString(operand) : numberText(number);
  if (text === undefined) return undefined;
  budget.convert(text);
  return decimalValue(parseDecimal(text.trim(), budget.limits), budget.limits);
}

function toBool([operand]: readonly Operand[], evaluation: Evaluation): boolean | undefined {
  const data = isValue(operand) ? bare(operand) : undefined;
  if (typeof data === "boolean") return data;
  const number = asDouble(operand, evaluation);
  if (number !== undefined && !Number.isNaN(number)) return number !== 0;
  if (typeof data !== "string") return undefined;
  evaluation.budget.scan(data.length);
  const match = BOOL_TEXT.exec(data.trim());
  if (match === null) throw notA("bool", data, "; write true, false, yes, no, on, off, 1 or 0");
  return match[1] !== undefined;
}

const KINDS = [
  "nil",
  "bool",
  "number",
  "string",
  "bytes",
  "time",
  "list",
  "dictionary",
  "expression",
] as const;

function kindOf([operand]: readonly Operand[], evaluation: Evaluation): (typeof KINDS)[number] {
  if (isValue(operand)) {
    const [data, className] = [bare(operand), classOf(operand)];
    if (isSymbolic(operand)) return "expression";
    if (className === "time") return "time";
    if (data === null) return "nil";
    if (typeof data === "boolean") return "bool";
    if (isNumeric(data)) return "number";
    if (isText(data)) return className === "decimal" || className === "bigint" ? "number" : "string";
    if (data instanceof Binary) return className === "text" ? "string" : "bytes";
  }
  return dictionaryKeys(operand, evaluation) === null ? "list" : "dictionary";
}

export const CONVERSION_FUNCTIONS = declareAll(
  {
    signature: `type(x: any): ${KINDS.map((kind) => `"${kind}"`).join(" | ")}`,
    doc: "The kind of `x`. Ints, floats, decimals and bigints are all numbers.",
    apply: kindOf,
  },
  {
    signature: "string(x: any): string",
    doc: "The text that `x` has within a string.",
    apply: ([operand], evaluation) => textOf(operand, evaluation),
  },
  {
    signature: "int(x: number | bool | string | time): int",
    doc: "A number, a bool or the text of a number, cut toward zero; the milliseconds of a time.",
    takes: "a number, a bool, a time or the text of a number",
    apply: toInteger,
  },
  {
    signature: "float(x: number | bool | string): float",
    doc: "A number, a bool or the text of a number, as a float.",
    takes: "a number, a bool or the text of a number",
    apply: toFloat,
  },
  {
    signature: "decimal(x: number | string): decimal",
    doc: "A number or the text of a number, as a decimal. A float counts as it is written, so 0.1 is exact.",
    takes: "a number or the text of a number",
    vet: { x: (text, evaluation) => toDecimal([text], evaluation) },
    apply: toDecimal,
  },
  {
    signature: "bool(x: bool | number | string): bool",
    doc: "True for `true`, `yes`, `on` and `1`, and false for `false`, `no`, `off` and `0`, in any case. Other text is an error. A number is true unless it is zero.",
    vet: { x: (text, evaluation) => toBool([text], evaluation) },
    apply: toBool,
  },
);
