import type { Value } from "../../../model/values.js";
import { badDocument, withSite } from "../model/errors.js";
import type { Layout } from "../model/fieldTypes.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import type { SkillContext } from "../model/SkillContext.js";
import { countIn, type Field, type Run, siteOf, type UserType } from "../model/UserType.js";
import { DeclarationWriter } from "./DeclarationWriter.js";
import { dropRestrictions } from "./dropRestrictions.js";
import { FieldEncoder } from "./FieldEncoder.js";
import { Numbering } from "./Numbering.js";
import { SkillWriter } from "./SkillWriter.js";
import { StringTable } from "./StringTable.js";

/** What a block says about a type. */
interface TypeEntry {
  readonly type: UserType;
  /** All its runs up to this block. */
  readonly runs: readonly Run[];
  readonly added: Run | undefined;
  readonly fields: readonly Field[];
}

/** Writes blocks, once all instances are numbered. A type or a field without a `block` is not in the file yet. */
export class BlockWriter {
  readonly output = new SkillWriter();
  readonly strings = new StringTable();
  readonly numberings: ReadonlyMap<string, Numbering>;
  /** The values of ignored fields for new instances. Making one may add a singleton, so it precedes the numbering. */
  private readonly fallbacks = new Map<Field, Value>();

  constructor(
    private readonly store: InstanceStore,
    private readonly layout: Layout,
    private readonly context: SkillContext,
  ) {
    const ignored = store.table.types.flatMap((type) =>
      type.fields.filter(({ kept, restrictions }) => kept && restrictions.coding === undefined),
    );
    const lacksValues = (field: Field): boolean =>
      !this.fallbacks.has(field) &&
      store.poolOf(field.owner).countOf(field.owner) > countIn(field.kept ?? []);
    for (let field = ignored.find(lacksValues); field !== undefined; field = ignored.find(lacksValues)) {
      this.fallbacks.set(field, store.defaultOf(field));
    }
    dropRestrictions(store.table, layout, context);
    this.numberings = new Map(store.pools.map((pool) => [pool.base.name, new Numbering(pool)]));
  }

  /** What the block would add. */
  entriesOf(block: number): TypeEntry[] {
    return this.store.table.types.flatMap((type) => {
      const runs = type.runs.filter((run) => run.block <= block);
      const added = runs.at(-1)?.block === block ? runs.at(-1) : undefined;
      // A field that is kept as bytes waits for its block, and so do those after it.
      const waiting = type.fields.findIndex((field) => (field.kept?.[0]?.block ?? 0) > block);
      const fields = type.fields
        .slice(0, waiting === -1 ? undefined : waiting)
        .filter((field) => !field.auto && (added !== undefined || field.block === undefined));
      return type.block === undefined || added || fields.length > 0 ? [{ type, runs, added, fields }] : [];
    });
  }

  write(block: number, entries: readonly TypeEntry[]): void {
    const { layout, strings, output } = this;
    const encoder = new FieldEncoder(layout, strings, this.numberings);
    for (const { type, fields } of entries) for (const { name } of [type, ...fields]) strings.indexOf(name);
    const keepsUnknown = (this.store.table.layout ?? layout) === layout;
    const header = new DeclarationWriter(layout, strings, this.context, keepsUnknown);
    const starts = new Map(entries.map(({ type, added }) => [type, added?.start ?? 0]));
    header.v64(entries.length);
    for (const entry of entries) {
      const offset = entry.added ? entry.added.start - (starts.get(entry.type.base) as number) : undefined;
      if (layout === "v1") writeV1Entry(header, entry, offset);
      else {
        writeTr13Entry(header, entry, offset);
        this.writeFields(header, encoder, entry, block);
      }
      entry.type.block ??= block;
    }
    if (layout === "v1") for (const entry of entries) this.writeFields(header, encoder, entry, block);
    strings.writeBlock(output);
    output.reserve(header.length + encoder.output.length);
    for (const { bytes, length } of [header, encoder.output]) output.append(bytes.subarray(0, length));
  }

  private writeFields(
    header: DeclarationWriter,
    encoder: FieldEncoder,
    entry: TypeEntry,
    block: number,
  ): void {
    const firstId = entry.added
      ? 1
      : entry.type.fields.filter((field) => field.block !== undefined).length + 1;
    entry.fields.forEach((field, i) => {
      const isNew = field.block === undefined;
      if (this.layout === "v1") {
        header.v64(firstId + i);
        if (isNew) {
          header.name(field.name);
          header.fieldType(field);
          header.fieldRestrictions(field);
        }
      } else if (isNew) {
        header.fieldRestrictions(field);
        header.fieldType(field);
        header.name(field.name);
      }
      const runs = isNew ? entry.runs : [entry.added as Run];
      if (field.kept) this.writeKept(encoder, field, runs, block);
      else if (field.constant === undefined) encoder.encode(field, runs);
      header.v64(encoder.output.length);
      field.block ??= block;
    });
  }

  private writeKept(encoder: FieldEncoder, field: Field, runs: readonly Run[], block: number): void {
    const count = countIn(runs);
    const chunk = field.kept?.find((candidate) => candidate.block === block);
    const { coding } = field.restrictions;
    if (chunk?.count === count) encoder.output.append(chunk.bytes);
    else if (chunk !== undefined)
      throw withSite(
        badDocument(`the field is kept as bytes for ${chunk.count} instances, not ${count}`),
        siteOf(field),
      );
    else if (coding === undefined) encoder.encode(field, runs, this.fallbacks.get(field));
    else if (count > 0)
      throw withSite(this.context.refusal(`new values in the coding "${coding}"`), siteOf(field));
  }
}

function writeV1Entry(
  header: DeclarationWriter,
  { type, added, fields }: TypeEntry,
  offset: number | undefined,
): void {
  header.name(type.name);
  header.v64(added?.count ?? 0);
  if (type.block === undefined) {
    header.typeRestrictions(type);
    header.v64(type.parent === null ? 0 : type.parent.position + 1);
  }
  if (type.parent !== null && offset !== undefined) header.v64(offset);
  header.v64(fields.length);
}

function writeTr13Entry(
  header: DeclarationWriter,
  { type, added, fields }: TypeEntry,
  offset: number | undefined,
): void {
  header.name(type.name);
  if (type.block === undefined) {
    if (type.parent === null) header.v64(0);
    else header.name(type.parent.name);
  }
  if (type.parent !== null) header.v64(offset === undefined ? 0 : offset + 1);
  header.v64(added?.count ?? 0);
  if (type.block === undefined) header.typeRestrictions(type);
  header.v64(fields.length);
}
