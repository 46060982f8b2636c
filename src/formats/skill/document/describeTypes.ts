import { arrayOf, listOf } from "../../../model/arrays/arrays.js";
import { EMPTY_DICT, foreignText } from "../../../model/conventions.js";
import { float, int } from "../../../model/numbers.js";
import { Binary, type Value } from "../../../model/values.js";
import { isFloat, spellType } from "../model/fieldTypes.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import { type Digests, digestsOf } from "../model/protection.js";
import { FIELD_FLAGS, TYPE_FLAGS } from "../model/restrictionIds.js";
import { type Field, UserType } from "../model/UserType.js";

export const TYPES_KEY = "@types";

type Entries = (readonly [key: string, value: Value | undefined])[];

/** The `"@types"` entry of a document. */
export function describeTypes(store: InstanceStore): Value {
  const { layout, types, pinnedStrings } = store.table;
  const digests = digestsOf(store, (pool) => pool.length);
  return dictionary([
    ["layout", layout],
    ["types", dictionary(types.map((type) => [type.name, describeType(store, type, digests)]))],
    ["strings", pinnedStrings.length > 0 ? listOf(pinnedStrings.map(foreignText)) : undefined],
  ]);
}

/** Leaves out the entries without a value. */
function dictionary(entries: Entries): Value {
  const given = entries.filter(([, value]) => value !== undefined);
  if (given.length === 0) return EMPTY_DICT;
  return arrayOf(
    given.map(([key]) => key),
    given.map(([, value]) => value as Value),
  );
}

function describeType(store: InstanceStore, type: UserType, digests: Digests): Value {
  const { parent, restrictions, pinned } = type;
  // An ignored field that the file lacks has neither values nor bytes.
  const fields = type.fields.filter((field) => !field.auto && field.kept?.length !== 0);
  return dictionary([
    ["super", parent?.name],
    ["count", parent === null ? store.poolOf(type).countOf(type) : undefined],
    ...TYPE_FLAGS.map((flag) => [flag, restrictions[flag]] as const),
    ["abstract", type.hasOwnInstances ? false : undefined],
    ["default", restrictions.default?.name],
    ["unknown", restrictions.unknown && listOf(restrictions.unknown)],
    ["readOnly", type.readOnly || undefined],
    ["digest", digests.get(type)],
    ["blocks", pinned && listOf(pinned.map(({ block, count }) => listOf([block, count])))],
    ["fields", dictionary(fields.map((field) => [field.name, describeField(field, digests.get(field))]))],
  ]);
}

function describeField({ type, constant, restrictions, kept }: Field, digest: number | undefined): Value {
  const { default: fallback, range, coding, oneOf, unknown } = restrictions;
  const bound = (number: number | bigint): Value =>
    isFloat(type.grounds[0]) ? float(Number(number)) : int(BigInt(number));
  return dictionary([
    ["type", spellType(type)],
    ["const", constant],
    ...FIELD_FLAGS.map((flag) => [flag, restrictions[flag]] as const),
    ["default", fallback instanceof UserType ? fallback.name : fallback],
    ["range", range && listOf(range.map(bound))],
    ["oneOf", oneOf && listOf(oneOf.map(({ name }) => name))],
    ["coding", coding],
    ["unknown", unknown && listOf(unknown)],
    ["digest", digest],
    [
      "data",
      kept && listOf(kept.map(({ block, count, bytes }) => listOf([block, count, new Binary(null, bytes)]))),
    ],
  ]);
}
