import type { Env } from "../../../Env.js";
import { areDistinctStrings } from "../../../model/arrays/areDistinctStrings.js";
import { isDictionary, keysOf } from "../../../model/arrays/arrays.js";
import { symbolName } from "../../../model/arrays/Keys.js";
import { bigintOf } from "../../../model/conventions.js";
import type { Limits } from "../../../model/limits/limits.js";
import { fitsInt64, isInt, isIntNumber } from "../../../model/numbers.js";
import { OPERATORS, takesArguments } from "../../../model/operators.js";
import { tryDecodeUtf8 } from "../../../model/text/utf8.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  Classed,
  Expr,
  Reference,
  type Value,
  WholeFloat,
} from "../../../model/values.js";
import { instantText } from "../../instants.js";
import { Sorter } from "../order/Sorter.js";
import { totalOrder } from "../order/totalOrder.js";
import { type Atom, Kind, type Term } from "../terms.js";
import { afterStandardHook } from "./afterStandardHook.js";
import { annotatedItems, Class, elementsOf, isFreeClass, Label } from "./classes.js";
import { doubleAtom, nanAtom, singleAtom } from "./floats.js";
import { decodeRecord } from "./records.js";

/**
 * Objects as Preserves values, for one run of a reader or a writer. The mapping is one to one: an object gets
 * a form only if reading that form gives the object back, and `records.ts` holds reading to the same rule.
 */
export class Mapping {
  private madeSorter: Sorter | undefined = undefined;

  constructor(
    /** Only 2018 has single floats, and only 2024 embedded values. */
    private readonly syntax: "2018" | "2024" | "both",
    readonly limits: Limits,
    readonly env: Env | null,
  ) {}

  /** Made on first use, since most data needs none. */
  get sorter(): Sorter {
    this.madeSorter ??= new Sorter(this, totalOrder);
    return this.madeSorter;
  }

  termOf(value: Value): Term {
    if (typeof value === "string") return { kind: Kind.STRING, data: value };
    if (typeof value === "number")
      return isIntNumber(value) ? { kind: Kind.INTEGER, data: value } : doubleAtom(value);
    if (typeof value === "boolean") return { kind: Kind.BOOLEAN, data: value };
    if (typeof value === "bigint") return { kind: Kind.INTEGER, data: value };
    if (value === null) return record("null", []);
    if (value instanceof ArrayValue) {
      if (value.keys === null) return { kind: Kind.SEQUENCE, items: value.values };
      return this.isPlainDictionary(value) ? dictionary(value) : record(Label.ARRAY, entriesOf(value));
    }
    if (value instanceof Classed) {
      const settled = afterStandardHook(value, this.env) ?? value;
      return this.ownTermOf(settled) ?? record(Label.CLASS, [settled.className, settled.value]);
    }
    if (value instanceof WholeFloat) return doubleAtom(value.number);
    if (value instanceof Binary) return binaryTerm(value);
    if (value instanceof Expr) return expressionRecord(value);
    if (value instanceof Reference)
      return record(Label.REFERENCE, typeof value.name === "string" ? [value.name] : value.name.parts);
    return record(Label.STRING, value.parts);
  }

  /** Whether there are elements, and each has a key of its own. */
  isPlainDictionary(data: Bare): boolean {
    if (!(data instanceof ArrayValue) || data.keys === null) return false;
    return areDistinctStrings(data.keys) || (this.sorter.repeatedKey(data.keys) === -1 && isDictionary(data));
  }

  /** The form that Preserves itself has for an object with a class, if it has one. */
  ownTermOf(classed: Classed): Term | undefined {
    const { className, value: data } = classed;
    const items = elementsOf(data);
    switch (className) {
      case "symbol":
        return typeof data === "string" ? { kind: Kind.SYMBOL, data } : textWithNull(Kind.SYMBOL, data);
      case "text":
        return textWithNull(Kind.STRING, data);
      case "bigint":
        return bigintAtom(classed, this.limits);
      case "time":
        return timeRecord(data);
      case "set":
        return items && this.sorter.repeatedItem(items) === -1 ? { kind: Kind.SET, items } : undefined;
      case "dict":
        return items?.length === 0 || this.isPlainDictionary(data)
          ? dictionary(data as ArrayValue)
          : undefined;
      case "map":
        return data instanceof ArrayValue && this.hasNilKey(data) ? dictionary(data) : undefined;
      case Class.FLOAT:
        return this.ifInSyntax(singleAtom(data));
      case Class.NAN:
        return this.ifInSyntax(nanAtom(data));
      case Class.EMBEDDED:
        return items?.length === 1 && this.syntax !== "2018" ? { kind: Kind.EMBEDDED, items } : undefined;
      case Class.ANNOTATED:
        return items && annotatedItems(classed) && { kind: Kind.ANNOTATED, items };
      case Class.RECORD:
        return items?.length && !isFreeClass(symbolName(items[0])) ? { kind: Kind.RECORD, items } : undefined;
    }
    if (items === undefined || !isFreeClass(className)) return undefined;
    return decodeRecord(className, items, this) === undefined ? record(className, items) : undefined;
  }

  /** Whether the array is a dictionary in which one key is NIL. */
  private hasNilKey(array: ArrayValue): boolean {
    const keys = keysOf(array);
    return keys.includes(null) && this.sorter.repeatedItem(keys) === -1;
  }

  private ifInSyntax(atom: Atom | undefined): Atom | undefined {
    return atom?.kind === Kind.FLOAT && this.syntax === "2024" ? undefined : atom;
  }
}

function record(label: string, fields: readonly Value[]): Term {
  return { kind: Kind.RECORD, items: [new Classed("symbol", label), ...fields] };
}

function dictionary(array: ArrayValue): Term {
  return { kind: Kind.DICTIONARY, items: entriesOf(array) };
}

function entriesOf(array: ArrayValue): Value[] {
  const keys = keysOf(array);
  const entries = new Array<Value>(2 * keys.length);
  for (let i = 0; i < keys.length; i++) {
    entries[2 * i] = keys[i];
    entries[2 * i + 1] = array.values[i];
  }
  return entries;
}

function binaryTerm({ id, bytes }: Binary): Term {
  if (id === null) return { kind: Kind.BYTES, data: bytes };
  const body = new Binary(null, bytes);
  if (typeof id === "string") return record("mime", [new Classed("symbol", id), body]);
  return record(Label.BINARY, [id, body]);
}

/** Simple Objects text cannot spell a class on arguments, so a record or a set must never be read as them. */
function expressionRecord({ operator, operands }: Expr): Term {
  const [target, args] = operands;
  const hasClass = takesArguments(operator) && args instanceof Classed;
  const fields = hasClass ? [target, args.value, args.className] : operands;
  return record(Label.EXPRESSION, [OPERATORS[operator].sign, ...fields]);
}

/** Text without U+0000 is read as a string, so only text with it can stand for bytes. */
function textWithNull(kind: typeof Kind.STRING | typeof Kind.SYMBOL, data: Bare): Atom | undefined {
  if (!(data instanceof Binary) || data.id !== null || !data.bytes.includes(0)) return undefined;
  const text = tryDecodeUtf8(data.bytes);
  return text === undefined ? undefined : { kind, data: text };
}

function bigintAtom(classed: Classed, limits: Limits): Atom | undefined {
  const isShortest = typeof classed.value === "string" && /^-?[1-9]/.test(classed.value);
  const integer = isShortest ? bigintOf(classed, limits) : undefined;
  return integer === undefined || fitsInt64(integer) ? undefined : { kind: Kind.INTEGER, data: integer };
}

function timeRecord(data: Bare): Term | undefined {
  const text = isInt(data) ? instantText(Number(data)) : undefined;
  return text === undefined ? undefined : record("rfc3339", [text]);
}
