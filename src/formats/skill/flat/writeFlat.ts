import type { Keys } from "../../../model/arrays/Keys.js";
import { isInt, isIntNumber } from "../../../model/numbers.js";
import { ArrayValue, bare, Classed, type Value, WholeFloat } from "../../../model/values.js";
import { WriterPool } from "../../../serialize/WriterPool.js";
import { addressIn } from "../model/Pool.js";
import type { TypeTable } from "../model/TypeTable.js";
import { SkillWriter } from "../write/SkillWriter.js";
import { StringTable } from "../write/StringTable.js";
import { type FlatField, type FlatType, FlatTypes, Id } from "./FlatTypes.js";

const writers = new WriterPool(() => new FlatWriter(1024));

/** The v1 file for a document that has recent flat types, and the form that reading gives. Undefined for any other. */
export function writeFlat(document: Value, schema: TypeTable | undefined): Uint8Array | undefined {
  for (const flat of FlatTypes.recent) {
    const pools = flat.schema === schema ? poolsOf(document, flat) : undefined;
    if (pools === undefined) continue;
    const writer = writers.take();
    const bytes = writer.file(flat, pools);
    writer.clear();
    writers.giveBack(writer);
    return bytes;
  }
  return undefined;
}

const TYPE_KEYS = ["count", "fields"];
const WITH_LAYOUT = ["layout", "types"];
const WITHOUT_LAYOUT = ["types"];

/** The instances of each type, if the document describes exactly these types. */
function poolsOf(
  document: Value,
  { types, typeKeys, documentKeys }: FlatTypes,
): (readonly Value[])[] | undefined {
  const entries = valuesOf(bare(document), documentKeys.list);
  if (entries === undefined) return undefined;
  const facts = valuesOf(entries[0], WITH_LAYOUT);
  const described = facts?.[0] === "v1" ? facts[1] : valuesOf(entries[0], WITHOUT_LAYOUT)?.[0];
  const descriptions = valuesOf(described, typeKeys.list);
  if (descriptions === undefined) return undefined;
  const pools = new Array<readonly Value[]>(types.length);
  for (let i = 0; i < types.length; i++) {
    const description = valuesOf(descriptions[i], TYPE_KEYS);
    const pool = entries[i + 1];
    if (description === undefined || !(pool instanceof ArrayValue) || pool.keys !== null) return undefined;
    const count = description[0];
    pools[i] = pool.values;
    if (!isInt(count) || count < 0 || count > pools[i].length) return undefined;
    if (!isDescription(description[1], types[i].description)) return undefined;
  }
  return pools;
}

/** The values of a classless dictionary with exactly these keys. */
function valuesOf(value: Value | undefined, keys: readonly Value[]): readonly Value[] | undefined {
  if (!(value instanceof ArrayValue) || value.keys === null) return undefined;
  const { list } = value.keys;
  if (list === keys) return value.values;
  if (list.length !== keys.length) return undefined;
  for (let i = 0; i < list.length; i++) if (list[i] !== keys[i]) return undefined;
  return value.values;
}

function isDescription(given: Value, expected: Value): boolean {
  if (given === expected) return true;
  if (!(expected instanceof ArrayValue)) return false;
  const values = valuesOf(given, (expected.keys as Keys).list);
  return values?.every((value, i) => isDescription(value, expected.values[i])) ?? false;
}

/** Each method that returns a boolean tells whether the values could be written as they are. */
class FlatWriter extends SkillWriter {
  private readonly strings = new StringTable();
  private types: readonly FlatType[] = [];
  private pools: readonly (readonly Value[])[] = [];

  file({ types, names, header }: FlatTypes, pools: readonly (readonly Value[])[]): Uint8Array | undefined {
    this.types = types;
    this.pools = pools;
    for (const name of names) this.strings.indexOf(name);
    const sizes: number[] = [];
    for (const pool of pools) sizes.push(pool.length);
    for (let i = 0; i < types.length; i++) if (!this.instances(types[i], pools[i], sizes)) return undefined;
    // The data had to be written first, and moves behind the strings and the header.
    const dataSize = this.length;
    this.strings.writeBlock(this);
    for (let i = 0, next = 0; i < header.length; i++) this.v64(header[i].number ?? sizes[next++]);
    this.reserve(dataSize);
    this.bytes.copyWithin(this.length, 0, dataSize);
    return this.bytes.slice(dataSize, this.length + dataSize);
  }

  clear(): void {
    this.length = 0;
    this.pools = [];
    this.strings.clear();
  }

  private instances({ className, keys, fields }: FlatType, pool: readonly Value[], ends: number[]): boolean {
    const rows = new Array<readonly Value[]>(pool.length);
    for (let i = 0; i < pool.length; i++) {
      const instance = pool[i];
      if (!(instance instanceof Classed) || instance.className !== className) return false;
      const row = valuesOf(instance.value, keys.list);
      if (row === undefined) return false;
      rows[i] = row;
    }
    for (let slot = 0; slot < fields.length; slot++) {
      if (!this.column(fields[slot], slot, rows)) return false;
      ends.push(this.length);
    }
    return true;
  }

  private column({ ground, isList }: FlatField, slot: number, rows: readonly (readonly Value[])[]): boolean {
    for (let i = 0; i < rows.length; i++) {
      const value = rows[i][slot];
      if (!(isList ? this.list(ground, value) : this.value(ground, value))) return false;
    }
    return true;
  }

  private list(ground: Id, list: Value): boolean {
    if (!(list instanceof ArrayValue) || list.keys !== null) return false;
    const { values } = list;
    this.v64(values.length);
    if (ground === Id.F64) return this.floats(values);
    if (ground === Id.V64) return this.integers(values);
    for (let i = 0; i < values.length; i++) if (!this.value(ground, values[i])) return false;
    return true;
  }

  /** Runs of numbers get loops of their own, in which no number is boxed to be passed on. */
  private integers(values: readonly Value[]): boolean {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "number" && value > 0 && (value | 0) === value) this.v64(value | 0);
      else if (!this.value(Id.V64, value)) return false;
    }
    return true;
  }

  private floats(values: readonly Value[]): boolean {
    this.reserve(values.length * 8);
    const { view, length } = this;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "number") view.setFloat64(length + i * 8, value);
      else if (value instanceof WholeFloat) view.setFloat64(length + i * 8, value.number);
      else return false;
    }
    this.length += values.length * 8;
    return true;
  }

  private value(ground: Id, value: Value): boolean {
    switch (ground) {
      case Id.STRING:
        if (typeof value !== "string" && value !== null) return false;
        this.v64(value === null ? 0 : this.strings.indexOf(value));
        return true;
      case Id.V64:
      case Id.I64:
        if (!isInt(value)) return false;
        if (ground === Id.V64) this.v64(value);
        else this.integer(value, 8);
        return true;
      case Id.BOOL:
        this.byte(value === true ? 0xff : 0);
        return typeof value === "boolean";
      case Id.I8:
      case Id.I16:
      case Id.I32:
        return this.smallInteger(value, 1 << (ground - Id.I8));
      case Id.F32:
      case Id.F64:
        return this.float(value instanceof WholeFloat ? value.number : value, ground);
      default:
        return this.reference(value, ground - Id.FIRST_USER);
    }
  }

  private smallInteger(value: Value, size: number): boolean {
    const unused = 32 - size * 8;
    if (typeof value !== "number" || !isIntNumber(value) || (value << unused) >> unused !== value)
      return false;
    this.integer(value, size);
    return true;
  }

  private float(value: Value, ground: Id): boolean {
    if (typeof value !== "number") return false;
    if (ground === Id.F64) this.float64(value);
    else this.float32(value);
    return ground === Id.F64 || Math.fround(value) === value;
  }

  private reference(value: Value, type: number): boolean {
    if (value === null) {
      this.v64(0);
      return true;
    }
    const address = addressIn(value);
    if (address?.name !== this.types[type].name) return false;
    this.v64(Number(address.index) + 1);
    return address.index >= 0 && address.index < this.pools[type].length;
  }
}
