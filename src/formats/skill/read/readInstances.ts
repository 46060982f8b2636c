import { limitExceeded } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import { withSite } from "../model/errors.js";
import { InstanceStore } from "../model/InstanceStore.js";
import { NO_VALUES } from "../model/Pool.js";
import { checkInstanceCounts, checkInstances } from "../model/restrictions.js";
import { countIn, type Field, type UserType } from "../model/UserType.js";
import { FieldDecoder } from "./FieldDecoder.js";
import type { Headers } from "./readHeaders.js";

/** An instance with fields takes the memory of so many values besides its own. */
const ROW_COST = 8;

/** Decodes and checks the file's instances, except for the values of the fields that are `deferred`. */
export function readInstances(
  headers: Headers,
  deferred: (field: Field) => boolean = () => false,
  store: InstanceStore = instancesWithoutValues(headers),
): InstanceStore {
  headers.strings.checkOffsets();
  const fields = headers.table.types.flatMap((type) => type.stored);
  for (const { owner, chunks } of fields) store.spend(owner.count - countIn(chunks));
  allocateRows(store);
  const decoder = new FieldDecoder(headers, store);
  for (const field of fields) if (!deferred(field)) decodeIntoRows(decoder, store, field);
  checkInstances(store, (field) => field.block !== undefined && !deferred(field));
  return store;
}

export function decodeIntoRows(decoder: FieldDecoder, store: InstanceStore, field: Field): void {
  const { rows } = store.poolOf(field.owner);
  const { slot } = field;
  decoder.decode(field, (position, value) => {
    (rows[position] as Value[])[slot] = value;
  });
}

/** Seals the table, and makes pools that know the type of each instance, but none of its values. */
export function instancesWithoutValues(headers: Headers): InstanceStore {
  checkInstanceTotal(headers);
  keepUndecodedFields(headers);
  const store = new InstanceStore(headers.table.seal());
  store.allowDefaultsFor(headers.bytes.length);
  for (const pool of store.pools) {
    pool.base.hasOwnInstances = pool.base.isEnum && pool.base.count > countIn(pool.base.children);
    pool.types = new Array(pool.base.count).fill(null);
    pool.rows = new Array(pool.base.count).fill(NO_VALUES);
  }
  // A type's own instances come first in each of its runs, and end where those of its subtypes, done before, start.
  for (const type of headers.table.types.toReversed()) {
    const { types } = store.poolOf(type);
    for (const { start, count } of type.runs)
      for (let at = start; at < start + count && types[at] === null; at++) types[at] = type;
  }
  checkInstanceCounts(store);
  return store;
}

/** An instance without fields takes no bytes, so only a limit bounds how many a short file declares. */
export function checkInstanceTotal({ table, bytes }: Headers): void {
  let spare = Math.max(table.limits.resultElements, bytes.length);
  for (const base of table.bases) {
    for (const { block, count } of base.runs) {
      spare -= count;
      if (spare < 0)
        throw withSite(limitExceeded("resultElements", table.limits), { block, type: base.name });
    }
  }
}

function allocateRows(store: InstanceStore): void {
  for (const { types, rows } of store.pools) {
    let last: UserType | null = null;
    let blank: Value[] = [];
    types.forEach((type, position) => {
      if (type !== last) blank = (type as UserType).shape.fields.map(() => null);
      last = type;
      if (blank.length === 0) return;
      store.spend(ROW_COST);
      rows[position] = blank.slice();
    });
  }
}

/** Coded and ignored fields stay bytes. The indices that these may hold must then stay what they are. */
function keepUndecodedFields({ table, bytes, strings, layout }: Headers): void {
  const pinned = new Set<UserType>();
  const grounds = new Set<unknown>();
  for (const field of table.types.flatMap((type) => type.fields)) {
    const isUndecoded = field.restrictions.coding !== undefined || field.hints?.ignore;
    if (!isUndecoded || field.constant !== undefined || field.auto) continue;
    field.kept = field.chunks
      .filter(({ count }, i) => i === 0 || count > 0)
      .map(({ block, count, start, end }) => ({
        block,
        count,
        bytes: new Uint8Array(bytes.subarray(start, end)),
      }));
    if (field.kept.length === 0) continue;
    for (const ground of [field.owner, ...field.type.grounds]) {
      if (typeof ground === "string") grounds.add(ground);
      else pinned.add(ground.base);
    }
  }
  for (const base of grounds.has("annotation") ? table.bases : pinned) base.pinned = base.runs.slice();
  if (grounds.has("string") || (grounds.has("annotation") && layout === "tr13"))
    table.pinnedStrings = Array.from({ length: strings.count }, (_, i) => strings.text(i + 1));
}
