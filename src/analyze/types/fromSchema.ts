import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { badArgument } from "../../model/errors/SObjectError.js";
import { asLimitError } from "../../model/limits/limits.js";
import { fromJsonSchema, TYPE_KEYWORD } from "./fromJsonSchema.js";
import { ANY, type Type } from "./Type.js";

interface ZodNode {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: Record<string, unknown>;
}

/** What a rule sees of the zod types that JSON Schema lacks. */
const ZOD_TYPES: ReadonlyMap<string, object> = new Map([
  ["date", { [TYPE_KEYWORD]: "time" }],
  ["map", { [TYPE_KEYWORD]: "map" }],
  ["set", { type: "array" }],
  ["bigint", { type: "integer" }],
  ["nan", { type: "number" }],
  ["undefined", { type: "null" }],
  ["void", { type: "null" }],
]);

/** By default, these libraries refuse a whole schema for one type that JSON lacks. */
const LIBRARY_OPTIONS: ReadonlyMap<string, Record<string, unknown>> = new Map([
  [
    "zod",
    {
      unrepresentable: "any",
      override: ({ zodSchema, jsonSchema }: ZodNode) =>
        Object.assign(jsonSchema, ZOD_TYPES.get(zodSchema._zod.def.type)),
    },
  ],
  ["valibot", { errorMode: "ignore" }],
]);

const CONVERSIONS: ReadonlyMap<string, string> = new Map([
  ["valibot", "toStandardJsonSchema(schema) of @valibot/to-json-schema"],
  ["zod", "z.toJSONSchema(schema), or for zod 3 with zod-to-json-schema"],
]);

/** A library's schema is immutable, and converting it takes longer than checking a rule. */
const converted = new WeakMap<object, Type>();

/** The type of a JSON Schema, or of the output of a Standard JSON Schema. `option` is where it was given. */
export function fromSchema(schema: unknown, option: string): Type {
  if (typeof schema === "boolean") return fromJsonSchema(schema);
  const isObject = typeof schema === "object" && schema !== null && !Array.isArray(schema);
  if ((isObject || typeof schema === "function") && "~standard" in schema) {
    const type = converted.get(schema) ?? fromStandard(schema as StandardJSONSchemaV1, option);
    converted.set(schema, type);
    return type;
  }
  if (!isObject) throw badArgument(`the option ${option}`, "a JSON Schema or a Standard JSON Schema");
  return fromJsonSchema(schema);
}

function fromStandard({ "~standard": { vendor, jsonSchema } }: StandardJSONSchemaV1, option: string): Type {
  if (typeof jsonSchema?.output !== "function") {
    const converter = CONVERSIONS.get(vendor) ?? "its library's converter to JSON Schema";
    throw badArgument(
      `the option ${option}`,
      `a JSON Schema or a Standard JSON Schema, and this ${vendor} schema can only validate; convert it with ${converter}`,
    );
  }
  let cause: unknown;
  for (const target of ["draft-2020-12", "draft-07"]) {
    try {
      return fromJsonSchema(jsonSchema.output({ target, libraryOptions: LIBRARY_OPTIONS.get(vendor) }));
    } catch (error) {
      // The library has run out of stack, on a schema that makes new schemas without end.
      if (asLimitError(error) !== error) return ANY;
      cause ??= error;
    }
  }
  const reason = cause instanceof Error ? cause.message : String(cause);
  const expected = `a schema that ${vendor} can write as JSON Schema, but it says: ${reason}`;
  throw Object.assign(badArgument(`the option ${option}`, expected), { cause });
}
