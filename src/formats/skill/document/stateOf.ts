import type { Keys } from "../../../model/arrays/Keys.js";
import { locate, newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import type { Limits } from "../../../model/limits/limits.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, bare, classOf, type Value } from "../../../model/values.js";
import { badValue } from "../model/conformScalar.js";
import { conformState } from "../model/conformState.js";
import { spellType } from "../model/fieldTypes.js";
import { mergeTypes } from "../model/mergeTypes.js";
import { unescapeName } from "../model/names.js";
import { NO_VALUES, type Pool, type Row } from "../model/Pool.js";
import { badDocument, unknownName } from "../model/problems.js";
import { checkProtection } from "../model/protection.js";
import { atInstance } from "../model/restrictions.js";
import type { Shape } from "../model/Shape.js";
import type { SkillContext } from "../model/SkillContext.js";
import { State } from "../model/State.js";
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
export function stateOf(
  document: Value,
  schema: TypeTable | undefined,
  writing: SkillContext,
  checksRestrictions: boolean,
  table: TypeTable = tableOf(document, schema, writing.limits),
): State {
  if (schema === undefined && entryOf(document, TYPES_KEY) === undefined)
    throw badDocument(`without a schema, a SKilL document needs the entry "${TYPES_KEY}"`);
  const state = new State(table.seal());
  loadPools(state, document);
  for (const { base, length } of state.pools) {
    if (length >= base.recorded) continue;
    const reason = `the pool has ${length} of its ${base.recorded} slots; references are positions, so delete an instance by setting it to nil`;
    throw badDocument(reason, formatAddress([base.name]));
  }
  conformState(state, writing, checksRestrictions);
  checkProtection(state, writing);
  return state;
}

/** The types that a document describes, and those of the schema. */
export function tableOf(document: Value, schema: TypeTable | undefined, limits: Limits): TypeTable {
  const description = entryOf(document, TYPES_KEY);
  const table = description === undefined ? new TypeTable(limits) : readDescription(description, limits);
  if (schema !== undefined) mergeTypes(table, schema);
  return table;
}

/** The pool for a key of a document or a graph. `given` has those that were asked for before. */
export function claimPool(state: State, name: string, given: Set<Pool>): Pool {
  const address = formatAddress([name]);
  let type: UserType;
  try {
    type = state.table.get(name);
  } catch (error) {
    throw locate(error, { address });
  }
  if (type.parent !== null)
    throw badDocument(`instances of a subtype are listed under their base type ${type.base.name}`, address);
  const pool = state.poolOf(type);
  if (given.has(pool)) throw badDocument("the type is listed twice", address);
  given.add(pool);
  return pool;
}

/** Puts a document's instances into the pools, without checking their values. Returns the pools that it lists. */
export function loadPools(state: State, document: Value): Set<Pool> {
  const array = bare(document);
  if (!(array instanceof ArrayValue) || !(array.keys?.areStrings ?? array.values.length === 0))
    throw badDocument(`a SKilL document is a dictionary of base types, not this ${describeType(document)}`);
  const given = new Set<Pool>();
  array.values.forEach((instances, i) => {
    const name = array.keyAt(i) as string;
    if (name === TYPES_KEY) return;
    const pool = claimPool(state, name, given);
    if (!(instances instanceof ArrayValue) || instances.keys !== null)
      throw badDocument(
        "the instances of a type must be a list without keys or class",
        formatAddress([name]),
      );
    state.allowFor(instances.values.length);
    loadInstances(state, pool, instances.values);
  });
  return given;
}

function loadInstances(state: State, pool: Pool, instances: readonly Value[]): void {
  const shapes = new Map<string | null, Shape>();
  /** For each shape, the keys last seen to be its own. They are another object after a trip through text. */
  const matching = new Map<Shape, Keys | null>();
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
      if (shape?.className !== className) {
        shape = shapes.get(className) ?? state.shapeOf(typeOfClass(state, pool, className));
        shapes.set(className, shape);
      }
      pool.types[position] = shape.type;
      const { keys, values } = array;
      const isInOrder =
        values.length === shape.names.length && (keys === matching.get(shape) || hasKeysOf(shape, array));
      if (isInOrder) matching.set(shape, keys);
      pool.rows[position] = isInOrder ? values : rowOf(state, shape, array);
    }
  } catch (error) {
    throw atInstance(error, pool, position);
  }
}

function typeOfClass(state: State, { base }: Pool, className: string | null): UserType {
  const type = className === null || className === "dict" ? base : state.table.get(unescapeName(className));
  if (type.base !== base) throw badValue(`an instance of ${base.name}`, `one of ${type.name}`);
  return type;
}

function hasKeysOf({ names }: Shape, array: ArrayValue): boolean {
  return names.every((name, slot) => array.keyAt(slot) === name);
}

function rowOf(state: State, shape: Shape, array: ArrayValue): Row {
  state.spend(Math.max(0, shape.fields.length - array.values.length));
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
