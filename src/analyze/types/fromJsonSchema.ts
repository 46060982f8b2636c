import { intersect, UNSTATED } from "./intersect.js";
import {
  ANY,
  BOOL,
  BYTES,
  constant,
  dictionaryOf,
  type Field,
  INT,
  isUnknown,
  type Lazy,
  listOf,
  MISSING,
  NEVER,
  NIL,
  NO_FIELDS,
  NUMBER,
  once,
  STRING,
  TIME,
  type Type,
  typeOf,
  union,
} from "./Type.js";

type Schema = Readonly<Record<string, unknown>>;

/** The keyword for what JSON lacks. */
export const TYPE_KEYWORD = "x-type";
const BEYOND_JSON: ReadonlyMap<unknown, Type> = new Map([
  ["time", TIME],
  ["bytes", BYTES],
  ["map", dictionaryOf(NO_FIELDS, UNSTATED, { hasAnyKeys: true })],
]);
const SCALARS: ReadonlyMap<unknown, Type> = new Map([
  ["null", NIL],
  ["boolean", BOOL],
  ["integer", INT],
  ["number", NUMBER],
]);
const OBJECT_KEYWORDS = ["properties", "additionalProperties", "patternProperties", "required"];
/** Of references and combinations around one value. The nesting of objects and arrays has no bound. */
const MAX_DEPTH = 100;

/** The type that a JSON Schema describes, in any draft from 4 on. What it says in other ways is unknown. */
export function fromJsonSchema(schema: unknown): Type {
  return new SchemaReader(schema).read(schema, 0);
}

function isSchema(data: unknown): data is Schema {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

function entriesOf(data: unknown): [string, unknown][] {
  return isSchema(data) ? Object.entries(data) : [];
}

function namesIn(data: unknown): string[] {
  return Array.isArray(data) ? data.filter((name) => typeof name === "string") : [];
}

function countOf(data: unknown): number {
  return typeof data === "number" && data > 0 ? data : 0;
}

function fromConstant(value: unknown): Type {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean")
    return constant(value, "enum");
  return value === null ? NIL : ANY;
}

/** What is of unknown type draws no problem, so an unlisted key of that type does not count as missing. */
function unlisted(type: Type): Type {
  return isUnknown(type) ? type : union([type, MISSING]);
}

class SchemaReader {
  private readonly known = new Map<Schema, Type>();

  constructor(private readonly root: unknown) {}

  read(schema: unknown, depth: number): Type {
    if (schema === false) return NEVER;
    if (!isSchema(schema) || depth > MAX_DEPTH) return ANY;
    let type = this.known.get(schema);
    if (type === undefined) {
      // This is the answer for a schema that refers to itself with no object or array in between.
      this.known.set(schema, ANY);
      try {
        type = this.combine(schema, depth + 1);
      } finally {
        this.known.delete(schema);
      }
      this.known.set(schema, type);
    }
    return type;
  }

  private later(schema: unknown): Lazy {
    return () => this.read(schema, 0);
  }

  private combine(schema: Schema, depth: number): Type {
    if (schema.not === true || (isSchema(schema.not) && Object.keys(schema.not).length === 0)) return NEVER;
    const readAll = (schemas: unknown[]): Type[] => schemas.map((each) => this.read(each, depth));
    const included = readAll(Array.isArray(schema.allOf) ? schema.allOf : []);
    if ("$ref" in schema) included.push(this.read(this.resolve(schema.$ref), depth));
    for (const choices of [schema.anyOf, schema.oneOf])
      if (Array.isArray(choices)) included.push(union(readAll(choices)));
    // What we cannot read may list further properties.
    const type = intersect([this.own(schema), ...included]);
    const opened = included.some(isUnknown) ? intersect([type, openObjectsOf(type)]) : type;
    return schema.nullable === true ? union([opened, NIL]) : opened;
  }

  private own(schema: Schema): Type {
    const beyond = BEYOND_JSON.get(schema[TYPE_KEYWORD]);
    if (beyond !== undefined) return beyond;
    if ("const" in schema) return fromConstant(schema.const);
    if (Array.isArray(schema.enum)) return union(schema.enum.map(fromConstant));
    if (schema.type !== undefined) return union([schema.type].flat().map((name) => this.named(name, schema)));
    if (OBJECT_KEYWORDS.some((keyword) => typeof schema[keyword] === "object")) return this.object(schema);
    return "items" in schema || "prefixItems" in schema ? this.array(schema) : ANY;
  }

  private named(name: unknown, schema: Schema): Type {
    if (name === "object") return this.object(schema);
    if (name === "array") return this.array(schema);
    if (name !== "string") return SCALARS.get(name) ?? ANY;
    const least = countOf(schema.minLength) || Number(typeof schema.format === "string");
    return least === 0 ? STRING : typeOf({ kind: "string", least });
  }

  private array(schema: Schema): Type {
    const isOldTuple = Array.isArray(schema.items);
    const first = isOldTuple ? schema.items : schema.prefixItems;
    const items = Array.isArray(first) ? first.map((item) => this.later(item)) : [];
    const others = (isOldTuple ? schema.additionalItems : schema.items) ?? schema.unevaluatedItems;
    const isClosed = others === false || schema.maxItems === items.length;
    // A tuple's schema seldom has `minItems`, though its elements are meant to be there.
    const least = "minItems" in schema ? countOf(schema.minItems) : items.length;
    return listOf(this.later(others), { items, least, ...(isClosed && { rest: undefined }) });
  }

  private object(schema: Schema): Type {
    const required = new Set(namesIn(schema.required));
    // Whether a condition holds is beyond us, so what depends on one draws no problem.
    const conditional = [
      schema.then,
      schema.else,
      ...entriesOf(schema.dependentSchemas).map(([, each]) => each),
    ].filter(isSchema);
    for (const each of conditional) for (const name of namesIn(each.required)) required.add(name);
    const fields = new Map<string, Field>();
    const add = (name: string, type: Lazy, description?: unknown): void => {
      const isRequired = required.has(name);
      fields.set(name, {
        type: isRequired ? type : once(() => union([type(), MISSING])),
        description: typeof description === "string" ? description : undefined,
      });
    };
    for (const [name, property] of entriesOf(schema.properties))
      add(name, this.later(property), isSchema(property) && (property.description ?? property.title));
    const others = this.otherProperties(schema);
    const names = others && this.propertyNames(schema);
    for (const name of [...(names ?? []), ...required]) if (!fields.has(name)) add(name, others ?? UNSTATED);
    let rest = others && names === undefined ? once(() => unlisted(others())) : undefined;
    if (conditional.length > 0) rest = () => ANY;
    else if (!others && schema.additionalProperties !== false && !isSchema(schema.properties))
      rest = UNSTATED;
    return dictionaryOf(fields, rest, { isDeclared: true });
  }

  private otherProperties(schema: Schema): Lazy | undefined {
    const schemas = entriesOf(schema.patternProperties).map(([, each]) => each);
    const additional = schema.additionalProperties ?? schema.unevaluatedProperties;
    if (additional) schemas.push(additional);
    if (schemas.length === 0) return undefined;
    // We match no patterns, so it is unknown which of several applies.
    return schemas.length === 1
      ? this.later(schemas[0])
      : once(() => ({ ...union(schemas.map((each) => this.read(each, 0))), isGuess: true }));
  }

  /** Undefined unless they are an enum. */
  private propertyNames({ propertyNames }: Schema): string[] | undefined {
    const names =
      isSchema(propertyNames) && "$ref" in propertyNames ? this.resolve(propertyNames.$ref) : propertyNames;
    return isSchema(names) && Array.isArray(names.enum) ? names.enum.map(String) : undefined;
  }

  /** Follows a JSON Pointer within the schema. Undefined for any other reference. */
  private resolve(reference: unknown): unknown {
    if (typeof reference !== "string" || !isSchema(this.root)) return undefined;
    const [address, pointer = ""] = reference.split("#");
    if ((address !== "" && address !== this.root.$id) || !/^(?:\/|$)/.test(pointer)) return undefined;
    let found: unknown = this.root;
    for (const step of pointer.split("/").slice(1)) {
      const key = decoded(step).replaceAll("~1", "/").replaceAll("~0", "~");
      if (typeof found !== "object" || found === null || !Object.hasOwn(found, key)) return undefined;
      found = (found as Schema)[key];
    }
    return found;
  }
}

function openObjectsOf({ members }: Type): Type {
  const open = dictionaryOf(NO_FIELDS, () => ANY);
  return union([open, { members: members.filter(({ kind }) => kind !== "dictionary"), paths: [] }]);
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
