import { EMPTY_ARRAY } from "../../../model/arrays/arrays.js";
import { Keys } from "../../../model/arrays/Keys.js";
import type { Limits } from "../../../model/limits/limits.js";
import { float } from "../../../model/numbers.js";
import { ArrayValue, Classed, type Value } from "../../../model/values.js";
import { DOCUMENT_CLASS } from "../document/documentOf.js";
import { References } from "../model/Pool.js";
import { unlessFaulty } from "../model/problems.js";
import type { TypeTable } from "../model/TypeTable.js";
import { SkillReader } from "../read/SkillReader.js";
import { badIndex, StringPool } from "../read/StringPool.js";
import { type FlatField, type FlatType, FlatTypes, Id } from "./FlatTypes.js";

const DESCRIPTION_KEYS = new Keys(["layout", "types"]);
const TYPE_KEYS = new Keys(["count", "fields"]);

/** The document of a valid v1 file with one block and recent flat types. Undefined for any other file. */
export function readFlat(
  bytes: Uint8Array,
  schema: TypeTable | undefined,
  limits: Limits,
): Value | undefined {
  if (FlatTypes.recent.length === 0) return undefined;
  return unlessFaulty(() => new FlatReader(bytes, limits).file(schema));
}

class FlatReader extends SkillReader {
  private readonly strings: StringPool;
  private types: readonly FlatType[] = [];
  /** The count of each type's instances, and then the end of each field's data. */
  private sizes: number[] = [];
  private readonly references: (References | undefined)[] = [];

  constructor(bytes: Uint8Array, limits: Limits) {
    super(bytes);
    this.strings = new StringPool(this, limits);
  }

  file(schema: TypeTable | undefined): Value | undefined {
    this.strings.addBlock(1);
    const headerAt = this.offset;
    for (const flat of FlatTypes.recent) {
      this.offset = headerAt;
      if (flat.schema === schema && this.hasHeader(flat)) return this.document(flat);
    }
    return undefined;
  }

  private hasHeader({ header }: FlatTypes): boolean {
    const sizes: number[] = [];
    for (let i = 0; i < header.length; i++) {
      const { number, name } = header[i];
      const found = this.count();
      if (number === undefined) sizes.push(found);
      else if (name === undefined ? found !== number : !this.strings.has(found, name)) return false;
    }
    this.sizes = sizes;
    // Only instances of the first type rule out tr13; see `detectLayout`.
    return sizes[0] > 0 && sizes[sizes.length - 1] === this.remaining;
  }

  private document({ types, typeKeys, documentKeys }: FlatTypes): Value | undefined {
    const { sizes, offset: dataAt } = this;
    this.types = types;
    this.strings.loadAll();
    const descriptions = new Array<Value>(types.length);
    const entries = new Array<Value>(types.length + 1);
    let nextEnd = types.length;
    for (let i = 0; i < types.length; i++) {
      const { className, keys, fields, description } = types[i];
      const count = sizes[i];
      if (count * fields.length > this.remaining) return undefined;
      const rows = new Array<Value[]>(count);
      const instances = new Array<Value>(count);
      for (let position = 0; position < count; position++) {
        rows[position] = new Array<Value>(fields.length);
        instances[position] = new Classed(className, new ArrayValue(keys, rows[position]));
      }
      for (let slot = 0; slot < fields.length; slot++) {
        this.column(fields[slot], slot, rows);
        if (this.offset !== dataAt + sizes[nextEnd++]) return undefined;
      }
      descriptions[i] = new ArrayValue(TYPE_KEYS, [count, description]);
      entries[i + 1] = new ArrayValue(null, instances);
    }
    entries[0] = new ArrayValue(DESCRIPTION_KEYS, ["v1", new ArrayValue(typeKeys, descriptions)]);
    return new Classed(DOCUMENT_CLASS, new ArrayValue(documentKeys, entries));
  }

  private column({ ground, isList }: FlatField, slot: number, rows: readonly Value[][]): void {
    for (let i = 0; i < rows.length; i++) rows[i][slot] = isList ? this.list(ground) : this.value(ground);
  }

  private list(ground: Id): ArrayValue {
    const length = this.boundedCount();
    if (length === 0) return EMPTY_ARRAY;
    if (ground === Id.F64) return new ArrayValue(null, this.floats(length));
    const values = new Array<Value>(length);
    if (ground === Id.V64) for (let i = 0; i < length; i++) values[i] = this.v64();
    else for (let i = 0; i < length; i++) values[i] = this.value(ground);
    return new ArrayValue(null, values);
  }

  /** An array that only ever holds numbers stores them unboxed, so a whole float moves them to another. */
  private floats(length: number): Value[] {
    const { view } = this;
    const start = this.skip(length * 8);
    const numbers = new Array<number>(length);
    let i = 0;
    for (; i < length; i++) {
      const number = view.getFloat64(start + i * 8);
      if (Math.floor(number) === number) break;
      numbers[i] = number;
    }
    if (i === length) return numbers;
    const values = new Array<Value>(length);
    for (i = 0; i < length; i++) values[i] = float(view.getFloat64(start + i * 8));
    return values;
  }

  private value(ground: Id): Value {
    switch (ground) {
      case Id.STRING:
        return this.strings.value(this.count());
      case Id.V64:
        return this.v64();
      case Id.BOOL:
        return this.byte() !== 0;
      case Id.I8:
      case Id.I16:
      case Id.I32:
      case Id.I64:
        return this.signed(1 << (ground - Id.I8));
      case Id.F32:
        return float(this.float32());
      case Id.F64:
        return float(this.float64());
      default:
        return this.reference(ground - Id.FIRST_USER);
    }
  }

  private reference(type: number): Value {
    const index = this.count();
    if (index === 0) return null;
    const { name } = this.types[type];
    const count = this.sizes[type];
    // The count of a later type is not checked yet.
    if (index > count || count > this.bytes.length) throw badIndex(name, index, count);
    this.references[type] ??= new References(name, count);
    return this.references[type].to(index - 1);
  }
}
