import { arrayOf } from "../../model/arrays/arrays.js";
import { bigintOf, EMPTY_DICT, epochOf, foreignTextOf } from "../../model/conventions.js";
import { floatLiteral, isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { ArrayValue, Binary, Classed, type Value } from "../../model/values.js";
import { encodeBase64 } from "../../serialize/base64.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { instantText } from "../instants.js";
import {
  refuseIfMixed,
  timeAsString,
  unevaluated,
  withoutClass,
  writeElements,
  writeEntries,
} from "../plainer.js";
import { type Plain, spellFlow } from "./layOut.js";
import { isOwnTag, NULL_KEY } from "./scalars.js";

/** A tag that is kept as a class. The braces after it stand for an empty mapping. */
const TAG_CLASS =
  /^(!!?(?:[\w\-#;/?:@&=+$.~*'()]|%[\da-fA-F]{2})+|!<[\w\-#;/?:@&=+$,.!~*'()[\]%]+>)( \{\})?$/;

/** Applies the third law, so that laying out the result cannot fail. */
export function toPlain(value: Value, context: WriteContext): Plain {
  const text = foreignTextOf(value);
  if (text !== undefined) return { text };
  if (value === null || typeof value === "boolean" || isInt(value)) return { literal: String(value) };
  if (isNumeric(value)) return { literal: spellFloat(toDouble(value)) };
  if (value instanceof Classed) return classedToPlain(value, context);
  if (value instanceof Binary) {
    if (value.id !== null) context.simplify("binary_id", "has no ids for bytes, so the id is dropped");
    return { tag: "!!binary", text: encodeBase64(value.bytes) };
  }
  if (!(value instanceof ArrayValue)) throw unevaluated(value, context);
  refuseIfMixed(value, context);
  const convert = (part: Value): Plain => toPlain(part, context);
  if (value.keys === null) return { elements: writeElements(value, context, convert) };
  return { entries: writeEntries(value, context, convert, (key) => spellKey(key, context)) };
}

/** A key is spelled so that it can stand in a block and between braces. */
export function spellKey(key: Value, context: WriteContext): string {
  const isNull =
    key instanceof Classed && key.className === NULL_KEY.className && key.value === NULL_KEY.value;
  return spellFlow(toPlain(isNull ? null : key, context));
}

function classedToPlain(classed: Classed, context: WriteContext): Plain {
  const { className, value } = classed;
  const integer = bigintOf(classed, context.limits);
  if (integer !== undefined) return { literal: String(integer) };
  const milliseconds = epochOf(classed);
  if (milliseconds !== undefined) {
    const literal = instantText(milliseconds);
    return literal ? { tag: "!!timestamp", literal } : { text: timeAsString(milliseconds, context) };
  }
  const isList = value instanceof ArrayValue && value.keys === null;
  if (className === "set" && isList) {
    const keys = value.values.map((element) => element ?? NULL_KEY);
    const members = arrayOf(
      keys,
      keys.map(() => null),
    );
    return { tag: "!!set", ...(keys.length > 0 ? toPlain(members, context) : { entries: [] }) };
  }
  const [, tag, braces] = TAG_CLASS.exec(className) ?? [];
  if (tag !== undefined && isOwnTag(tag)) {
    if (braces && isList && value.length === 0) return { tag, entries: [] };
    if (
      braces
        ? value instanceof ArrayValue && !isList
        : typeof value === "string" || value instanceof ArrayValue
    )
      return { tag, ...toPlain(value, context) };
  }
  const data = withoutClass(classed, context);
  return data === EMPTY_DICT ? { entries: [] } : toPlain(data, context);
}

/** YAML 1.1 takes a number for a float only if it has a period. */
function spellFloat(number: number): string {
  return floatLiteral(number)
    .replace(/inf|nan/, ".$&")
    .replace(/^(-?\d)e/, "$1.0e");
}
