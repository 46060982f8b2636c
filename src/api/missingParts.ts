import { lengthOf } from "../address/operations.js";
import type { Step } from "../address/Path.js";
import { symbolName } from "../model/arrays/Keys.js";
import { nearest } from "../model/errors/nearest.js";
import { abridge } from "../model/errors/printable.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { isNumeric, numberText } from "../model/numbers.js";
import { Op } from "../model/operators.js";
import { describeType } from "../model/types.js";
import { ArrayValue, bare, Expr, isSymbolic, type Value } from "../model/values.js";

// What is said of a part that is not there. It names keys and never values, which may be secrets.

/** The error for a step that leads nowhere from a container. */
export function missingPart(container: Value, step: Step, address?: string): SObjectError {
  const type = describeType(container);
  const place = address === undefined ? {} : { address };
  if (step.kind !== "key") {
    const [key, length] = [step.kind === "index" ? String(step.index) : "slice", lengthOf(container)];
    const reason =
      length === undefined
        ? `a value of type ${type} has no elements`
        : `this ${type} of length ${length} has no element ${key}`;
    return newError("unknown_key", reason, { key, type }, place);
  }
  const [key, data] = [nameOf(step.key), bare(container)];
  if (!(data instanceof ArrayValue))
    return newError("unknown_key", `no key ${key}: a value of type ${type} has none`, { key, type }, place);
  const suggestion = nearest(key, data.keys?.list.map((known) => symbolName(known) ?? known) ?? []);
  return suggestion === undefined
    ? newError("unknown_key", `unknown key ${key}`, { key, type }, place)
    : newError(
        "unknown_key",
        `unknown key ${key}; did you mean ${suggestion}?`,
        { key, type, suggestion },
        place,
      );
}

/** If the value is the selection that `get` leaves for a missing key, words that name this key. Else nothing. */
export function missingKeyNote(value: Value): string {
  let data = bare(value);
  while (data instanceof Expr && (data.operator === Op.SEL || data.operator === Op.INDEX)) {
    const [container, key] = data.operands;
    if (data.operator === Op.SEL && !isSymbolic(container) && !isSymbolic(key)) {
      const keys = bare(container) instanceof ArrayValue ? (bare(container) as ArrayValue).keys : null;
      return keys?.list.includes(key) ? "" : `: ${missingPart(container, { kind: "key", key }).reason}`;
    }
    data = bare(container);
  }
  return "";
}

function nameOf(key: Value): string {
  const data = bare(key);
  if (isNumeric(data)) return numberText(data);
  return typeof data === "object" ? `of type ${describeType(key)}` : abridge(String(data));
}
