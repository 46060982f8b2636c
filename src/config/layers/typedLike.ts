import { unpackAll } from "../../api/serialization.js";
import { callOf } from "../../engine/analysis/calls.js";
import { declarationOf } from "../../engine/declarations/lookUp.js";
import { readJson } from "../../formats/json/readJson.js";
import { Evaluation } from "../../interpreter/Evaluation.js";
import { anyInteger, checkWellFormed, foreignText, foreignTextOf } from "../../model/conventions.js";
import { newError, SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { Budget } from "../../model/limits/Budget.js";
import { float, isInt, isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import {
  ArrayValue,
  Binary,
  bare,
  classOf,
  Expr,
  Template,
  type Value,
  withClass,
} from "../../model/values.js";
import { FILE_FUNCTIONS } from "../functions.js";
import type { ConfigSettings } from "../settings.js";
import type { Entry } from "../tree/Entry.js";

/** A way to read text, which gives undefined if it does not fit. */
type Reading = readonly [expected: string, read: (text: string) => Value | undefined];

const EXAMPLES: Readonly<Record<string, Value>> = { string: "", bool: false, int: 0, float: 0.5 };
const STANDARD_CLASSES: Readonly<Record<string, string>> = {
  time: "a time, such as 2027-01-31T12:00Z",
  decimal: "a decimal number",
  bigint: "a whole number",
};

/**
 * A value of the type that a computed entry has, if its text shows that. Such an entry need not be evaluated,
 * so a variable can replace a secret whose file is absent.
 */
export function exampleOf({ written }: Entry, settings: ConfigSettings): Value | undefined {
  if (written instanceof Template) return "";
  if (!(written instanceof Expr) || written.operator !== Op.CALL) return undefined;
  const { name } = callOf(written);
  const functions = { ...FILE_FUNCTIONS, ...settings.functions };
  const signatures = typeof name === "string" ? declarationOf(name, { functions })?.signatures : undefined;
  const types = new Set(signatures?.map(({ result }) => (result.kind === "named" ? result.name : "any")));
  return types.size === 1 ? EXAMPLES[[...types][0]] : undefined;
}

/** The text of the variable `name` as a value of the example's type. No message repeats the text. */
export function typedLike(example: Value, text: string, name: string, settings: ConfigSettings): Value {
  checkWellFormed(text);
  const [expected, read] = readingFor(example, settings);
  try {
    const value = read(text);
    if (value !== undefined) return value;
  } catch (error) {
    if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
  }
  const reason = `the variable ${text.trim() === "" ? "is empty, but " : ""}must be ${expected}, like the value that it replaces`;
  throw newError("bad_override", reason, { name, expected });
}

function readingFor(example: Value, settings: ConfigSettings): Reading {
  const { hooks, limits, numbers } = settings;
  const className = classOf(example);
  const cast = (value: Value): Value =>
    new Evaluation(hooks, new Budget(limits), numbers).cast(
      unpackAll(withClass(value, className), hooks),
      className as string,
    );
  if (className !== null && Object.hasOwn(STANDARD_CLASSES, className))
    return [STANDARD_CLASSES[className], (text) => cast(text.trim())];
  if (foreignTextOf(example) !== undefined) return ["text", foreignText];
  const [expected, read] = classlessReadingFor(example, settings);
  if (className === null || className === "dict") return [expected, read];
  return [
    `${expected}, of the class ${className}`,
    (text) => {
      const value = read(text);
      return value === undefined ? undefined : cast(value);
    },
  ];
}

function classlessReadingFor(example: Value, { limits }: ConfigSettings): Reading {
  const data = bare(example);
  if (typeof data === "boolean") return ["true or false", readBool];
  if (data instanceof Binary) return ["bytes, which no variable can hold", () => undefined];
  if (isNumeric(data)) {
    const read = (text: string): Value | undefined => {
      if (isInt(data) && /^(?:[-+]?\d+|0x[\da-f]+|0o[0-7]+)$/i.test(text))
        return anyInteger(BigInt(text), limits);
      const isNumber =
        /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
      return isNumber ? float(Number(text)) : undefined;
    };
    return ["a number", (text) => read(text.trim())];
  }
  if (!(data instanceof ArrayValue)) return ["text", foreignText];
  const wantsKeys = hasKeys(example);
  return [
    wantsKeys ? 'a JSON object, such as {"a": 1}' : 'a JSON list, such as ["a", "b"]',
    (text) => {
      const value = readJson(new Source(text), limits);
      return bare(value) instanceof ArrayValue && hasKeys(value) === wantsKeys ? value : undefined;
    },
  ];
}

function hasKeys(array: Value): boolean {
  return (bare(array) as ArrayValue).keys !== null || classOf(array) === "dict" || classOf(array) === "map";
}

function readBool(text: string): boolean | undefined {
  if (/^\s*(?:true|yes|on|1)\s*$/i.test(text)) return true;
  return /^\s*(?:false|no|off|0)\s*$/i.test(text) ? false : undefined;
}
