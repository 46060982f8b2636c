import { Env, type SObject } from "../../index.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { unwrap, wrap } from "../../model/hooks/handle.js";
import { guarded, type Limits } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";
import { defineBinaryFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { checkInputSize } from "../../serialize/input.js";
import { anyObjectOf } from "./anyObject/anyObjectOf.js";
import { holdsAnyObject } from "./anyObject/fixedTypes.js";
import { instancesOfAnyObject } from "./anyObject/instancesOfAnyObject.js";
import { documentOf } from "./document/documentOf.js";
import { instancesOfDocument, isDocument } from "./document/instancesOfDocument.js";
import type { Graph } from "./graph/Graph.js";
import { graphOf } from "./graph/graphOf.js";
import { instancesOfGraph } from "./graph/instancesOfGraph.js";
import { LAYOUTS, type Layout } from "./model/fieldTypes.js";
import { mergeTypes } from "./model/mergeTypes.js";
import { SkillContext } from "./model/SkillContext.js";
import type { TypeTable } from "./model/TypeTable.js";
import { detectLayout } from "./read/detectLayout.js";
import type { Headers } from "./read/readHeaders.js";
import { readInstances } from "./read/readInstances.js";
import { openFile, type SkillFile } from "./SkillFile.js";
import { compiledOf, parseSchema, type Schema } from "./schema/parseSchema.js";
import { appendBlock } from "./write/appendBlock.js";
import { writeFile } from "./write/writeFile.js";

export type { Graph, GraphInstance } from "./graph/Graph.js";
export type { Layout } from "./model/fieldTypes.js";
export type { SkillFieldInfo, SkillFile, SkillTypeInfo } from "./SkillFile.js";
export { parseSchema, type Schema, type SchemaOptions } from "./schema/parseSchema.js";

/** The options of `skill()`, and of the functions beside it. */
export interface SkillOptions extends FormatOptions {
  /** By default, reading detects the layout, and writing takes the one that the document was read in, else `v1`. */
  layout?: Layout;
  /** The types that files and documents must be compatible with: the result of `parseSchema`, or its text. */
  schema?: Schema | string;
  /** With `false`, no restriction is written, since some runtimes refuse valid ones. The data is still checked. */
  restrictions?: boolean;
  /** The limits and messages of `toGraph`, `fromGraph`, `append` and `open`. By default, the default environment. */
  env?: Env;
}

/** SKilL as a format, with what only SKilL can do. */
export interface SkillFormat extends Format {
  /** The instances of a document as plain JS objects with real references. `Result` is taken on trust. */
  toGraph<Result = Graph>(document: SObject): Result;
  /** The document for linked objects. An instance that is referred to need not be listed. */
  fromGraph(graph: object): SObject;
  /** The block that, added to the end of `bytes`, makes the file hold the document's new instances, fields and types. */
  append(bytes: Uint8Array, document: SObject): Uint8Array;
  /** Reads the headers of a file, and the rest on request. */
  open(bytes: Uint8Array): SkillFile;
}

/**
 * The binary format of SKilL. Without a schema, an object that is no SKilL document is written with fixed types
 * that describe simple objects, and reads back as itself.
 *
 * @example
 * const format = skill({ schema: "Node { i8 id; Node next; }" });
 * const bytes = format.fromGraph({ node: [{ id: 23, next: { id: 42 } }] }).pack(format);
 * SObject.parse(bytes, skill()).get(".node[1].id").to_int(); // 42
 */
export function skill(options: SkillOptions = {}): SkillFormat {
  const { layout, strict = false, restrictions = true } = options;
  if (layout !== undefined && !LAYOUTS.includes(layout)) throw badArgument("the layout", '"v1" or "tr13"');
  if (typeof restrictions !== "boolean") throw badArgument("the option restrictions", "a boolean");
  const environment = (): Env => options.env ?? Env.get_default();
  const schema = tableOfSchema(options.schema, options.env);
  const name = layout === "tr13" ? "skill-tr13" : "skill";
  const newContext = (env: Env = environment()): SkillContext =>
    new SkillContext(name, env, strict, restrictions);

  function headersOf(bytes: Uint8Array, limits: Limits): Headers {
    const headers = detectLayout(bytes, limits, layout);
    if (schema !== undefined) mergeTypes(headers.table, schema, headers.blocks);
    return headers;
  }

  function read(bytes: Uint8Array, limits: Limits): Value {
    const headers = headersOf(bytes, limits);
    return schema === undefined && holdsAnyObject(headers.table)
      ? anyObjectOf(headers)
      : documentOf(readInstances(headers));
  }

  function write(value: Value, { env }: { env: Env }): Uint8Array {
    const context = newContext(env);
    const isAnyObject = schema === undefined && !isDocument(value);
    const store = isAnyObject
      ? instancesOfAnyObject(value, env.limits)
      : instancesOfDocument(value, schema, context, true);
    return writeFile(store, layout ?? store.table.layout ?? "v1", context);
  }

  return {
    ...defineBinaryFormat({ name, extensions: [".sf"], strict, read, write }),
    toGraph: <Result>(document: SObject) =>
      guarded(() =>
        graphOf(instancesOfDocument(unwrap(document, "the document"), schema, newContext(), false)),
      ) as Result,
    fromGraph(graph) {
      const document = guarded(() => documentOf(instancesOfGraph(graph, schema, newContext())));
      return wrap(document, options.env ? { env: options.env, all: false } : null);
    },
    append(bytes, document) {
      const context = newContext();
      checkBytes(bytes, context.limits);
      const value = unwrap(document, "the document");
      return guarded(() => appendBlock(bytes, value, { layout, schema }, context));
    },
    open(bytes) {
      const env = environment();
      checkBytes(bytes, env.limits);
      const copy = new Uint8Array(bytes);
      return guarded(() => openFile(() => headersOf(copy, env.limits), env));
    },
  };
}

/** Short for `skill(options).toGraph(document)`. */
export function toGraph<Result = Graph>(document: SObject, options?: SkillOptions): Result {
  return skill(options).toGraph<Result>(document);
}

/** Short for `skill(options).fromGraph(graph)`. */
export function fromGraph(graph: object, options?: SkillOptions): SObject {
  return skill(options).fromGraph(graph);
}

/** Short for `skill(options).append(bytes, document)`. */
export function append(bytes: Uint8Array, document: SObject, options?: SkillOptions): Uint8Array {
  return skill(options).append(bytes, document);
}

/** Short for `skill(options).open(bytes)`. */
export function open(bytes: Uint8Array, options?: SkillOptions): SkillFile {
  return skill(options).open(bytes);
}

function tableOfSchema(schema: Schema | string | undefined, env: Env | undefined): TypeTable | undefined {
  if (schema === undefined) return undefined;
  return compiledOf(typeof schema === "string" ? parseSchema(schema, { env }) : schema).table;
}

function checkBytes(bytes: Uint8Array, limits: Limits): void {
  if (!(bytes instanceof Uint8Array)) throw badArgument("the file", "a Uint8Array");
  checkInputSize(bytes, limits);
}
