import { isDictionary } from "../../../model/arrays/arrays.js";
import { foreignTextOf } from "../../../model/conventions.js";
import { setOwn } from "../../../model/js/toJs.js";
import { ArrayValue, Binary, bare, type Value, WholeFloat } from "../../../model/values.js";
import { describeTypes, TYPES_KEY } from "../document/describeTypes.js";
import { isGroundAt, isReference } from "../model/fieldTypes.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import { type Pool, poolNameOf, positionOf } from "../model/Pool.js";
import type { Field, Ground, UserType } from "../model/UserType.js";
import { type Graph, origins, propertyOf } from "./Graph.js";

type Instance = Record<string | symbol, unknown>;
/** Gives an object one of its properties. */
type SetProperty = (object: Instance, pool: Pool, position: number) => void;

/** For a field whose values are not decoded yet, the function that puts them into the rows. */
export type Loaders = ReadonlyMap<Field, () => void>;

/** The linked objects for a store that was checked. */
export function graphOf(store: InstanceStore, loaders: Loaders = new Map()): Graph {
  // Defaults may add singletons, which must be there before the objects are made.
  const autoFields = store.table.types.flatMap((type) => type.fields.filter((field) => field.auto));
  for (const field of autoFields) if (store.poolOf(field.owner).length > 0) store.defaultOf(field);
  const builder = new GraphBuilder(store, loaders, autoFields.length > 0);
  const graph: Record<string, unknown> = { [TYPES_KEY]: plain(describeTypes(store)) };
  for (const pool of store.pools) setOwn(graph, pool.base.name, builder.link(pool));
  return graph as Graph;
}

/** A scalar, or a description of types. */
function plain(value: Value): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof WholeFloat) return value.number;
  if (value instanceof Binary) return value.bytes.slice();
  if (!(value instanceof ArrayValue)) return foreignTextOf(value) ?? {};
  if (!isDictionary(value)) return value.values.map(plain);
  return Object.fromEntries(value.values.map((entry, i) => [value.keyAt(i), plain(entry)]));
}

function define(object: Instance, property: string | symbol, value: unknown): void {
  if (typeof property === "string") setOwn(object, property, value);
  else Object.defineProperty(object, property, { value, writable: true, configurable: true });
}

class GraphBuilder {
  private readonly objects: ReadonlyMap<string, readonly (Instance | null)[]>;
  private readonly fillers = new Map<UserType, readonly SetProperty[]>();
  private readonly hasMonotoneTypes: boolean;

  constructor(
    private readonly store: InstanceStore,
    private readonly loaders: Loaders,
    private readonly hasAutoFields: boolean,
  ) {
    this.hasMonotoneTypes = store.pools.some(({ base }) => base.isMonotone);
    this.objects = new Map(
      store.pools.map(({ base, types }) => [base.name, types.map((type) => type && { $type: type.name })]),
    );
  }

  /** Fills the objects of a pool, and returns those that are not deleted. */
  link(pool: Pool): Instance[] {
    const objects = this.objects.get(pool.base.name) as (Instance | null)[];
    objects.forEach((object, position) => {
      if (object === null) return;
      for (const fill of this.fillersOf(pool.types[position] as UserType)) fill(object, pool, position);
      if (pool.base.pinned || this.hasMonotoneTypes) origins.set(object, position);
      if (pool.base.readOnly) Object.freeze(object);
    });
    return objects.filter((object) => object !== null);
  }

  private fillersOf(type: UserType): readonly SetProperty[] {
    const known = this.fillers.get(type);
    if (known !== undefined) return known;
    const { fields, names } = type.shape;
    const { lineage } = type;
    const autoFields = this.hasAutoFields
      ? lineage.flatMap((owner) => owner.fields.filter(({ auto }) => auto))
      : [];
    const properties = new Map<Field, string | symbol>();
    for (const field of fields) properties.set(field, propertyOf(field, names[field.slot]));
    for (const field of autoFields)
      if (!names.includes(field.name)) properties.set(field, propertyOf(field, field.name));
    const fillers = [...properties].map(([field, property]) => this.fieldFiller(field, property));
    const taken = new Set(properties.values());
    for (const { name, field } of lineage.flatMap((owner) => owner.views)) {
      const property = properties.get(field);
      if (property !== undefined && !taken.has(name) && !field.hints?.ignore)
        fillers.push(viewFiller(name, property));
      taken.add(name);
    }
    this.fillers.set(type, fillers);
    return fillers;
  }

  private fieldFiller(field: Field, property: string | symbol): SetProperty {
    const convert = (value: Value): unknown => this.convert(field, value, 0);
    const { slot } = field;
    if (field.auto) return (object) => define(object, property, convert(this.store.defaultOf(field)));
    const load = this.loaders.get(field);
    if (load === undefined)
      return (object, { rows }, position) => define(object, property, convert(rows[position][slot] as Value));
    return (object, { rows }, position) => {
      let current: unknown;
      const get = (): unknown => {
        if (current !== undefined) return current;
        load();
        current = convert(rows[position][slot] as Value);
        return current;
      };
      const set = (value: unknown): void => {
        current = value ?? null;
      };
      const enumerable = typeof property === "string";
      Object.defineProperty(object, property, { get, set, enumerable, configurable: true });
    };
  }

  private convert(field: Field, value: Value, level: number): unknown {
    const { type, owner } = field;
    if (isGroundAt(type, level)) return this.ground(type.grounds[level], value);
    const array = bare(value) as ArrayValue;
    const ground = (item: Value): unknown => this.ground(type.grounds[level], item);
    if (type.container === "map")
      return new Map(
        array.values.map((item, i) => [ground(array.keyAt(i)), this.convert(field, item, level + 1)]),
      );
    const list = array.values.map(ground);
    if (type.container === "set") return new Set(list);
    return owner.base.readOnly ? Object.freeze(list) : list;
  }

  private ground(ground: Ground, value: Value): unknown {
    return isReference(ground)
      ? value && this.objects.get(poolNameOf(value))?.[positionOf(value)]
      : plain(value);
  }
}

/** A view is another name for a field, so it is left out when the properties are listed. */
function viewFiller(name: string, property: string | symbol): SetProperty {
  const alias = {
    get(this: Instance): unknown {
      return this[property];
    },
    set(this: Instance, value: unknown): void {
      this[property] = value;
    },
    configurable: true,
  };
  return (object) => Object.defineProperty(object, name, alias);
}
