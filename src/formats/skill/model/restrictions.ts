import { keysOf } from "../../../model/arrays/arrays.js";
import { abridge } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { magnitude, numberText } from "../../../model/numbers.js";
import { type ArrayValue, bare, type Numeric, type Value, WholeFloat } from "../../../model/values.js";
import { writeText } from "../../../serialize/text/writeText.js";
import { eachGround, fingerprint } from "./containers.js";
import { violation, withSite } from "./errors.js";
import { isReference } from "./fieldTypes.js";
import type { InstanceStore } from "./InstanceStore.js";
import type { Pool } from "./Pool.js";
import type { Field, UserType, View } from "./UserType.js";

export type ValueCheck = (value: Value) => void;

/** A function that checks a value of the field's type against its restrictions, or null if nothing can fail. */
export function restrictionCheck(store: InstanceStore, { type, restrictions }: Field): ValueCheck | null {
  const { nonnull, range, oneOf } = restrictions;
  const isAllowed = oneOf && membershipTest(oneOf);
  const checkGround = (element: Value, level: number): void => {
    if (element === null) {
      if (nonnull) throw violation("nonnull", "the value is null");
    } else if (range !== undefined) {
      const number = magnitude(element as Numeric);
      if (!(number >= range[0] && number <= range[1]))
        throw violation("range", `${numberText(number)} is outside ${range.map(numberText).join(" to ")}`);
    } else if (isAllowed && isReference(type.grounds[level]) && !isAllowed(store.typeAt(element)))
      throw violation("oneOf", `the target is of type ${store.typeAt(element).name}`);
  };
  const restricted = nonnull || range || oneOf;
  const distinctLevels =
    type.container === "map" ? type.grounds.length - 1 : Number(type.container === "set");
  if (!restricted && distinctLevels === 0) return null;
  return (value) => {
    if (restricted) eachGround(type, value, checkGround);
    if (distinctLevels > 0)
      checkDistinct(bare(value) as ArrayValue, type.container === "map", distinctLevels);
  };
}

function membershipTest(types: readonly UserType[]): (type: UserType) => boolean {
  const listed = new Set(types);
  const answers = new Map<UserType, boolean>();
  return (type) => {
    if (!answers.has(type))
      answers.set(
        type,
        type.lineage.some((ancestor) => listed.has(ancestor)),
      );
    return answers.get(type) as boolean;
  };
}

function checkDistinct(array: ArrayValue, isMap: boolean, levels: number): void {
  if (array.values.length > 1) {
    const seen = new Set<unknown>();
    for (const item of isMap ? keysOf(array) : array.values) {
      const identity = item instanceof WholeFloat ? item.number : item;
      const key = typeof identity === "number" ? identity : fingerprint(identity);
      if (seen.has(key))
        throw isMap ? duplicateKey(item) : newError("duplicate_element", "a set has an element twice");
      seen.add(key);
    }
  }
  if (levels > 1)
    for (const inner of array.values) checkDistinct(bare(inner) as ArrayValue, true, levels - 1);
}

function duplicateKey(repeated: Value): SObjectError {
  const key = abridge(writeText(repeated, { style: "spaced", charset: "unicode" }));
  return newError("duplicate_key", `a map has the key ${key} twice`, { key });
}

/** Section 7.1.1, as far as it needs no field values. */
export function checkInstanceCounts(store: InstanceStore): void {
  const singletons = new Map<UserType | null, UserType | undefined>();
  for (const type of store.table.types) {
    singletons.set(type, singletons.get(type.parent) ?? (type.restrictions.singleton && type));
    if (type.restrictions.unique && (type.parent !== null || type.children.length > 0))
      throw withSite(violation("unique", "the type has a subtype or a supertype"), {
        block: type.block,
        type: type.name,
      });
  }
  const seen = new Set<UserType>();
  for (const pool of store.pools) {
    let harmless: UserType | null = null;
    pool.types.forEach((type, position) => {
      if (type === null || type === harmless) return;
      if (type.isAbstract)
        throw atInstance(violation("abstract", "the type has an instance of its own"), pool, position);
      const singleton = singletons.get(type);
      if (singleton === undefined) harmless = type;
      else if (seen.has(singleton))
        throw atInstance(violation("singleton", "there is a second instance"), pool, position);
      else seen.add(singleton);
    });
  }
}

/** The restrictions and views that concern whole instances. They hold where a value is not `known`. */
export function checkInstances(store: InstanceStore, known: (field: Field) => boolean): void {
  for (const type of store.table.types) {
    const hasAllValues = (field: Field): boolean => !field.kept && (field.slot === -1 || known(field));
    if (type.restrictions.unique && type.fields.every(hasAllValues)) checkUnique(store.poolOf(type));
    for (const view of type.views)
      if (view.field.slot !== -1 && known(view.field)) checkView(store, type, view);
  }
}

function checkUnique(pool: Pool): void {
  const seen = new Map<string, number>();
  pool.rows.forEach((row, position) => {
    if (pool.types[position] === null) return;
    const key = (row as Value[]).map((value) => fingerprint(value)).join();
    const twin = seen.get(key);
    if (twin !== undefined)
      throw atInstance(
        violation("unique", `the instance equals ${formatAddress([pool.base.name, twin])}`),
        pool,
        position,
      );
    seen.set(key, position);
  });
}

function checkView(store: InstanceStore, viewer: UserType, { name, field, targets }: View): void {
  const pool = store.poolOf(viewer);
  const tests = targets.map((types) => types && membershipTest(types));
  pool.types.forEach((type, position) => {
    if (!type?.isA(viewer)) return;
    eachGround(field.type, pool.rows[position][field.slot] as Value, (element, level) => {
      if (element === null || (tests[level]?.(store.typeAt(element)) ?? true)) return;
      const reason = `the data is valid, but the schema's view "${name}" cannot show a ${store.typeAt(element).name}`;
      throw atInstance(newError("view_mismatch", reason, { view: name }), pool, position, field.name);
    });
  });
}

/** Adds the site and the address of an instance, or of one of its fields. */
export function atInstance<Thrown>(
  error: Thrown,
  pool: Pool,
  position: number,
  field?: string,
): Thrown | SObjectError {
  const { name, runs } = pool.base;
  const block = runs.find(({ start, count }) => position < start + count)?.block;
  const address = formatAddress(field === undefined ? [name, position] : [name, position, field]);
  return withSite(error, { block, type: pool.types[position]?.name ?? name, field }, { address });
}
