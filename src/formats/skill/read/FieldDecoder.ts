import { listOf } from "../../../model/arrays/arrays.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { foreignTextOf } from "../../../model/conventions.js";
import { newError, SObjectError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import { badValue } from "../model/conformScalar.js";
import { containerOf } from "../model/containers.js";
import type { Pool } from "../model/Pool.js";
import { situate } from "../model/problems.js";
import { hasWidePointers } from "../model/restrictionIds.js";
import { type Check, restrictionCheck } from "../model/restrictions.js";
import type { State } from "../model/State.js";
import { type Chunk, type Field, type Ground, siteOf, type UserType } from "../model/UserType.js";
import { fieldSize, type Headers } from "./readHeaders.js";
import { SkillReader } from "./SkillReader.js";
import { badIndex } from "./StringPool.js";

type Read = (reader: SkillReader) => Value;
type ReadIndex = (reader: SkillReader) => number;
/** Takes the value of the instance at a position in the base pool. */
export type Sink = (position: number, value: Value) => void;

/** Decodes and checks field data, against a state whose pools know the types of their instances. */
export class FieldDecoder {
  constructor(
    private readonly headers: Headers,
    private readonly state: State,
  ) {}

  /** Gives every instance its value, in order. One for which the file has no data gets the default. */
  decode(field: Field, sink: Sink): void {
    const { runs } = field.owner;
    const check = restrictionCheck(this.state, field);
    const read = this.readerOf(field, check);
    let run = 0;
    for (const chunk of field.chunks) {
      this.fillDefaults(field, run, chunk.fromRun, check, sink);
      this.decodeChunk(field, chunk, read, sink);
      run = chunk.toRun;
    }
    this.fillDefaults(field, run, runs.length, check, sink);
  }

  private decodeChunk(field: Field, chunk: Chunk, read: Read, sink: Sink): void {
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
          sink(position, read(reader));
        }
      }
    } catch (error) {
      const overran = error instanceof SObjectError && error.id === "truncated";
      const problem = overran
        ? fieldSize(`the values need more than the field's ${size} bytes`, size)
        : error;
      throw situate(problem, site, { offset, address: addressOf(field, position) });
    }
    if (reader.remaining > 0) {
      const problem = fieldSize(
        `the values leave ${reader.remaining} of the field's ${size} bytes unused`,
        size,
      );
      throw situate(problem, site, { offset: reader.offset });
    }
  }

  /** Section 10.2.6. Restrictions hold for a field that the file does not have at all. */
  private fillDefaults(field: Field, fromRun: number, toRun: number, check: Check | null, sink: Sink): void {
    for (let run = fromRun; run < toRun; run++) {
      const { block, start, count } = field.owner.runs[run];
      try {
        if (field.owner.base.readOnly && field.restrictions.default === undefined)
          throw newError("read_only", "the file lacks values of a field that is read-only");
        const value = this.state.defaultOf(field);
        if (field.block !== undefined) check?.(value);
        this.state.spend((count - 1) * (field.type.length ?? 0));
        if (field.type.grounds[0] === "string") {
          const text = foreignTextOf((field.restrictions.default ?? null) as Value) ?? "";
          this.headers.strings.spend(text.length * count * (field.type.length ?? 1));
        }
        for (let position = start; position < start + count; position++) sink(position, value);
      } catch (error) {
        throw situate(error, { block, ...siteOf(field) }, { address: addressOf(field, start) });
      }
    }
  }

  private readerOf(field: Field, check: Check | null): Read {
    const { container, grounds, length } = field.type;
    const wide = hasWidePointers(field.restrictions, this.headers.layout);
    const index: ReadIndex = wide ? (reader) => reader.unsigned(8) : (reader) => reader.count();
    const reads = grounds.map((ground) => this.groundReader(ground, index));
    let [read] = reads;
    if (container === "map") read = reads.reduceRight((value, key) => mapReader(key, value));
    else if (container !== "single")
      read = (reader) => containerOf(container, readList(reader, reads[0], length));
    if (check === null) return read;
    return (reader) => {
      const value = read(reader);
      check(value);
      return value;
    };
  }

  private groundReader(ground: Ground, index: ReadIndex): Read {
    if (ground === "string") return (reader) => this.headers.strings.value(index(reader));
    if (ground === "annotation") return (reader) => this.annotation(index(reader), index(reader));
    if (typeof ground === "string") return (reader) => reader.scalar(ground);
    const pool = this.state.poolOf(ground);
    return (reader) => referenceTo(pool, ground, index(reader));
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
    return referenceTo(this.state.poolOf(type), type.base, index);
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

function readList(reader: SkillReader, read: Read, fixedLength: number | undefined): ArrayValue {
  const length = fixedLength ?? reader.count();
  if (length > reader.remaining) throw reader.truncated(length);
  const values = new Array<Value>(length);
  for (let i = 0; i < length; i++) values[i] = read(reader);
  return listOf(values);
}

function mapReader(readKey: Read, readValue: Read): Read {
  return (reader) => {
    const keys: Value[] = [];
    const values: Value[] = [];
    for (let left = reader.boundedCount(2); left > 0; left--) {
      keys.push(readKey(reader));
      values.push(readValue(reader));
    }
    return containerOf("map", new ArrayValue(ownKeys(keys), values));
  };
}
