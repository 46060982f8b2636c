import type { Env } from "../../Env.js";
import { listOf } from "../../model/arrays/arrays.js";
import { badArgument, newError } from "../../model/errors/SObjectError.js";
import { wrap } from "../../model/hooks/handle.js";
import { guarded } from "../../model/limits/limits.js";
import { Binary, type Value } from "../../model/values.js";
import type { SObject } from "../../SObject.js";
import type { Graph } from "./graph/Graph.js";
import { graphOf } from "./graph/graphOf.js";
import { unknownName, withSite } from "./model/errors.js";
import { type Layout, spellType } from "./model/fieldTypes.js";
import type { InstanceStore } from "./model/InstanceStore.js";
import { checkInstances } from "./model/restrictions.js";
import { countIn, type Field, siteOf, type UserType } from "./model/UserType.js";
import { FieldDecoder } from "./read/FieldDecoder.js";
import type { Headers } from "./read/readHeaders.js";
import {
  checkInstanceTotal,
  decodeIntoRows,
  instancesWithoutValues,
  readInstances,
} from "./read/readInstances.js";

/** A field, as the headers of a file describe it. */
export interface SkillFieldInfo {
  /** The name as stored. */
  readonly name: string;
  /** The type in the specification language, such as `map<string, node>`. */
  readonly type: string;
  /** The value, if it is a constant. */
  readonly constant?: number | bigint;
  /** The names of its restrictions. */
  readonly restrictions: readonly string[];
}

/** A type, as the headers of a file describe it. */
export interface SkillTypeInfo {
  /** The name as stored. */
  readonly name: string;
  /** The name of the supertype, or null for a base type. */
  readonly supertype: string | null;
  /** The number of instances, those of subtypes included. */
  readonly count: number;
  /** The names of its restrictions. */
  readonly restrictions: readonly string[];
  /** The fields that it declares, without inherited ones. */
  readonly fields: readonly SkillFieldInfo[];
}

/** A file of which only the headers are read. Data is decoded and checked when it is asked for. */
export interface SkillFile {
  /** The layout that was given or detected. */
  readonly layout: Layout;
  /** The number of blocks. */
  readonly blocks: number;
  /** The types of the file, then those that only the schema has. */
  readonly types: readonly SkillTypeInfo[];
  /** The number of strings, names included. */
  readonly stringCount: number;
  /** Decodes one string. Indices count from 1, as in the file. */
  string(index: number): string;
  /**
   * Decodes one field: a list with a value for each instance of the type and its subtypes, in index order.
   * For a field with a coding, the list has the bytes from each block.
   */
  field(type: string, name: string): SObject;
  /** Decodes the file to linked objects. A field with the hint `!onDemand` is decoded when it is first used. */
  toGraph(): Graph;
}

/** `readHeaders` gives fresh headers on each call, merged with the schema. */
export function openFile(readHeaders: () => Headers, env: Env): SkillFile {
  const headers = readHeaders();
  checkInstanceTotal(headers);
  const { layout, blocks, table, strings } = headers;
  let store: InstanceStore | undefined;
  const columns = new Map<Field, readonly Value[]>();

  function valuesOf(type: UserType, field: Field): Value[] {
    store ??= instancesWithoutValues(headers);
    if (field.hints?.ignore || field.auto)
      throw withSite(
        newError("ignored_field", "the schema ignores the field, or does not store it"),
        siteOf(field),
      );
    if (field.kept) return field.kept.map(({ bytes }) => new Binary(null, bytes));
    if (field.constant !== undefined) return new Array(type.count).fill(field.constant);
    const column = columns.get(field) ?? decodeColumn(headers, store, field);
    columns.set(field, column);
    return type.runs.flatMap(({ start, count }) => column.slice(start, start + count));
  }

  return {
    layout,
    blocks,
    types: table.types.map(typeInfo),
    stringCount: strings.count,
    string(index) {
      if (!Number.isInteger(index)) throw badArgument("the index", "an integer");
      return guarded(() => strings.text(index));
    },
    field(typeName, name) {
      if (typeof typeName !== "string" || typeof name !== "string")
        throw badArgument("the type and the field", "strings");
      const type = table.get(typeName);
      const field = type.field(name);
      if (field === undefined)
        throw unknownName(
          "field",
          name,
          type.lineage.flatMap(({ fields }) => fields.map((known) => known.name)),
        );
      return wrap(listOf(guarded(() => valuesOf(type, field))), { env, all: false });
    },
    toGraph: () => guarded(() => lazyGraph(readHeaders())),
  };
}

/** By position in the base pool. */
function decodeColumn(headers: Headers, store: InstanceStore, field: Field): Value[] {
  const column = new Array<Value>(field.owner.base.count);
  new FieldDecoder(headers, store).decode(field, (position, value) => {
    column[position] = value;
  });
  return column;
}

function typeInfo({ name, parent, count, restrictions, fields }: UserType): SkillTypeInfo {
  const stored = fields.filter(({ auto }) => !auto);
  return {
    name,
    supertype: parent?.name ?? null,
    count,
    restrictions: Object.keys(restrictions),
    fields: stored.map(fieldInfo),
  };
}

function fieldInfo({ name, type, constant, restrictions }: Field): SkillFieldInfo {
  return {
    name,
    type: spellType(type),
    ...(constant !== undefined && { constant }),
    restrictions: Object.keys(restrictions),
  };
}

function lazyGraph(headers: Headers): Graph {
  // A default may need a new singleton, and a read-only or monotone field its digest: neither can wait.
  const isDeferred = ({ hints, owner, chunks }: Field): boolean =>
    hints?.onDemand === true &&
    !owner.base.readOnly &&
    !owner.base.isMonotone &&
    countIn(chunks) === owner.count;
  const store = readInstances(headers, isDeferred);
  const decoder = new FieldDecoder(headers, store);
  const pending = new Set(headers.table.types.flatMap((type) => type.stored.filter(isDeferred)));
  const loaderOf = (field: Field) => (): void => {
    if (!pending.has(field)) return;
    guarded(() => decodeIntoRows(decoder, store, field));
    checkInstances(store, (other) => other === field || (other.block !== undefined && !pending.has(other)));
    pending.delete(field);
  };
  return graphOf(store, new Map([...pending].map((field) => [field, loaderOf(field)])));
}
