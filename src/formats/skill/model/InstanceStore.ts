import { listOf } from "../../../model/arrays/arrays.js";
import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { float, int } from "../../../model/numbers.js";
import type { Value } from "../../../model/values.js";
import { containerOf } from "./containers.js";
import { isFloat, isNumber } from "./fieldTypes.js";
import { Pool, poolNameOf, positionOf } from "./Pool.js";
import type { TypeTable } from "./TypeTable.js";
import { type Field, UserType } from "./UserType.js";

/** So many defaults for each byte or instance of the input are in proportion to it. */
const DEFAULTS_PER_UNIT = 16;

/** Types and their instances: what files, documents and graphs are converted from and to. */
export class InstanceStore {
  readonly limits: Limits;
  readonly pools: readonly Pool[];
  private readonly poolsByName: ReadonlyMap<string, Pool>;
  private readonly defaults = new Map<Field, Value>();
  private readonly firstInstances = new Map<Pool, Map<UserType | null, number>>();
  private readonly unfilled: [UserType, (Value | undefined)[]][] = [];
  private spareValues: number;

  /** The table must be sealed. */
  constructor(readonly table: TypeTable) {
    this.limits = table.limits;
    this.pools = table.bases.map((base) => new Pool(base));
    this.poolsByName = new Map(this.pools.map((pool) => [pool.base.name, pool]));
    this.spareValues = this.limits.resultElements;
  }

  /** The pool of exactly this name. */
  poolNamed(name: string): Pool | undefined {
    return this.poolsByName.get(name);
  }

  poolOf(type: UserType): Pool {
    return this.poolsByName.get(type.base.name) as Pool;
  }

  /** The exact type of the instance in a reference that was checked. */
  typeAt(reference: Value): UserType {
    return (this.poolsByName.get(poolNameOf(reference)) as Pool).types[positionOf(reference)] as UserType;
  }

  /** Allows more defaults for an input of so many bytes or instances. */
  allowDefaultsFor(size: number): void {
    this.spareValues += size * DEFAULTS_PER_UNIT;
  }

  /** To be called before values are made that cost the input nothing. */
  spend(values: number): void {
    this.spareValues -= values;
    if (this.spareValues < 0) throw limitExceeded("resultElements", this.limits);
  }

  /** Section 6.7. A singleton that the default refers to is made, with defaults that may need more of them. */
  defaultOf(field: Field): Value {
    const value = this.unfilledDefault(field);
    for (const [type, row] of this.unfilled)
      for (const own of type.shape.fields) row[own.slot] = this.unfilledDefault(own);
    this.unfilled.length = 0;
    return value;
  }

  private unfilledDefault(field: Field): Value {
    const { container, length } = field.type;
    this.spend(length ?? 0);
    let value = this.defaults.get(field);
    if (value !== undefined) return value;
    if (container === "single") value = this.groundDefault(field);
    else if (length === undefined) value = containerOf(container);
    else value = listOf(new Array<Value>(length).fill(this.groundDefault(field)));
    this.defaults.set(field, value);
    return value;
  }

  /** A reference to the first instance of exactly this type, which is made if there is none. */
  private singleton(type: UserType): Value {
    const pool = this.poolOf(type);
    let first = this.firstInstances.get(pool);
    if (first === undefined) {
      first = new Map();
      for (let position = pool.length - 1; position >= 0; position--)
        first.set(pool.types[position], position);
      this.firstInstances.set(pool, first);
    }
    if (!first.has(type)) {
      this.spend(type.shape.fields.length);
      const row = type.shape.blankRow();
      first.set(type, pool.add(type, row));
      this.unfilled.push([type, row]);
    }
    return pool.reference(first.get(type) as number);
  }

  private groundDefault({ type, restrictions }: Field): Value {
    const [ground] = type.grounds;
    const given = restrictions.default ?? (typeof ground === "string" ? undefined : ground.defaultType);
    if (given !== undefined) return given instanceof UserType ? this.singleton(given) : given;
    if (!isNumber(ground)) return ground === "bool" ? false : null;
    const [min, max] = restrictions.range ?? [0, 0];
    const least = min <= 0 && max >= 0 ? 0 : min;
    return isFloat(ground) ? float(Number(least)) : int(BigInt(least));
  }
}
