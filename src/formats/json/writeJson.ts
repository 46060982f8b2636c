import { bigintOf, EMPTY_DICT, epochOf, foreignTextOf } from "../../model/conventions.js";
import { floatLiteral, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import { ArrayValue, Binary, Classed, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import {
  bytesAsString,
  keyAsString,
  refuseIfMixed,
  timeAsString,
  unevaluated,
  withoutClass,
} from "../plainer.js";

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
    if (value instanceof Binary) return `"${bytesAsString(value, this.context)}"`;
    throw unevaluated(value, this.context);
  }

  private classed(classed: Classed, lineStart: string): string {
    const text = foreignTextOf(classed);
    if (text !== undefined) return JSON.stringify(text);
    const integer = bigintOf(classed, this.context.limits);
    if (integer !== undefined) return String(integer);
    const milliseconds = epochOf(classed);
    if (milliseconds !== undefined) return `"${timeAsString(milliseconds, this.context)}"`;
    const data = withoutClass(classed, this.context);
    return data === EMPTY_DICT ? "{}" : this.value(data, lineStart);
  }

  private array(array: ArrayValue, lineStart: string): string {
    const { context, pretty } = this;
    const { keys, values } = array;
    refuseIfMixed(array, context);
    const inner = pretty ? `${lineStart}  ` : "";
    const names = keys === null || keys.areStrings ? undefined : new Map<string, Value>();
    let text = "";
    context.enter(array);
    for (let i = 0; i < values.length; i++) {
      context.moveTo(i);
      text += i === 0 ? inner : `,${inner}`;
      if (keys !== null)
        text +=
          JSON.stringify(names ? keyAsString(keys.list[i], names, context) : keys.list[i]) +
          (pretty ? ": " : ":");
      text += this.value(values[i], inner);
    }
    context.leave();
    if (pretty && values.length > 0) text += lineStart;
    return keys === null ? `[${text}]` : `{${text}}`;
  }
}
