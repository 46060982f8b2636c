import { isDictionary } from "../../model/arrays/arrays.js";
import { bigintOf, epochOf, foreignTextOf } from "../../model/conventions.js";
import { floatLiteral, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import { describeType } from "../../model/types.js";
import { ArrayValue, Binary, bare, Classed, Template, type Value } from "../../model/values.js";
import { encodeBase64 } from "../../serialize/base64.js";
import type { WriteContext } from "../../serialize/WriteContext.js";

export function writeJson(value: Value, context: WriteContext, pretty: boolean): string {
  return new JsonWriter(context, pretty).value(value, "\n");
}

class JsonWriter {
  constructor(
    private readonly context: WriteContext,
    private readonly pretty: boolean,
  ) {}

  /** `lineStart` is the line break and indentation of the line that the value starts on. */
  value(value: Value, lineStart: string): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (value === null || typeof value === "boolean" || isInt(value)) return String(value);
    if (value instanceof ArrayValue) return this.array(value, lineStart);
    if (value instanceof Classed) return this.classed(value, lineStart);
    if (isNumeric(value)) {
      if (Number.isFinite(toDouble(value))) return floatLiteral(toDouble(value));
      throw this.context.refusal(`the float ${numberText(value)}`);
    }
    if (value instanceof Binary) {
      this.context.simplify("binary", "has no bytes, so a binary object is written as a base 64 string");
      return `"${encodeBase64(value.bytes)}"`;
    }
    const what =
      value instanceof Template ? "a string with references" : `an object of type ${describeType(value)}`;
    throw this.context.refusal(`${what}; evaluate it first`);
  }

  private classed(classed: Classed, lineStart: string): string {
    const { className, value } = classed;
    const text = foreignTextOf(classed);
    if (text !== undefined) return JSON.stringify(text);
    const integer = bigintOf(classed, this.context.limits);
    if (integer !== undefined) return String(integer);
    const milliseconds = epochOf(classed);
    if (milliseconds !== undefined) {
      this.context.simplify("time", "has no times, so a time is written as a string");
      return `"${new Date(milliseconds).toISOString().replace(".000", "")}"`;
    }
    this.context.refuseIfAddress(classed);
    const isKeyed = value instanceof ArrayValue && (value.values.length === 0 || isDictionary(value));
    if (className !== "dict" || !isKeyed)
      this.context.simplify("class", `has no classes, so {${className}} is dropped`);
    const isEmptyObject =
      (className === "dict" || className === "map") && isKeyed && value.values.length === 0;
    return isEmptyObject ? "{}" : this.value(value, lineStart);
  }

  private array(array: ArrayValue, lineStart: string): string {
    const { context, pretty } = this;
    const { keys, values } = array;
    if (keys !== null && !isDictionary(array))
      throw context.refusal("an array that mixes elements with and without keys");
    const inner = pretty ? `${lineStart}  ` : "";
    const names = keys === null || keys.areStrings ? undefined : new Map<string, Value>();
    let text = "";
    context.enter(array);
    for (let i = 0; i < values.length; i++) {
      context.moveTo(i);
      text += i === 0 ? inner : `,${inner}`;
      if (keys !== null)
        text += JSON.stringify(names ? this.name(keys.list[i], names) : keys.list[i]) + (pretty ? ": " : ":");
      text += this.value(values[i], inner);
    }
    context.leave();
    if (pretty && values.length > 0) text += lineStart;
    return keys === null ? `[${text}]` : `{${text}}`;
  }

  /** The string for a key. `names` holds those of the keys before it, so that two cannot merge unnoticed. */
  private name(key: Value, names: Map<string, Value>): string {
    let name = foreignTextOf(key);
    if (name === undefined) {
      const data = bare(key);
      if (typeof data === "object" && !isNumeric(data))
        throw this.context.refusal(`a key of type ${describeType(key)}`);
      this.context.simplify(
        "key",
        `has only string keys, so a key of type ${describeType(key)} is written as a string`,
      );
      name = isNumeric(data) ? numberText(data) : String(data);
    }
    const earlier = names.get(name);
    if (earlier !== undefined && describeType(earlier) !== describeType(key))
      throw this.context.refusal(`two keys that both become "${name}"`);
    names.set(name, key);
    return name;
  }
}
