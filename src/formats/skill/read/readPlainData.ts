import { exactCopy } from "../../../model/arrays/ArrayBuilder.js";
import { EMPTY_ARRAY } from "../../../model/arrays/arrays.js";
import { sharedKeys } from "../../../model/arrays/shapes.js";
import { float } from "../../../model/numbers.js";
import { ArrayValue, type Value, withClass } from "../../../model/values.js";
import { Kind } from "../document/anyObject.js";
import { unlessFaulty } from "../model/problems.js";
import type { Run, UserType } from "../model/UserType.js";
import type { Headers } from "./readHeaders.js";
import { SkillReader } from "./SkillReader.js";

const SCALAR_KINDS = [Kind.BOOL, Kind.FLOAT, Kind.INT, Kind.STRING];
const OTHER_KINDS = [Kind.BINARY, Kind.EXPR, Kind.TEMPLATE, Kind.REFERENCE];
const NO_RUN = { start: 0, count: 0 };

/**
 * The object in a file with the fixed types, if it is made of scalars and arrays, and each array comes after its
 * parts. One pass over each column then builds it, where `anyObjectOf` needs an instance for every part first.
 * Undefined for any other file, and for one with a fault, which that function reports.
 */
export function readPlainData(headers: Headers): Value | undefined {
  const { types } = headers.table;
  const isRestricted = ({ restrictions }: { restrictions: object }): boolean =>
    Object.keys(restrictions).length > 0;
  if (headers.blocks !== 1 || types[Kind.ROOT].count !== 1) return undefined;
  if (types.some((type) => isRestricted(type) || type.fields.some(isRestricted))) return undefined;
  if (OTHER_KINDS.some((kind) => types[kind].count > 0)) return undefined;
  return unlessFaulty(() => new DataReader(headers).root());
}

class DataReader {
  private readonly types: readonly UserType[];
  /** By index, so with NIL first. Undefined for a part that is not built yet. */
  private readonly nodes: (Value | undefined)[];
  /** By index: the levels of arrays in a part. */
  private readonly heights: Int32Array;
  private readonly used: Uint8Array;
  private usedCount = 0;
  private readonly classes = new Map<number, string>();
  private readonly strings: Pick<Run, "start" | "count">;
  private readonly stack: Value[] = [];
  /** The greatest height among the parts that were taken since it was reset. */
  private height = 0;

  constructor(private readonly headers: Headers) {
    this.types = headers.table.types;
    // The headers have made sure that the file has a byte for each.
    const size = this.types[Kind.NIL].count + 1;
    this.nodes = new Array(size);
    this.nodes[0] = null;
    this.heights = new Int32Array(size);
    this.used = new Uint8Array(size);
    this.strings = this.runOf(Kind.STRING);
  }

  root(): Value | undefined {
    this.headers.strings.loadAll();
    if (!this.readClasses() || !SCALAR_KINDS.every((kind) => this.readScalars(kind))) return undefined;
    // The base type's own instances are those before the first subtype's.
    const ownCount = this.types[Kind.NIL].children.reduce(
      (rest, { count }) => rest - count,
      this.nodes.length - 1,
    );
    for (let index = 1; index <= ownCount; index++) this.place(index, null);
    if (!this.readArrays()) return undefined;
    const reader = this.column(Kind.ROOT, 0);
    const root = this.take(reader.count());
    return reader.remaining === 0 && this.usedCount === this.nodes.length - 1 ? root : undefined;
  }

  private runOf(kind: Kind): Pick<Run, "start" | "count"> {
    return this.types[kind].runs[0] ?? NO_RUN;
  }

  private column(kind: Kind, field: number): SkillReader {
    const [{ start, end }] = this.types[kind].fields[field].chunks;
    return new SkillReader(this.headers.bytes.subarray(start, end));
  }

  private readClasses(): boolean {
    const reader = this.column(Kind.NIL, 0);
    for (let index = 1; index < this.nodes.length; index++) {
      const nameIndex = reader.count();
      if (nameIndex === 0) continue;
      const name = this.headers.strings.value(nameIndex);
      if (typeof name !== "string") return false;
      this.classes.set(index, name);
    }
    return reader.remaining === 0;
  }

  private place(index: number, value: Value): void {
    this.nodes[index] = this.classes.size === 0 ? value : withClass(value, this.classes.get(index) ?? null);
  }

  private readScalars(kind: Kind): boolean {
    const reader = this.column(kind, 0);
    const { start, count } = this.runOf(kind);
    for (let index = start + 1; index <= start + count; index++) {
      if (kind === Kind.INT) this.place(index, reader.v64());
      else if (kind === Kind.FLOAT) this.place(index, float(reader.float64()));
      else if (kind === Kind.BOOL) this.place(index, reader.byte() !== 0);
      else {
        const text = this.headers.strings.value(reader.count());
        if (typeof text !== "string") return false;
        this.place(index, text);
      }
    }
    return reader.remaining === 0;
  }

  private readArrays(): boolean {
    const { stack } = this;
    const [keyReader, valueReader] = [this.column(Kind.ARRAY, 0), this.column(Kind.ARRAY, 1)];
    const { start, count } = this.runOf(Kind.ARRAY);
    for (let index = start + 1; index <= start + count; index++) {
      const keyCount = keyReader.boundedCount();
      const length = valueReader.boundedCount();
      this.height = 0;
      if ((keyCount !== 0 && keyCount !== length) || !this.fillStack(keyReader, keyCount)) return false;
      const keys = keyCount === 0 ? null : sharedKeys(stack, 0, keyCount);
      if (!this.fillStack(valueReader, length) || this.height >= this.headers.table.limits.depth)
        return false;
      this.heights[index] = this.height + 1;
      this.place(index, length === 0 ? EMPTY_ARRAY : new ArrayValue(keys, exactCopy(stack, 0, length)));
    }
    return keyReader.remaining === 0 && valueReader.remaining === 0;
  }

  private fillStack(reader: SkillReader, count: number): boolean {
    for (let i = 0; i < count; i++) {
      const part = this.take(reader.count());
      if (part === undefined) return false;
      this.stack[i] = part;
    }
    return true;
  }

  /** Undefined if the part is not built, or is used up. Only a string can be used twice. */
  private take(index: number): Value | undefined {
    if (index === 0) return null;
    if (index >= this.nodes.length) return undefined;
    if (this.used[index] === 0) {
      this.used[index] = 1;
      this.usedCount++;
      if (this.heights[index] > this.height) this.height = this.heights[index];
    } else if (index <= this.strings.start || index > this.strings.start + this.strings.count)
      return undefined;
    return this.nodes[index];
  }
}
