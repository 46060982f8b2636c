import type { Keys } from "../../model/arrays/Keys.js";
import { bigintOf, epochOf } from "../../model/conventions.js";
import { fitsInt64, isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { describeType } from "../../model/types.js";
import { ArrayValue, Binary, Classed, type Numeric, Template, type Value } from "../../model/values.js";
import { encodeBase64 } from "../../serialize/base64.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { canonicalIp } from "./canonicalIp.js";
import { entryNames } from "./entryNames.js";
import { dropClass, scalarText } from "./plainerForms.js";
import { spellString } from "./strings.js";
import { spellTimeStamp } from "./timeStamps.js";
import { isElement } from "./xml/elements.js";
import { XmlWriter } from "./xml/XmlWriter.js";

/** With an `eol`, the layout is a server's: a line for each top-level element, and no space within it. */
export function writeCommuniGate(value: Value, context: WriteContext, eol: string | undefined): string {
  return new CommuniGateWriter(context).value(value, eol) + (eol ?? "");
}

class CommuniGateWriter {
  /** Records of one shape share their keys, which are therefore checked and spelled only once. */
  private readonly spelledKeys = new Map<Keys, (string | undefined)[]>();

  constructor(private readonly context: WriteContext) {}

  value(value: Value, eol?: string): string {
    if (typeof value === "string") return spellString(value);
    if (isInt(value)) return `#${value}`;
    if (value instanceof ArrayValue)
      return value.keys === null ? this.array(value, eol) : this.dictionary(value, value.keys, eol);
    if (value instanceof Classed) return this.classed(value, eol);
    if (value === null) return "#NULL#";
    const { context } = this;
    if (typeof value === "boolean") {
      context.simplify("bool", "has no booleans, so they are written as YES and NO");
      return scalarText(value);
    }
    if (isNumeric(value)) {
      context.simplify("float", "has only integers, so a float is written as a string");
      return spellString(scalarText(value));
    }
    if (value instanceof Binary) {
      if (value.id !== null)
        context.simplify("binary_id", "has only plain bytes, so their type id is dropped");
      return `[${encodeBase64(value.bytes)}]`;
    }
    const symbolic =
      value instanceof Template ? "a string with references" : `an object of type ${describeType(value)}`;
    throw context.refusal(`${symbolic}; evaluate it first`);
  }

  private classed(classed: Classed, eol: string | undefined): string {
    const { context } = this;
    const { className, value } = classed;
    const milliseconds = epochOf(classed);
    if (milliseconds !== undefined) return this.time(milliseconds, toDouble(value as Numeric));
    if (className === "timebound" && (value === "past" || value === "future"))
      return `#T${value.toUpperCase()}`;
    const address = className === "ip" && typeof value === "string" ? canonicalIp(value) : undefined;
    if (address !== undefined) return `#I${address}`;
    if (isElement(classed)) return new XmlWriter(context).element(value as ArrayValue);

    context.refuseIfAddress(classed);
    const isEmpty = value instanceof ArrayValue && value.values.length === 0;
    const hasKeys = value instanceof ArrayValue && value.keys !== null;
    if (className !== "dict" || !(isEmpty || hasKeys)) dropClass(className, context);
    if (isEmpty && (className === "dict" || className === "map")) return "{}";
    const integer = bigintOf(classed, context.limits);
    return integer !== undefined && fitsInt64(integer) ? `#${integer}` : this.value(value, eol);
  }

  private time(milliseconds: number, exact: number): string {
    const stamp = spellTimeStamp(milliseconds);
    if (stamp === undefined) {
      this.context.simplify("time", "has only the years 1970 to 9999, so this time is written as a string");
      return `"${new Date(milliseconds).toISOString().replace(".000", "")}"`;
    }
    if (exact % 1000 !== 0)
      this.context.simplify("time_fraction", "has only whole seconds, so the fraction is dropped");
    return `#T${stamp}`;
  }

  private array(array: ArrayValue, eol: string | undefined): string {
    const { context } = this;
    const { values } = array;
    if (values.length === 0) return "()";
    const lineStart = eol === undefined ? "" : `${eol} `;
    const separator = `,${lineStart}`;
    let text = "(";
    context.enter(array);
    for (let i = 0; i < values.length; i++) {
      context.moveTo(i);
      text += (i === 0 ? lineStart : separator) + this.value(values[i]);
    }
    context.leave();
    return `${text}${eol ?? ""})`;
  }

  private dictionary(dictionary: ArrayValue, keys: Keys, eol: string | undefined): string {
    const { context } = this;
    const { values } = dictionary;
    let text = "{";
    context.enter(dictionary);
    const names = this.spell(keys);
    for (let i = 0; i < values.length; i++) {
      if (names[i] === undefined) continue;
      context.moveTo(i);
      const value = this.value(values[i]);
      text += eol === undefined ? `${names[i]}=${value};` : `${eol} ${names[i]} = ${value};`;
    }
    context.leave();
    return `${text}${eol ?? ""}}`;
  }

  private spell(keys: Keys): (string | undefined)[] {
    let spelled = this.spelledKeys.get(keys);
    if (spelled === undefined) {
      spelled = entryNames(keys.list, this.context).map((name) =>
        name === undefined ? name : spellString(name),
      );
      this.spelledKeys.set(keys, spelled);
    }
    return spelled;
  }
}
