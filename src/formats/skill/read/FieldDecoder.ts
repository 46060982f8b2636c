import { ownKeys } from "../../../model/arrays/shapes.js";
import { foreignTextOf } from "../../../model/conventions.js";
import { newError, SObjectError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import { badValue } from "../model/conformScalar.js";
import { containerOf } from "../model/containers.js";
import { withSite } from "../model/errors.js";
import { isGroundAt } from "../model/fieldTypes.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import type { Pool } from "../model/Pool.js";
import { hasWidePointers } from "../model/restrictionIds.js";
import { restrictionCheck, type ValueCheck } from "../model/restrictions.js";
import {
  type Chunk,
  type Field,
  type FieldType,
  type Ground,
  siteOf,
  type UserType,
} from "../model/UserType.js";
import { fieldSize, type Headers } from "./readHeaders.js";
import { SkillReader } from "./SkillReader.js";
import { badIndex } from "./StringPool.js";

/** Takes the value of the instance at a position in the base pool. */
export type TakeValue = (position: number, value: Value) => void;

/** Decodes and checks field data, against a store whose pools know the types of their instances. */
export class FieldDecoder {
  private isWide = false;

  constructor(
    private readonly headers: Headers,
    private readonly store: InstanceStore,
  ) {}

  /** Gives every instance its value, in order. One for which the file has no data gets the default. */
  decode(field: Field, take: TakeValue): void {
    const { runs } = field.owner;
    const check = restrictionCheck(this.store, field);
    this.isWide = hasWidePointers(field.restrictions, this.headers.layout);
    let run = 0;
    for (const chunk of field.chunks) {
      this.fillDefaults(field, run, chunk.fromRun, check, take);
      this.decodeChunk(field, chunk, check, take);
      run = chunk.toRun;
    }
    this.fillDefaults(field, run, runs.length, check, take);
  }

  private decodeChunk(field: Field, chunk: Chunk, check: ValueCheck | null, take: TakeValue): void {
    const reader = new SkillReader(this.headers.bytes.subarray(0, chunk.end));
    const size = chunk.end - chunk.start;
    const site = { block: chunk.block, ...siteOf(field) };
    reader.offset = chunk.start;
    let position = 0;
    let offset = chunk.start;
    try {
      for (let run = chunk.fromRun; run < chunk.toRun; run++) {
        const { start, count } = field.owner.runs[run];
        for (position = start; position < start + count; position++) {
          offset = reader.offset;
          const value = this.value(reader, field.type, 0);
          check?.(value);
          take(position, value);
        }
      }
    } catch (error) {
      const overran = error instanceof SObjectError && error.id === "truncated";
      const problem = overran
        ? fieldSize(`the values need more than the field's ${size} bytes`, size)
        : error;
      throw withSite(problem, site, { offset, address: addressOf(field, position) });
    }
    if (reader.remaining > 0) {
      const problem = fieldSize(
        `the values leave ${reader.remaining} of the field's ${size} bytes unused`,
        size,
      );
      throw withSite(problem, site, { offset: reader.offset });
    }
  }

  /** Section 10.2.6. Restrictions hold for a field that the file does not have at all. */
  private fillDefaults(
    field: Field,
    fromRun: number,
    toRun: number,
    check: ValueCheck | null,
    take: TakeValue,
  ): void {
    for (let run = fromRun; run < toRun; run++) {
      const { block, start, count } = field.owner.runs[run];
      try {
        if (field.owner.base.readOnly && field.restrictions.default === undefined)
          throw newError("read_only", "the file lacks values of a field that is read-only");
        const value = this.store.defaultOf(field);
        if (field.block !== undefined) check?.(value);
        this.store.spend((count - 1) * (field.type.length ?? 0));
        if (field.type.grounds[0] === "string") {
          const text = foreignTextOf((field.restrictions.default ?? null) as Value) ?? "";
          this.headers.strings.spend(text.length * count * (field.type.length ?? 1));
        }
        for (let position = start; position < start + count; position++) take(position, value);
      } catch (error) {
        throw withSite(error, { block, ...siteOf(field) }, { address: addressOf(field, start) });
      }
    }
  }

  private value(reader: SkillReader, type: FieldType, level: number): Value {
    const ground = type.grounds[level];
    if (isGroundAt(type, level)) return this.ground(reader, ground);
    const length = type.length ?? reader.count();
    if (length > reader.remaining) throw reader.truncated(length);
    // Maps nest, and each could claim all the bytes that remain, so they grow as they are read.
    const keys: Value[] | null = type.container === "map" ? [] : null;
    const values = new Array<Value>(keys === null ? length : 0);
    for (let i = 0; i < length; i++) {
      (keys ?? values)[i] = this.ground(reader, ground);
      if (keys !== null) values[i] = this.value(reader, type, level + 1);
    }
    return containerOf(type.container, new ArrayValue(keys && ownKeys(keys), values));
  }

  private ground(reader: SkillReader, ground: Ground): Value {
    if (typeof ground !== "string") return referenceTo(this.store.poolOf(ground), ground, this.index(reader));
    if (ground === "string") return this.headers.strings.value(this.index(reader));
    return ground === "annotation"
      ? this.annotation(this.index(reader), this.index(reader))
      : reader.scalar(ground);
  }

  private index(reader: SkillReader): number {
    return this.isWide ? reader.unsigned(8) : reader.count();
  }

  private annotation(typeIndex: number, index: number): Value {
    if (typeIndex === 0 && index === 0) return null;
    const { table, strings, layout } = this.headers;
    const type = layout === "v1" ? table.types[typeIndex - 1] : table.get(strings.text(typeIndex));
    // A schema may have added types that the file knows nothing of.
    if (type?.block === undefined)
      throw newError("unknown_type", `an annotation names type ${typeIndex}, which the file lacks`, {
        id: typeIndex,
      });
    return referenceTo(this.store.poolOf(type), type.base, index);
  }
}

function addressOf(field: Field, position: number): string {
  return formatAddress([field.owner.base.name, position, field.name]);
}

function referenceTo(pool: Pool, expected: UserType, index: number): Value {
  if (index === 0) return null;
  const { base } = pool;
  if (index > base.count) throw badIndex(base.name, index, base.count);
  const target = pool.types[index - 1] as UserType;
  if (expected !== base && !target.isA(expected))
    throw badValue(`a reference to ${expected.name}`, `one to ${target.name}`);
  return pool.reference(index - 1);
}
