import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { duplicateDefinition, type Site, typeCycle, unknownName, withSite } from "../model/errors.js";
import { type Layout, mapGrounds } from "../model/fieldTypes.js";
import { checkTypeName, foldCase } from "../model/names.js";
import type { TypeTable } from "../model/TypeTable.js";
import { type Field, type FieldRestrictions, siteOf, type UserType } from "../model/UserType.js";
import type { DeclarationReader, StoredType, StoredTypeRestrictions } from "./DeclarationReader.js";
import { placeRuns } from "./placeRuns.js";
import type { StringPool } from "./StringPool.js";

/** A file whose headers are read. Its table is not sealed yet. */
export interface Headers {
  readonly bytes: Uint8Array;
  readonly layout: Layout;
  readonly blocks: number;
  readonly table: TypeTable;
  readonly strings: StringPool;
}

/** A type's entry in a block. A new type is made only when all entries are read, so that a cycle can be named. */
interface TypeEntry {
  readonly name: string;
  readonly at: number;
  type?: UserType;
  /** Of a new type: the name in tr13, and the position from 1 in v1. */
  parent?: string | number;
  restrictions?: StoredTypeRestrictions;
  count: number;
  offset: number;
  fieldCount: number;
  /** tr13 has the fields within the entry. */
  readonly fields: FieldEntry[];
}

interface FieldEntry {
  readonly at: number;
  readonly field: Field | { name: string; type: StoredType; restrictions: FieldRestrictions };
  readonly end: number;
}

/** Reads and checks everything but the strings and the field data. */
export function readHeaders(reader: DeclarationReader): Headers {
  const { bytes, layout, table } = reader;
  let blocks = 0;
  while (reader.remaining > 0) new BlockReader(reader, ++blocks).read();
  return { bytes, layout, blocks, table, strings: reader.strings };
}

export function fieldSize(reason: string, size: number): SObjectError {
  return newError("field_size", reason, { size });
}

class BlockReader {
  private readonly table: TypeTable;
  private readonly entries = new Map<string, TypeEntry>();
  private site: Site = {};
  /** The offset of what is being checked, if the reader has passed it. */
  private at: number | undefined;

  constructor(
    private readonly reader: DeclarationReader,
    private readonly block: number,
  ) {
    this.table = reader.table;
  }

  read(): void {
    const { reader, block } = this;
    try {
      reader.strings.addBlock(block);
      for (let left = reader.boundedCount(); left > 0; left--) this.readEntry();
      const entries = [...this.entries.values()];
      const additions = entries.map((entry) => ({ ...entry, type: entry.type ?? this.declareType(entry) }));
      placeRuns(additions, block);
      const fields = additions.flatMap((entry) => this.completeType(entry, entry.type));
      this.placeChunks(fields);
    } catch (error) {
      throw withSite(error, { block, ...this.site }, { offset: this.at ?? reader.offset });
    }
  }

  private readEntry(): void {
    const { reader } = this;
    this.site = {};
    const at = reader.offset;
    const name = reader.name();
    checkTypeName(name);
    this.site = { type: name };
    if (this.entries.has(foldCase(name))) throw duplicateDefinition("type", name);
    const entry: TypeEntry = {
      name,
      at,
      type: this.table.find(name),
      count: 0,
      offset: 0,
      fieldCount: 0,
      fields: [],
    };
    this.entries.set(foldCase(name), entry);
    if (reader.layout === "v1") this.readV1Entry(entry);
    else this.readTr13Entry(entry);
  }

  private readV1Entry(entry: TypeEntry): void {
    const { reader } = this;
    entry.count = reader.count();
    if (entry.type === undefined) {
      entry.restrictions = reader.typeRestrictions();
      entry.parent = reader.count() || undefined;
    }
    if ((entry.type?.parent ?? entry.parent) && entry.count > 0) entry.offset = reader.count();
    entry.fieldCount = reader.boundedCount();
  }

  private readTr13Entry(entry: TypeEntry): void {
    const { reader } = this;
    const parentName = entry.type === undefined ? reader.count() : 0;
    if (parentName !== 0) entry.parent = reader.strings.text(parentName);
    if (entry.type?.parent || parentName !== 0) entry.offset = reader.count() - 1;
    entry.count = reader.count();
    if (entry.type === undefined) entry.restrictions = reader.typeRestrictions();
    const total = reader.boundedCount();
    const known = entry.count > 0 ? (entry.type?.fields ?? []) : [];
    if (total < known.length)
      throw newError("bad_binary", `the block lists ${total} fields, but the type has ${known.length}`);
    for (const field of known) entry.fields.push({ at: reader.offset, field, end: reader.count() });
    while (entry.fields.length < total) {
      const at = reader.offset;
      this.site = { type: entry.name };
      const field = {
        restrictions: reader.fieldRestrictions(),
        type: reader.fieldType(),
        name: reader.name(),
      };
      this.site.field = field.name;
      entry.fields.push({ at, field, end: reader.count() });
    }
  }

  private declareType(entry: TypeEntry): UserType {
    this.site = { type: entry.name };
    this.at = entry.at;
    const { parent } = entry;
    const known =
      typeof parent === "number" ? this.table.types[parent - 1] : parent && this.table.find(parent);
    if (parent !== undefined && !known) throw this.missingParent(entry);
    entry.type = this.table.add(entry.name, known || null);
    entry.type.block = this.block;
    return entry.type;
  }

  /** Section 10.2.3 has a supertype before its subtypes. This tells a cycle from other faults. */
  private missingParent(orphan: TypeEntry): SObjectError {
    const undeclared = [...this.entries.values()].filter(({ type }) => type === undefined);
    const parentOf = ({ parent }: TypeEntry): TypeEntry | undefined =>
      typeof parent === "string"
        ? this.entries.get(foldCase(parent))
        : undeclared[(parent ?? 0) - 1 - this.table.types.length];
    const chain = new Set<TypeEntry>();
    let entry: TypeEntry | undefined = orphan;
    for (; entry !== undefined && !chain.has(entry); entry = parentOf(entry)) chain.add(entry);
    const names = [...chain].map(({ name }) => name);
    if (entry !== undefined) return typeCycle(names.slice(names.indexOf(entry.name)));
    if (names.length > 1) return newError("bad_binary", `the type comes before its supertype ${names[1]}`);
    if (typeof orphan.parent === "string") return unknownName("type", orphan.parent, []);
    return newError("unknown_type", `no supertype has the position ${orphan.parent}`, {
      id: orphan.parent,
    });
  }

  private completeType(entry: TypeEntry, type: UserType): (FieldEntry & { field: Field })[] {
    const { reader } = this;
    this.site = { type: type.name };
    this.at = entry.at;
    if (entry.restrictions !== undefined) {
      const { default: id, ...others } = entry.restrictions;
      type.restrictions = id === undefined ? others : { ...others, default: reader.userType(id) };
    }
    if (reader.layout === "v1") return Array.from({ length: entry.fieldCount }, () => this.readV1Field(type));
    return entry.fields.map(({ at, field, end }) => {
      if ("owner" in field) return { at, field, end };
      this.at = at;
      const declared = this.declareField(type, field.name, field.type);
      declared.restrictions = field.restrictions;
      return { at, field: declared, end };
    });
  }

  private readV1Field(type: UserType): FieldEntry & { field: Field } {
    const { reader } = this;
    const at = reader.offset;
    this.site = { type: type.name };
    this.at = undefined;
    const id = reader.count();
    const next = type.fields.length + 1;
    if (id < 1 || id > next) throw newError("bad_binary", `the field id ${id} is not between 1 and ${next}`);
    let field = type.fields[id - 1];
    if (id === next) {
      const name = reader.name();
      this.site.field = name;
      field = this.declareField(type, name, reader.fieldType());
      field.restrictions = reader.fieldRestrictions(field.type);
    }
    return { at, field, end: reader.count() };
  }

  private declareField(owner: UserType, name: string, { constant, ...type }: StoredType): Field {
    this.site = { type: owner.name, field: name };
    const resolved = mapGrounds(type, (id) => this.reader.ground(id));
    return Object.assign(owner.addField(name, resolved), { constant, block: this.block });
  }

  private placeChunks(fields: readonly (FieldEntry & { field: Field })[]): void {
    const { reader, block } = this;
    const dataAt = reader.offset;
    let start = 0;
    for (const { at, field, end } of fields) {
      this.site = siteOf(field);
      this.at = at;
      if (field.chunks.at(-1)?.block === block) throw duplicateDefinition("field", field.name);
      const { runs } = field.owner;
      const added = runs.at(-1)?.block === block ? runs[runs.length - 1].count : 0;
      const isNew = field.chunks.length === 0;
      const count = isNew ? field.owner.count : added;
      if (end < start)
        throw fieldSize(`the data ends at offset ${end}, before its start at ${start}`, end - start);
      reader.skip(end - start);
      checkSize(field, count, end - start);
      const fromRun = isNew ? 0 : runs.length - Math.sign(added);
      field.chunks.push({
        block,
        start: dataAt + start,
        end: dataAt + end,
        count,
        fromRun,
        toRun: runs.length,
      });
      start = end;
    }
  }
}

/** Every value takes a byte at least, which bounds the count before anything is allocated. */
function checkSize(field: Field, count: number, size: number): void {
  if (field.constant !== undefined) {
    if (size > 0) throw fieldSize(`a constant has no data, but the header gives it ${size} bytes`, size);
  } else if (field.restrictions.coding === undefined && (count === 0 ? size > 0 : size < count))
    throw fieldSize(`${size} bytes cannot be the values of ${count} instances`, size);
}
