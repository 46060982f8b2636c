import { locate, newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import type { Limits } from "../../../model/limits/limits.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, bare, classOf, type Value } from "../../../model/values.js";
import { conformInstances } from "../model/conformInstances.js";
import { badValue } from "../model/conformScalar.js";
import { badDocument, unknownName } from "../model/errors.js";
import { spellType } from "../model/fieldTypes.js";
import { InstanceStore } from "../model/InstanceStore.js";
import { mergeTypes } from "../model/mergeTypes.js";
import { unescapeName } from "../model/names.js";
import { NO_VALUES, type Pool, type Row } from "../model/Pool.js";
import { checkProtection } from "../model/protection.js";
import { atInstance } from "../model/restrictions.js";
import type { Shape } from "../model/Shape.js";
import type { SkillContext } from "../model/SkillContext.js";
import { TypeTable } from "../model/TypeTable.js";
import type { Field, UserType } from "../model/UserType.js";
import { TYPES_KEY } from "./describeTypes.js";
import { DOCUMENT_CLASS } from "./documentOf.js";
import { readDescription } from "./readDescription.js";

function entryOf(dictionary: Value | undefined, key: string): Value | undefined {
  const array = bare(dictionary ?? null);
  return array instanceof ArrayValue ? array.values[array.keys?.positionOf(key) ?? -1] : undefined;
}

/** Whether an object says that it is a document, and describes its types. */
export function isDocument(value: Value): boolean {
  return classOf(value) === DOCUMENT_CLASS && entryOf(entryOf(value, TYPES_KEY), "types") !== undefined;
}

/** The checked instances of a document. */
export function instancesOfDocument(
  document: Value,
  schema: TypeTable | undefined,
  context: SkillContext,
  checksRestrictions: boolean,
): InstanceStore {
  if (schema === undefined && entryOf(document, TYPES_KEY) === undefined)
    throw badDocument(`without a schema, a SKilL document needs the entry "${TYPES_KEY}"`);
  const store = new InstanceStore(tableOf(document, schema, context.limits).seal());
  loadPools(store, document);
  for (const { base, length } of store.pools) {
    if (length >= base.recordedCount) continue;
    const reason = `the pool has ${length} of its ${base.recordedCount} slots; references are positions, so delete an instance by setting it to nil`;
    throw badDocument(reason, formatAddress([base.name]));
  }
  conformInstances(store, context, checksRestrictions);
  checkProtection(store, context);
  return store;
}

/** The types that a document describes, and those of the schema. */
export function tableOf(document: Value, schema: TypeTable | undefined, limits: Limits): TypeTable {
  const description = entryOf(document, TYPES_KEY);
  const table = description === undefined ? new TypeTable(limits) : readDescription(description, limits);
  if (schema !== undefined) mergeTypes(table, schema);
  return table;
}

/** The pool for a key of a document or a graph. `given` has those that were asked for before. */
export function claimPool(store: InstanceStore, name: string, given: Set<Pool>): Pool {
  const address = formatAddress([name]);
  let type: UserType;
  try {
    type = store.table.get(name);
  } catch (error) {
    throw locate(error, { address });
  }
  if (type.parent !== null)
    throw badDocument(`instances of a subtype are listed under their base type ${type.base.name}`, address);
  const pool = store.poolOf(type);
  if (given.has(pool)) throw badDocument("the type is listed twice", address);
  given.add(pool);
  return pool;
}

/** Puts a document's instances into the pools, without checking their values. Returns the pools that it lists. */
export function loadPools(store: InstanceStore, document: Value): Set<Pool> {
  const array = bare(document);
  if (!(array instanceof ArrayValue) || !(array.keys?.areStrings ?? array.values.length === 0))
    throw badDocument(`a SKilL document is a dictionary of base types, not this ${describeType(document)}`);
  const given = new Set<Pool>();
  array.values.forEach((instances, i) => {
    const name = array.keyAt(i) as string;
    if (name === TYPES_KEY) return;
    const pool = claimPool(store, name, given);
    if (!(instances instanceof ArrayValue) || instances.keys !== null)
      throw badDocument(
        "the instances of a type must be a list without keys or class",
        formatAddress([name]),
      );
    store.allowDefaultsFor(instances.values.length);
    loadInstances(store, pool, instances.values);
  });
  return given;
}

function loadInstances(store: InstanceStore, pool: Pool, instances: readonly Value[]): void {
  pool.types = new Array(instances.length).fill(null);
  pool.rows = new Array(instances.length).fill(NO_VALUES);
  let shape: Shape | undefined;
  let position = 0;
  try {
    for (; position < instances.length; position++) {
      const instance = instances[position];
      if (instance === null) continue;
      const array = bare(instance);
      if (!(array instanceof ArrayValue)) throw badValue("an instance or nil", describeType(instance));
      const className = classOf(instance);
      if (shape?.className !== className) shape = typeOfClass(store, pool, className).shape;
      pool.types[position] = shape.type;
      pool.rows[position] = hasKeysOf(shape, array) ? array.values : rowOf(store, shape, array);
    }
  } catch (error) {
    throw atInstance(error, pool, position);
  }
}

function typeOfClass(store: InstanceStore, { base }: Pool, className: string | null): UserType {
  const type = className === null || className === "dict" ? base : store.table.get(unescapeName(className));
  if (type.base !== base) throw badValue(`an instance of ${base.name}`, `one of ${type.name}`);
  return type;
}

function hasKeysOf({ names }: Shape, array: ArrayValue): boolean {
  return array.values.length === names.length && names.every((name, slot) => array.keyAt(slot) === name);
}

function rowOf(store: InstanceStore, shape: Shape, array: ArrayValue): Row {
  store.spend(Math.max(0, shape.fields.length - array.values.length));
  const row: (Value | undefined)[] = shape.blankRow();
  array.values.forEach((value, i) => {
    const key = array.keyAt(i);
    if (typeof key !== "string") throw badValue("a field name as the key", describeType(key));
    const field = shape.field(key);
    if (field === undefined) throw unknownName("field", key, shape.names);
    assign(row, field, value);
  });
  return row;
}

/** Puts a value into its slot. A constant may be given as what it is, and an auto field is never stored. */
export function assign(row: (Value | undefined)[], field: Field, value: Value): void {
  const { name, slot, constant } = field;
  if (constant !== undefined && value !== constant) {
    const facts = { field: name, fieldType: spellType(field.type), expected: constant };
    throw newError("constant_mismatch", `the field ${name} is the constant ${constant}`, facts);
  }
  if (field.kept) throw badDocument(`the field ${name} is kept as bytes, and cannot be set`);
  if (slot === -1) return;
  if (row[slot] !== undefined) throw badDocument(`the field ${name} is given twice`);
  row[slot] = value;
}
