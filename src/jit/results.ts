import { Container, type Operand, RuleArray } from "../engine/runtime/operands.js";
import type { Keys } from "../model/arrays/Keys.js";
import type { Limits } from "../model/limits/limits.js";
import { Boxed, WholeFloat } from "../model/values.js";
import { type Code, js, type Term } from "./Code.js";
import type { Writer } from "./Writer.js";

/** Up to this many objects, a scan finds a repeated one faster than a Set does. */
const SCANNED_OBJECTS = 48;
const MAX_LEVELS = 4;

/** Writes the way out for a rule whose value is an array that it has just built, if that needs no conversion. */
export class ScalarResult {
  private readonly areScalars: Code;
  private readonly chars: Code;

  constructor(private readonly out: Writer) {
    this.areScalars = out.variable(js`true`);
    this.chars = out.variable(js`0`);
  }

  add({ value }: Term): void {
    this.out.line`if (typeof ${value} === "string") ${this.chars} += ${value}.length;`;
    this.out.line`else if (typeof ${value} === "object" && ${value} !== null) ${this.areScalars} = false;`;
  }

  /** `isPlainAnyway` may let elements pass that are no scalars. */
  finish(plain: Code, isPlainAnyway: Code = js`false`): void {
    const fits = js`${this.areScalars} ? ${this.chars} <= limits.resultChars : ${isPlainAnyway}`;
    this.out.line`if (${fits}) { result = ${plain}; break rule; }`;
  }
}

/** An object of the app that a result repeats counts toward the limits. */
export function areFewAndDistinct(objects: readonly object[]): boolean {
  if (objects.length > SCANNED_OBJECTS) return false;
  for (let i = 1; i < objects.length; i++) {
    const object = objects[i];
    for (let j = 0; j < i; j++) if (objects[j] === object) return false;
  }
  return true;
}

/** A dictionary that is written in the rule, with the generated code that makes an object of its items. */
export class RuleRecord extends RuleArray {
  constructor(
    keys: Keys,
    items: readonly Operand[],
    readonly build: (items: readonly unknown[]) => object,
  ) {
    super(keys, items);
  }
}

/**
 * What `resultOf` gives, in one pass, for the usual result: lists and records of scalars and of the app's objects, each
 * of those once, within the limits. Undefined for any other.
 */
export function plainResult(result: object, limits: Limits): unknown {
  if (!(result instanceof RuleArray)) return isOurs(result) ? undefined : result;
  const copier = new Copier();
  const plain = copier.copy(result, Math.min(MAX_LEVELS, limits.depth), limits.resultElements);
  return copier.chars <= limits.resultChars && areFewAndDistinct(copier.objects) ? plain : undefined;
}

function isOurs(object: object): boolean {
  return object instanceof Boxed || object instanceof Container;
}

class Copier {
  chars = 0;
  readonly objects: object[] = [];
  private elements = 0;

  copy(array: RuleArray, levels: number, maxElements: number): unknown {
    const { items } = array;
    this.elements += items.length;
    if (levels <= 0 || this.elements > maxElements) return undefined;
    const copies = new Array<unknown>(items.length);
    for (let i = 0; i < items.length; i++) {
      let item: unknown = items[i];
      if (typeof item === "string") this.chars += item.length;
      else if (typeof item === "object" && item !== null) {
        if (item instanceof RuleArray) item = this.copy(item, levels - 1, maxElements);
        else if (item instanceof WholeFloat) item = item.number;
        else if (isOurs(item) || this.objects.push(item) > SCANNED_OBJECTS) item = undefined;
        if (item === undefined) return undefined;
      }
      copies[i] = item;
    }
    if (array.keys === null) return copies;
    return array instanceof RuleRecord ? array.build(copies) : undefined;
  }
}
