import { listOf } from "../../../model/arrays/arrays.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { badArgument, locate } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { fromJs, isPlainObject } from "../../../model/js/fromJs.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import { TYPES_KEY } from "../document/describeTypes.js";
import { assign, claimPool, tableOf } from "../document/instancesOfDocument.js";
import { conformInstances } from "../model/conformInstances.js";
import { badValue } from "../model/conformScalar.js";
import { badDocument, unknownName } from "../model/errors.js";
import { isGroundAt, isReference, spellGround, spellType } from "../model/fieldTypes.js";
import { InstanceStore } from "../model/InstanceStore.js";
import { foldCase } from "../model/names.js";
import { NO_VALUES, type Pool, positionOf } from "../model/Pool.js";
import { checkProtection, keptInPlace } from "../model/protection.js";
import { atInstance } from "../model/restrictions.js";
import type { Shape } from "../model/Shape.js";
import type { SkillContext } from "../model/SkillContext.js";
import type { TypeTable } from "../model/TypeTable.js";
import type { Field, FieldType, Ground, UserType } from "../model/UserType.js";
import { origins, propertyOf } from "./Graph.js";

type Instance = Readonly<Record<string | symbol, unknown>>;

/** The checked instances of linked objects. */
export function instancesOfGraph(
  graph: object,
  schema: TypeTable | undefined,
  context: SkillContext,
): InstanceStore {
  if (!isInstance(graph) || !isPlainObject(graph))
    throw badArgument("the graph", "a plain object with an array for each base type");
  const { [TYPES_KEY]: description, ...pools } = graph;
  if (description === undefined && schema === undefined)
    throw badDocument(`without a schema, a graph needs the property "${TYPES_KEY}" that toGraph gives it`);
  const { limits } = context;
  const types = description === undefined ? null : fromJs({ [TYPES_KEY]: description }, { limits });
  const store = new InstanceStore(tableOf(types, schema, limits).seal());
  const collector = new InstanceCollector(store);
  const given = new Set<Pool>();
  for (const [name, instances] of Object.entries(pools))
    collector.addListed(claimPool(store, name, given), instances);
  collector.convertAll();
  conformInstances(store, context, false);
  // Read-only objects are frozen, so their references cannot have changed.
  for (const field of store.table.types.flatMap((type) => type.fields))
    if (field.owner.base.readOnly && field.type.grounds.some(isReference)) field.digest = undefined;
  checkProtection(store, context, (reference) => collector.origins.get(reference) ?? positionOf(reference));
  return store;
}

function isInstance(value: unknown): value is Instance {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function describe(value: unknown): string {
  if (typeof value !== "object" || value === null) return value === null ? "null" : `a JS ${typeof value}`;
  return `a JS ${Object.prototype.toString.call(value).slice(8, -1)}`;
}

/** Finds the instances, also those that are only referred to (section 10.1), and converts their fields. */
class InstanceCollector {
  /** For a reference to an instance that has moved in its list: the position that it had. */
  readonly origins = new Map<Value, number>();
  private readonly places = new Map<object, number>();
  private readonly queue: { object: Instance; pool: Pool; position: number }[] = [];
  /** The first instance of each singleton type, as its place in the queue. */
  private readonly singletons = new Map<UserType, number>();

  constructor(private readonly store: InstanceStore) {}

  addListed(pool: Pool, instances: unknown): void {
    const { base } = pool;
    if (!Array.isArray(instances))
      throw locate(badValue("an array of instances", describe(instances)), {
        address: formatAddress([base.name]),
      });
    for (const object of instances) {
      const position = pool.length;
      try {
        if (!isInstance(object)) throw badValue("an instance", describe(object));
        if (this.places.has(object)) throw badDocument("the instance is listed twice");
        if (base.pinned && (origins.get(object) ?? position) !== position) throw keptInPlace(pool, position);
        const type = this.typeOf(object, base);
        if (type.base !== base) throw badValue(`an instance of ${base.name}`, `one of ${type.name}`);
        this.add(object, type);
      } catch (error) {
        throw atInstance(error, pool, position);
      }
    }
  }

  convertAll(): void {
    for (const { object, pool, position } of this.queue) {
      const shape = (pool.types[position] as UserType).shape;
      const keys = Object.keys(object);
      this.store.spend(Math.max(0, shape.fields.length - keys.length));
      const row: (Value | undefined)[] = shape.blankRow();
      let key: string | undefined;
      try {
        for (key of keys) {
          if (key === "$type" || object[key] === undefined) continue;
          const field = fieldOf(shape, key);
          if (!field.auto) assign(row, field, this.convert(field.type, object[key], 0));
        }
        for (const field of shape.fields) {
          key = shape.names[field.slot];
          const property = propertyOf(field, key);
          if (property !== key && row[field.slot] === undefined && object[property] !== undefined)
            row[field.slot] = this.convert(field.type, object[property], 0);
        }
      } catch (error) {
        throw atInstance(error, pool, position, key);
      }
      pool.rows[position] = row;
    }
  }

  private typeOf({ $type: name }: Instance, implied: Ground): UserType {
    if (typeof name === "string") return this.store.table.get(name);
    if (name === undefined && typeof implied !== "string") return implied;
    throw badValue("a type's name as $type", describe(name));
  }

  private add(object: Instance, type: UserType): number {
    const pool = this.store.poolOf(type);
    const position = pool.add(type, NO_VALUES);
    const place = this.queue.push({ object, pool, position }) - 1;
    const origin = origins.get(object) ?? position;
    if (origin !== position) this.origins.set(pool.reference(position), origin);
    this.store.allowDefaultsFor(1);
    this.places.set(object, place);
    if (type.restrictions.singleton && !this.singletons.has(type)) this.singletons.set(type, place);
    return place;
  }

  private convert(type: FieldType, value: unknown, level: number): Value {
    const { container, grounds } = type;
    if (isGroundAt(type, level)) return this.ground(grounds[level], value);
    if (container !== "map") {
      if (
        !Array.isArray(value) &&
        !(value instanceof Set) &&
        !(ArrayBuffer.isView(value) && Symbol.iterator in value)
      )
        throw badValue(spellType(type), describe(value));
      return listOf(Array.from(value as Iterable<unknown>, (element) => this.ground(grounds[0], element)));
    }
    if (!(value instanceof Map) && !isInstance(value)) throw badValue(spellType(type), describe(value));
    const keys: Value[] = [];
    const values: Value[] = [];
    for (const [key, entry] of value instanceof Map ? value : Object.entries(value)) {
      keys.push(this.ground(grounds[level], key));
      values.push(this.convert(type, entry, level + 1));
    }
    return new ArrayValue(ownKeys(keys), values);
  }

  private ground(ground: Ground, value: unknown): Value {
    if (value === null || typeof value === "boolean" || typeof value === "number") return value;
    if (value === undefined || !isReference(ground)) return fromJs(value, this.store);
    const { table } = this.store;
    const member = typeof value === "string" ? table.find(`${spellGround(ground)}:${value}`) : undefined;
    const object = member ? { $type: member.name } : value;
    if (!isInstance(object)) throw badValue(`an instance of ${spellGround(ground)}`, describe(value));
    const { pool, position } = this.queue[this.places.get(object) ?? this.discover(object, ground)];
    return pool.reference(position);
  }

  /** An object with nothing but the `$type` of a singleton stands for that singleton. */
  private discover(object: Instance, ground: Ground): number {
    const type = this.typeOf(object, ground);
    const isMention = Object.keys(object).every((key) => key === "$type");
    return (isMention ? this.singletons.get(type) : undefined) ?? this.add(object, type);
  }
}

function fieldOf(shape: Shape, key: string): Field {
  const field =
    shape.field(key) ??
    shape.type.lineage.flatMap(({ views }) => views).find(({ name }) => name === foldCase(key))?.field;
  if (field === undefined) throw unknownName("field", key, shape.names);
  return field;
}
