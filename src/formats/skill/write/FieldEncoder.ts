import { Binary, type Value } from "../../../model/values.js";
import { eachGround } from "../model/containers.js";
import { type BuiltIn, isReference, type Layout } from "../model/fieldTypes.js";
import { poolNameOf, positionOf } from "../model/Pool.js";
import { hasWidePointers } from "../model/restrictionIds.js";
import type { Field, Ground, Run, UserType } from "../model/UserType.js";
import type { Numbering } from "./Numbering.js";
import { SkillWriter } from "./SkillWriter.js";
import type { StringTable } from "./StringTable.js";

/** Writes the field data of one block, from instances whose values were checked. */
export class FieldEncoder {
  readonly output = new SkillWriter();
  private isWide = false;

  constructor(
    private readonly layout: Layout,
    private readonly strings: StringTable,
    /** By the name of the pool. */
    private readonly numberings: ReadonlyMap<string, Numbering>,
  ) {}

  /** Writes the field for the instances of these runs. `fallback` is for a field that they have no slot for. */
  encode(field: Field, runs: readonly Run[], fallback: Value = null): void {
    const { positions, pool } = this.numberingOf(field.owner.base.name);
    const { slot, type } = field;
    this.isWide = hasWidePointers(field.restrictions, this.layout);
    const ground = (value: Value, level: number): void => this.ground(type.grounds[level], value);
    const size = type.container === "fixed" ? undefined : (count: number): void => this.output.v64(count);
    for (const { start, count } of runs) {
      for (let at = start; at < start + count; at++) {
        const value = slot === -1 ? fallback : (pool.rows[positions[at]][slot] as Value);
        if (value instanceof Binary) {
          this.output.v64(value.bytes.length);
          this.output.append(value.bytes);
        } else eachGround(type, value, ground, size);
      }
    }
  }

  private numberingOf(poolName: string): Numbering {
    return this.numberings.get(poolName) as Numbering;
  }

  private ground(ground: Ground, value: Value): void {
    if (ground === "string") this.index(this.strings.indexOfValue(value));
    else if (!isReference(ground)) this.output.scalar(ground as BuiltIn, value);
    else if (value === null) {
      if (ground === "annotation") this.index(0);
      this.index(0);
    } else {
      const { pool, indices } = this.numberingOf(
        typeof ground === "string" ? poolNameOf(value) : ground.base.name,
      );
      const { position, base } = pool.types[positionOf(value)] as UserType;
      if (ground === "annotation")
        this.index(this.layout === "v1" ? position + 1 : this.strings.indexOf(base.name));
      this.index(indices[positionOf(value)]);
    }
  }

  private index(index: number): void {
    if (this.isWide) this.output.integer(index, 8);
    else this.output.v64(index);
  }
}
