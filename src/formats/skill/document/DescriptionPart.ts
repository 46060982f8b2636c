import { foreignTextOf } from "../../../model/conventions.js";
import { nearest } from "../../../model/errors/nearest.js";
import { locate, type SObjectError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { isIntNumber } from "../../../model/numbers.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, Binary, bare, type Value } from "../../../model/values.js";
import { badDocument } from "../model/errors.js";

/** A part of `"@types"`, which anyone may have edited, with its address for messages. */
export class DescriptionPart {
  constructor(
    readonly value: Value,
    private readonly path: readonly (string | number)[],
  ) {}

  /** The entries of a dictionary. If `allowed` is given, other keys are refused. */
  entries(allowed?: readonly string[]): Map<string, DescriptionPart> {
    const array = bare(this.value);
    if (!(array instanceof ArrayValue) || !(array.keys?.areStrings ?? array.values.length === 0))
      throw this.expected("a dictionary");
    const entries = new Map<string, DescriptionPart>();
    array.values.forEach((value, i) => {
      const key = array.keyAt(i) as string;
      const entry = new DescriptionPart(value, [...this.path, key]);
      if (entries.has(key)) throw entry.fault("the key is there twice");
      if (allowed !== undefined && !allowed.includes(key)) {
        const suggestion = nearest(key, allowed);
        throw entry.fault(`the key means nothing here${suggestion ? `; did you mean "${suggestion}"?` : ""}`);
      }
      entries.set(key, entry);
    });
    return entries;
  }

  items(length?: number): DescriptionPart[] {
    const array = this.value;
    if (
      !(array instanceof ArrayValue) ||
      array.keys !== null ||
      (length ?? array.values.length) !== array.values.length
    )
      throw this.expected(length === undefined ? "a list" : `a list of ${length}`);
    return array.values.map((value, i) => new DescriptionPart(value, [...this.path, i]));
  }

  text(): string {
    const text = foreignTextOf(this.value);
    if (text === undefined) throw this.expected("a string");
    return text;
  }

  flag(): boolean {
    if (typeof this.value !== "boolean") throw this.expected("a bool");
    return this.value;
  }

  count(least: number = 0): number {
    const { value } = this;
    if (typeof value !== "number" || !isIntNumber(value) || value < least)
      throw this.expected(`an int from ${least}`);
    return value;
  }

  bytes(): Uint8Array {
    if (!(this.value instanceof Binary)) throw this.expected("a binary object");
    return this.value.bytes;
  }

  /** Runs an action whose errors are about this part. */
  interpret<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw locate(error, { address: formatAddress(this.path) });
    }
  }

  fault(reason: string): SObjectError {
    return badDocument(reason, formatAddress(this.path));
  }

  private expected(what: string): SObjectError {
    return this.fault(`expected ${what}, but found ${describeType(this.value)}`);
  }
}
