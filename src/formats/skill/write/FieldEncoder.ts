import { type ArrayValue, bare, type Value } from "../../../model/values.js";
import type { Layout } from "../model/fieldTypes.js";
import { poolNameOf, positionOf } from "../model/Pool.js";
import { hasWidePointers } from "../model/restrictionIds.js";
import type { Field, Ground, Run, UserType } from "../model/UserType.js";
import type { Numbering } from "./Numbering.js";
import { SkillWriter } from "./SkillWriter.js";
import type { StringTable } from "./StringTable.js";

type Write = (value: Value) => void;
type WriteIndex = (index: number) => void;

/** Writes the field data of one block. */
export interface Encoder {
  readonly output: SkillWriter;
  /** Writes the field for the instances of these runs. `fallback` is for a field that they have no slot for. */
  encode(field: Field, runs: readonly Run[], fallback?: Value): void;
}

/** Takes the data from instances whose values were checked. */
export class FieldEncoder implements Encoder {
  readonly output = new SkillWriter();

  constructor(
    private readonly layout: Layout,
    private readonly strings: StringTable,
    /** By the name of the pool. */
    private readonly numberings: ReadonlyMap<string, Numbering>,
  ) {}

  encode(field: Field, runs: readonly Run[], fallback: Value = null): void {
    const { positions, pool } = this.numberingOf(field.owner.base.name);
    const { rows } = pool;
    const { slot } = field;
    const write = this.writerOf(field);
    for (const { start, count } of runs)
      for (let at = start; at < start + count; at++)
        write(slot === -1 ? fallback : (rows[positions[at]][slot] as Value));
  }

  private numberingOf(poolName: string): Numbering {
    return this.numberings.get(poolName) as Numbering;
  }

  private writerOf({ type, restrictions }: Field): Write {
    const { output } = this;
    const wide = hasWidePointers(restrictions, this.layout);
    const writeIndex: WriteIndex = wide ? (index) => output.integer(index, 8) : (index) => output.v64(index);
    const writes = type.grounds.map((ground) => this.groundWriter(ground, writeIndex));
    if (type.container === "single") return writes[0];
    const containerWriter =
      (writeValue: Write, writeKey: Write | null): Write =>
      (value) => {
        const array = bare(value) as ArrayValue;
        if (type.container !== "fixed") output.v64(array.values.length);
        for (let i = 0; i < array.values.length; i++) {
          writeKey?.(array.keyAt(i));
          writeValue(array.values[i]);
        }
      };
    return type.container === "map" ? writes.reduceRight(containerWriter) : containerWriter(writes[0], null);
  }

  private groundWriter(ground: Ground, writeIndex: WriteIndex): Write {
    const { output, strings } = this;
    if (ground === "string") return (value) => writeIndex(strings.indexOfValue(value));
    if (ground === "annotation") return (value) => this.annotation(value, writeIndex);
    if (typeof ground === "string") return (value) => output.scalar(ground, value);
    const { indices } = this.numberingOf(ground.base.name);
    return (value) => writeIndex(value === null ? 0 : indices[positionOf(value)]);
  }

  private annotation(value: Value, writeIndex: WriteIndex): void {
    if (value === null) {
      writeIndex(0);
      writeIndex(0);
      return;
    }
    const { pool, indices } = this.numberingOf(poolNameOf(value));
    const type = pool.types[positionOf(value)] as UserType;
    writeIndex(this.layout === "v1" ? type.position + 1 : this.strings.indexOf(type.base.name));
    writeIndex(indices[positionOf(value)]);
  }
}
