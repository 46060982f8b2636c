import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import type { Value } from "../../../model/values.js";
import { loadPools, tableOf } from "../document/instancesOfDocument.js";
import { conformInstances } from "../model/conformInstances.js";
import { fingerprint } from "../model/containers.js";
import { withSite } from "../model/errors.js";
import type { Layout } from "../model/fieldTypes.js";
import { InstanceStore } from "../model/InstanceStore.js";
import { mergeTypes } from "../model/mergeTypes.js";
import type { Pool } from "../model/Pool.js";
import { atInstance } from "../model/restrictions.js";
import type { SkillContext } from "../model/SkillContext.js";
import type { TypeTable } from "../model/TypeTable.js";
import { siteOf, type UserType } from "../model/UserType.js";
import { detectLayout } from "../read/detectLayout.js";
import { readInstances } from "../read/readInstances.js";
import { BlockWriter } from "./BlockWriter.js";

/** The block that makes the file hold the document. It is empty if the document has nothing new. */
export function appendBlock(
  bytes: Uint8Array,
  document: Value,
  options: { layout?: Layout; schema?: TypeTable },
  context: SkillContext,
): Uint8Array {
  const { schema } = options;
  const described = tableOf(document, undefined, context.limits);
  const headers = detectLayout(bytes, context.limits, options.layout, described.layout);
  const { table, blocks, layout } = headers;
  mergeTypes(table, described, blocks);
  if (schema !== undefined) mergeTypes(table, schema, blocks);
  adoptKeptFields(table, described);
  const stored = readInstances(headers, (field) => field.block === undefined);

  const store = new InstanceStore(table);
  const given = loadPools(store, document);
  store.pools.forEach((pool, i) => {
    inheritValues(pool, stored.pools[i], given.has(pool));
  });
  conformInstances(store, context, true);
  store.pools.forEach((pool, i) => {
    checkUnchanged(pool, stored.pools[i]);
  });

  const writer = new BlockWriter(store, layout, context);
  writer.strings.reserve(headers.strings.all(), true);
  for (const numbering of writer.numberings.values()) {
    const { base, length } = numbering.pool;
    numbering.keep(base.count);
    numbering.arrange(base.count, length, blocks + 1);
  }
  const entries = writer.entriesOf(blocks + 1);
  if (entries.length > 0) writer.write(blocks + 1, entries);
  return writer.output.finish();
}

function notAppendable(reason: string): SObjectError {
  return newError("not_appendable", `${reason}; appending can only add, so write the whole file`);
}

/** A field is left undecoded exactly if the document has no values for it. */
function adoptKeptFields(table: TypeTable, described: TypeTable): void {
  for (const field of table.types.flatMap((type) => type.fields)) {
    const ignore = described.find(field.owner.name)?.ownField(field.name)?.kept !== undefined;
    if (ignore && field.block === undefined)
      throw withSite(notAppendable("the field is kept as bytes from another file"), siteOf(field));
    field.hints = { ignore, onDemand: false, hide: false };
  }
}

/** What the document leaves out of the file's instances is as the file has it. */
function inheritValues(pool: Pool, stored: Pool, isGiven: boolean): void {
  for (let position = 0; position < pool.base.count; position++) {
    const type = stored.types[position] as UserType;
    const shape = type.shape;
    if (!isGiven) pool.add(type, shape.blankRow());
    if (pool.types[position] !== type) {
      const fate = pool.types[position] ? `was a ${type.name}` : "is deleted";
      throw atInstance(notAppendable(`the file's instance ${fate}`), pool, position);
    }
    const row = pool.rows[position];
    if (!row.includes(undefined)) continue;
    const old = stored.rows[position];
    pool.rows[position] = row.map((value, slot) =>
      value === undefined && shape.fields[slot].block !== undefined ? old[slot] : value,
    );
  }
}

function checkUnchanged(pool: Pool, stored: Pool): void {
  for (let position = 0; position < pool.base.count; position++) {
    const { fields, names } = (pool.types[position] as UserType).shape;
    for (const { slot, block } of fields) {
      const [value, old] = [pool.rows[position][slot] as Value, stored.rows[position][slot] as Value];
      if (block !== undefined && !Object.is(value, old) && fingerprint(value) !== fingerprint(old))
        throw atInstance(notAppendable("the value differs from the file's"), pool, position, names[slot]);
    }
  }
}
