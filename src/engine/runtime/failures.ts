import type { Messages } from "../../model/errors/messages.js";
import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, SObjectError } from "../../model/errors/SObjectError.js";
import { describeJs, isSet } from "../../model/js/kinds.js";
import { OPERATORS, Op, type Operator } from "../../model/operators.js";
import { ArrayValue, type Value } from "../../model/values.js";
import { writeText } from "../../serialize/text/writeText.js";
import {
  describeOperand,
  isInstance,
  isOpaque,
  isValue,
  OnDemand,
  type Operand,
  RuleArray,
} from "./operands.js";

// What a strict evaluation throws where Appendix B would leave an expression in place.

export const CONVERT_ADVICE = "give it a plain form with the option convert";

/** The functions of `simple-objects/extras`, which the main entry point must not load. */
const EXTRAS = ["matches", "extract", "replace_matches", "satisfies", "in_cidr"];

export function spell(value: Value): string {
  return abridge(writeText(value, { style: "spaced", charset: "unicode" }));
}

function withSuggestion<Id extends "unknown_variable" | "unknown_key" | "unknown_function">(
  id: Id,
  reason: string,
  args: Messages[Id],
  suggestion: string | undefined,
  shown: string | undefined = suggestion,
): SObjectError {
  return suggestion === undefined
    ? new SObjectError(id, reason, args)
    : new SObjectError(id, `${reason}; did you mean ${shown}?`, { ...args, suggestion });
}

export function unknownVariable(name: string, known: Iterable<unknown>): SObjectError {
  if (name === "it") {
    const reason =
      "unknown variable $it; it is the element in a loop such as map, unless that names its element, as map(x: $x) does";
    return newError("unknown_variable", reason, { name });
  }
  const suggestion = nearest(name, known);
  return withSuggestion(
    "unknown_variable",
    `unknown variable $${abridge(name)}`,
    { name },
    suggestion,
    `$${suggestion}`,
  );
}

export function unknownKey(container: Operand, key: Value, known: Iterable<unknown>): SObjectError {
  const type = describeOperand(container);
  const args = { key: typeof key === "string" ? key : spell(key), type };
  const shown =
    typeof key === "string"
      ? abridge(key)
      : typeof key === "object" && key !== null
        ? "of that kind"
        : spell(key);
  if (!type.endsWith("array") && key !== "length")
    return newError("unknown_key", `no key ${shown}: a value of type ${type} has none`, args);
  const keys = [...known];
  if (typeof key === "string" && keys.some((other) => typeof other === "number" && String(other) === key))
    return newError(
      "unknown_key",
      `unknown key "${shown}"; the key is the number ${shown}, so convert the text with int()`,
      args,
    );
  const suggestion =
    typeof key === "string" ? (nearest(key, keys) ?? (key === "length" ? "length()" : undefined)) : undefined;
  return withSuggestion("unknown_key", `unknown key ${shown}`, args, suggestion);
}

export function missingElement(sequence: Operand, index: unknown): SObjectError {
  const type = describeOperand(sequence);
  return newError("unknown_key", `this ${type} has no element ${index}`, {
    key: String(index),
    type,
  });
}

export function unknownFunction(name: string, known: readonly string[]): SObjectError {
  if (EXTRAS.includes(name)) {
    const advice = 'import { extras } from "simple-objects/extras", and pass them as the option functions';
    return newError("unknown_function", `${name}() is not built in; ${advice}`, { name });
  }
  // A hyphen belongs to the word after it.
  const suggestion =
    name.startsWith("-") && known.includes(name.slice(1)) ? `- ${name.slice(1)}` : nearest(name, known);
  return withSuggestion("unknown_function", `unknown function ${abridge(name)}`, { name }, suggestion);
}

export function badOperands(operator: Operator, operands: readonly Operand[]): SObjectError {
  const { sign } = OPERATORS[operator];
  const shown = operator === Op.INDEX ? [operands[0], ...(operands[1] as ArrayValue).values] : operands;
  const types = shown.map(describeOperand);
  let hint = "";
  if (operator === Op.INDEX) hint = "; an index is one int or a key in quotes, and a slice two ints";
  else if (types.length > 1 && types.every((type) => type === "array"))
    hint = "; their lengths or elements do not match";
  else if (
    types.some((type) => type.startsWith("{time}")) &&
    (types.includes("int") || types.includes("float"))
  )
    hint = "; use two times, or int(time) for its milliseconds";
  else if (types.includes("string") && (types.includes("int") || types.includes("float")))
    hint = "; convert with string(), int() or float(), or add the $ of a variable";
  return newError("bad_operands", `'${sign}' does not apply to ${types.join(" and ")}${hint}`, {
    operator: sign,
    types,
  });
}

export function badArguments(name: string, expected: string, args: readonly Operand[]): SObjectError {
  const types = args.map(describeOperand);
  const advice = args.some(isOpaque) ? `; ${CONVERT_ADVICE}` : "";
  const found = types.length > 0 ? `, not ${abridge(args.map(describeArgument).join(", "))}` : "";
  return newError("bad_call", `${name}() takes ${expected}${found}${advice}`, { name, expected, types });
}

/** A function tells lists from dictionaries, which have one type. */
function describeArgument(operand: Operand): string {
  if (Array.isArray(operand)) return operand.length === 0 ? "empty list" : "list";
  if (operand instanceof RuleArray || operand instanceof ArrayValue) {
    const { length } = operand instanceof RuleArray ? operand.items : operand;
    return operand.keys !== null ? "dictionary" : length === 0 ? "empty list" : "list";
  }
  if (isValue(operand) || operand instanceof OnDemand) return describeOperand(operand);
  if (isSet(operand)) return "Set";
  return isInstance(operand) ? describeJs(operand) : "dictionary";
}
