import { listOf } from "../../../model/arrays/arrays.js";
import { isInt } from "../../../model/numbers.js";
import { Op } from "../../../model/operators.js";
import { ArrayValue, bare, Classed, classOf, Expr, type Int, type Value } from "../../../model/values.js";
import type { UserType } from "./UserType.js";

/** An instance's values by slot. Undefined is a value that was not given. */
export type Row = readonly (Value | undefined)[];

export const NO_VALUES: Row = Object.freeze([]);

/** The instances of one base type. */
export class Pool {
  /** The exact type at each position, or null where an instance was deleted. */
  types: (UserType | null)[] = [];
  rows: Row[] = [];
  /** For instances that no document will show: a reference is a bare position, which takes no memory. */
  hasBareReferences = false;
  private references: (Classed | undefined)[] = [];
  private readonly selection: Expr;

  constructor(readonly base: UserType) {
    this.selection = new Expr(Op.SEL, [null, base.name]);
  }

  get length(): number {
    return this.types.length;
  }

  /** The instances of a type and its subtypes. */
  countOf(type: UserType): number {
    let count = 0;
    for (let position = 0; position < this.length; position++) if (this.types[position]?.isA(type)) count++;
    return count;
  }

  add(type: UserType | null, row: Row): number {
    this.rows.push(row);
    return this.types.push(type) - 1;
  }

  /** `{ref}(nil.pool[position])`. All references to one instance share one value. */
  reference(position: number): Value {
    if (this.hasBareReferences) return position;
    if (this.references.length === 0) this.references = new Array(this.length);
    this.references[position] ??= new Classed(
      "ref",
      new Expr(Op.INDEX, [this.selection, listOf([position])]),
    );
    return this.references[position];
  }
}

/** The parts of `{ref}(nil.name[index])`. Undefined for a value of any other form. */
export function addressIn(value: Value): { name: string; index: Int } | undefined {
  const address = classOf(value) === "ref" ? bare(value) : null;
  if (!(address instanceof Expr) || address.operator !== Op.INDEX) return undefined;
  const [selection, bounds] = address.operands;
  if (!(selection instanceof Expr) || selection.operator !== Op.SEL) return undefined;
  const [root, name] = selection.operands;
  const index = bounds instanceof ArrayValue && bounds.values.length === 1 ? bounds.values[0] : null;
  return root === null && typeof name === "string" && isInt(index) ? { name, index } : undefined;
}

/** The pool's name in a reference that was checked. */
export function poolNameOf(reference: Value): string {
  return (((reference as Classed).value as Expr).operands[0] as Expr).operands[1] as string;
}

/** The position in a reference that was checked, or in a bare one. */
export function positionOf(reference: Value): number {
  if (typeof reference === "number") return reference;
  return (((reference as Classed).value as Expr).operands[1] as ArrayValue).values[0] as number;
}
