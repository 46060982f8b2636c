import { isDictionary } from "../../../model/arrays/arrays.js";
import { foreignTextOf } from "../../../model/conventions.js";
import { setOwn } from "../../../model/js/toJs.js";
import { ArrayValue, Binary, bare, type Value, WholeFloat } from "../../../model/values.js";
import { describeTypes, TYPES_KEY } from "../document/describeTypes.js";
import { isReference } from "../model/fieldTypes.js";
import { type Pool, poolNameOf, positionOf } from "../model/Pool.js";
import type { State } from "../model/State.js";
import type { Field, UserType } from "../model/UserType.js";
import { type Graph, origins, propertyOf } from "./Graph.js";

type Instance = Record<string | symbol, unknown>;
type Convert = (value: Value) => unknown;
/** Gives an object one of its properties. */
type Filler = (object: Instance, pool: Pool, position: number) => void;

/** For a field whose values are not decoded yet, the function that puts them into the rows. */
export type Loaders = ReadonlyMap<Field, () => void>;

/** The linked objects for a state that was checked. */
export function graphOf(state: State, loaders: Loaders = new Map()): Graph {
  // Defaults may add singletons, which must be there before the objects are made.
  const autoFields = state.table.types.flatMap((type) => type.fields.filter((field) => field.auto));
  for (const field of autoFields) if (state.poolOf(field.owner).length > 0) state.defaultOf(field);
  state.fillSingletons();
  const linker = new Linker(state, loaders, autoFields.length > 0);
  const graph: Record<string, unknown> = { [TYPES_KEY]: plain(describeTypes(state)) };
  for (const pool of state.pools) setOwn(graph, pool.base.name, linker.link(pool));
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

class Linker {
  private readonly objects: ReadonlyMap<string, readonly (Instance | null)[]>;
  private readonly fillers = new Map<UserType, readonly Filler[]>();
  private readonly hasMonotoneTypes: boolean;

  constructor(
    private readonly state: State,
    private readonly loaders: Loaders,
    private readonly hasAutoFields: boolean,
  ) {
    this.hasMonotoneTypes = state.pools.some(({ base }) => base.isMonotone);
    this.objects = new Map(
      state.pools.map(({ base, types }) => [base.name, types.map((type) => type && { $type: type.name })]),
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

  private fillersOf(type: UserType): readonly Filler[] {
    const known = this.fillers.get(type);
    if (known !== undefined) return known;
    const { fields, names } = this.state.shapeOf(type);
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

  private fieldFiller(field: Field, property: string | symbol): Filler {
    const convert = this.converterOf(field);
    const { slot } = field;
    if (field.auto) return (object) => define(object, property, convert(this.state.defaultOf(field)));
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

  private converterOf({ type, owner }: Field): Convert {
    const follow: Convert = (value) => value && this.objects.get(poolNameOf(value))?.[positionOf(value)];
    const converters = type.grounds.map((ground) => (isReference(ground) ? follow : plain));
    const [first] = converters;
    if (type.container === "single") return first;
    if (type.container === "map") return converters.reduceRight((values, keys) => mapConverter(keys, values));
    const list = (value: Value): unknown[] =>
      (bare(value) as ArrayValue).values.map((element) => first(element));
    if (type.container === "set") return (value) => new Set(list(value));
    return owner.base.readOnly ? (value) => Object.freeze(list(value)) : list;
  }
}

function mapConverter(convertKey: Convert, convertValue: Convert): Convert {
  return (value) => {
    const array = bare(value) as ArrayValue;
    const map = new Map<unknown, unknown>();
    for (let i = 0; i < array.values.length; i++)
      map.set(convertKey(array.keyAt(i)), convertValue(array.values[i]));
    return map;
  };
}

/** A view is another name for a field, so it is left out when the properties are listed. */
function viewFiller(name: string, property: string | symbol): Filler {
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
