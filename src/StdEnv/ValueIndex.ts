import { ClassEnv } from "../ClassEnv.js";
import type { Evaluation } from "../interpreter/Evaluation.js";
import { nativeClassOf } from "../interpreter/NativeClass.js";
import { symbolName } from "../model/arrays/Keys.js";
import { bigintOf, epochOf } from "../model/conventions.js";
import { decimal34, parseDecimal } from "../model/decimals.js";
import { LongKeyMap } from "../model/LongKeyMap.js";
import { isInt, isNumeric, magnitude } from "../model/numbers.js";
import { Op } from "../model/operators.js";
import { substituteText } from "../model/text/substitute.js";
import { ArrayValue, Binary, bare, Classed, classOf, isText, type Value } from "../model/values.js";
import { encodeBase64 } from "../serialize/base64.js";
import { parseIso } from "./time/iso.js";

/** Equal values have the same one. Unequal values seldom do. */
type Fingerprint = string | number | boolean | null;

const INT_TEXT = /^(?:0|-?[1-9]\d{0,14})$/;

/** Finds a value among many by `==`, in time that is linear in the size of that value. */
export class ValueIndex {
  /** The first of each kind of equal values, in the order in which they came. */
  readonly values: Value[] = [];
  /** The last position with each fingerprint, and for each position the one before it with the same. */
  private readonly lastPositions = new LongKeyMap<Fingerprint, number>();
  private readonly earlierPositions: number[] = [];
  /** Short names for the fingerprints of elements, so that those of nested arrays do not grow with each level. */
  private readonly ids = new LongKeyMap<Fingerprint, number>();
  private idCount = 0;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly areEqual: (left: Value, right: Value) => boolean = (left, right) =>
      evaluation.tryOperate(Op.EQ, [left, right]) === true,
  ) {}

  /** The position in `values` of one that equals this value, or -1. */
  find(value: Value): number {
    return this.search(value, this.lastPositions.get(this.fingerprint(value)) ?? -1);
  }

  /** Also finds a key by its other spelling, since JavaScript holds the key 2 as "2", and a name selects its symbol. */
  findKey(key: Value): number {
    const position = this.find(key);
    if (position !== -1) return position;
    const other = isInt(key)
      ? String(key)
      : typeof key === "string" && INT_TEXT.test(key)
        ? Number(key)
        : symbolName(key);
    return other === undefined ? -1 : this.find(other);
  }

  /** Like `find`, but a value that is not there yet is appended. */
  add(value: Value): number {
    const fingerprint = this.fingerprint(value);
    const last = this.lastPositions.get(fingerprint) ?? -1;
    const found = this.search(value, last);
    if (found !== -1) return found;
    this.lastPositions.set(fingerprint, this.values.length);
    this.earlierPositions.push(last);
    return this.values.push(value) - 1;
  }

  private search(value: Value, last: number): number {
    for (let at = last; at !== -1; at = this.earlierPositions[at]) {
      this.evaluation.budget.step(1);
      const known = this.values[at];
      if ((typeof value !== "object" && known === value && value !== 0) || this.areEqual(known, value))
        return at;
    }
    return -1;
  }

  private fingerprint(value: Value): Fingerprint {
    const { evaluation } = this;
    evaluation.budget.step(1);
    if (value instanceof Classed) {
      // An app's class may call anything equal.
      if (nativeClassOf(evaluation.classEnvOf(value)) === undefined && hasOperators(value, evaluation))
        return null;
      const number = typeof value.value === "string" ? numberInText(value, evaluation) : epochOf(value);
      if (number !== undefined) return number;
    }
    const data = bare(value);
    if (data === null || typeof data === "boolean") return data;
    if (isNumeric(data)) return typeof data === "bigint" ? ofInteger(data) : (magnitude(data) as number);
    if (data instanceof ArrayValue)
      return evaluation.nested(() => this.ofArray(data, classOf(value) === "set"));
    const filled = isText(data) ? substituteText(data, evaluation) : data;
    if (typeof filled !== "string" && !(filled instanceof Binary)) return null;
    const text = typeof filled === "string" ? filled : encodeBase64(filled.bytes);
    evaluation.budget.scan(text.length);
    return evaluation.normalizes ? (evaluation.hooks.normalize?.(text) ?? text) : text;
  }

  /** It starts with U+0000, which no string holds. */
  private ofArray({ keys, values }: ArrayValue, inAnyOrder: boolean): string {
    const ids: number[] = [];
    for (const value of values) ids.push(this.idOf(value));
    if (keys !== null) for (const key of keys.list) ids.push(this.idOf(key));
    return `\0${inAnyOrder ? ids.sort((a, b) => a - b) : ids}`;
  }

  private idOf(value: Value): number {
    const fingerprint = this.fingerprint(value);
    const known = this.ids.get(fingerprint);
    if (known !== undefined) return known;
    this.ids.set(fingerprint, this.idCount);
    return this.idCount++;
  }
}

function hasOperators(value: Classed, evaluation: Evaluation): boolean {
  return (evaluation.classEnvOf(value)?.eval ?? ClassEnv.prototype.eval) !== ClassEnv.prototype.eval;
}

/** The fingerprint of a time, a bigint or a decimal that is held as text. Undefined for any other text. */
function numberInText(value: Classed, { budget }: Evaluation): Fingerprint | undefined {
  const { className } = value;
  if (className !== "time" && className !== "bigint" && className !== "decimal") return undefined;
  budget.convert(value);
  if (className === "time") return parseIso(value.value as string);
  const integer = bigintOf(value, budget.limits);
  if (integer !== undefined) return ofInteger(integer);
  const decimal = parseDecimal(value.value as string, budget.limits);
  const double = decimal.toNumber();
  if (decimal.eq(double)) return double;
  if (!decimal.isInteger()) return decimal.toString();
  budget.step(decimal.e);
  return ofInteger(BigInt(decimal.toFixed()));
}

/** A float equals the integer of its exact value, and the decimal of its shortest text. */
function ofInteger(integer: bigint): Fingerprint {
  const [double, digits] = [Number(integer), String(integer)];
  const isDouble = Number.isFinite(double) && (BigInt(double) === integer || decimal34(double).eq(digits));
  return isDouble ? double : digits;
}
