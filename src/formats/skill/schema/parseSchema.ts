import { Env } from "../../../index.js";
import { badArgument } from "../../../model/errors/SObjectError.js";
import { guarded } from "../../../model/limits/limits.js";
import { mapGrounds, spellNames, type TypeOver } from "../model/fieldTypes.js";
import { applyChanges } from "./applyChanges.js";
import { CompiledSchema } from "./CompiledSchema.js";
import { Hierarchy } from "./Hierarchy.js";
import { loadDeclarations } from "./loadDeclarations.js";
import type { Annotation, Declaration, Preamble, Token } from "./syntax.js";

/** The options of `parseSchema`. */
export interface SchemaOptions {
  /** The name of the file, for messages and as the starting point of includes. */
  file?: string;
  /**
   * Gives the contents of an included file, or null if there is none. `path` is the name in the include, resolved
   * against the including file. The text decides what is asked for, so confine it if the text is not trusted.
   */
  include?: (path: string) => string | Uint8Array | null | undefined;
  /** The name of this program. A type with an `!owner` hint that does not list it is read-only. */
  tool?: string;
  /** Whose limits hold. By default, the default environment. */
  env?: Env;
}

/** What is said about a declaration or a field. */
interface Documented {
  /** The name as it is spelled. Files and graphs have it in lower case. */
  readonly name: string;
  /** The comment without its stars. Paragraphs and tags start on new lines. */
  readonly comment?: string;
  /** The names of the restrictions. */
  readonly restrictions: readonly string[];
  /** The names of the hints. */
  readonly hints: readonly string[];
}

/** A type, an interface, an enum or a typedef, with all changes applied. */
interface SchemaType extends Documented {
  /** The keyword that declares it. */
  readonly kind: "type" | "interface" | "enum" | "typedef";
  /** The types and interfaces that it extends. */
  readonly supertypes: readonly string[];
  /** The instances of an enum. */
  readonly instances: readonly string[];
  /** Its own fields and views, each with its type as it is spelled. */
  readonly fields: readonly (Documented & { readonly type: string })[];
}

/** A specification that is well formed, for the option `schema`. */
export interface Schema {
  /** The declarations of the file and of all that it includes. */
  readonly types: readonly SchemaType[];
}

const compiled = new WeakMap<Schema, CompiledSchema>();

/**
 * Reads a specification, from text or from the bytes of a file. One that is ill formed throws an SObjectError
 * with its file, line and column.
 *
 * @example
 * parseSchema(readFileSync("ir.skill"), { file: "ir.skill", include: (path) => readFileSync(path) });
 */
export function parseSchema(text: string | Uint8Array, options: SchemaOptions = {}): Schema {
  const { file, include, tool, env } = options;
  const { limits } = env ?? Env.get_default();
  if (typeof text !== "string" && !ArrayBuffer.isView(text))
    throw badArgument("the specification", "a string or a Uint8Array");
  return guarded(() => {
    const declarations = applyChanges(loadDeclarations(text, file, include, limits));
    const schema = { types: [...declarations.values()].map(reflect) };
    compiled.set(schema, new CompiledSchema(new Hierarchy(declarations, limits), tool));
    return schema;
  });
}

export function compiledOf(schema: Schema): CompiledSchema {
  const result = compiled.get(schema);
  if (result === undefined) throw badArgument("the schema", "a string or the result of parseSchema()");
  return result;
}

function reflect(declaration: Declaration): SchemaType {
  const textOf = ({ text }: Token): string => text;
  const namesOf = (annotations: readonly Annotation[]): string[] => annotations.map(({ name }) => name.text);
  const spell = (type: TypeOver<Token>): string => spellNames(mapGrounds(type, textOf));
  const documented = ({ name, comment, restrictions, hints }: Preamble & { name: Token }): Documented => ({
    name: name.text,
    comment,
    restrictions: namesOf(restrictions),
    hints: namesOf(hints),
  });
  return {
    ...documented(declaration),
    kind: declaration.kind,
    supertypes: declaration.supers.map(textOf),
    instances: declaration.instances.map(textOf),
    fields: declaration.fields.map((field) => ({ ...documented(field), type: spell(field.type) })),
  };
}
