import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { Env } from "../Env.js";
import { readSignature, readType } from "../engine/declarations/readSignature.js";
import type { Signature } from "../engine/declarations/types.js";
import { type EvaluateOptions, type Settings, settingsOf } from "../engine/options.js";
import { nativeClassOf } from "../interpreter/NativeClass.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { StdEnv } from "../StdEnv/StdEnv.js";
import { fromDeclared } from "./types/fromDeclared.js";
import { fromSample } from "./types/fromSample.js";
import { fromSchema } from "./types/fromSchema.js";
import { ANY, mayBe, type Type, withMembers } from "./types/Type.js";

/** A JSON Schema, or a schema of a library with the Standard JSON Schema interface, such as zod 4. */
export type Schema = StandardJSONSchemaV1 | object | boolean;

/** The options of `check`. */
export interface CheckOptions extends EvaluateOptions {
  /** Describes the variables, as one object. */
  schema?: Schema;
  /** Variables to take the types from, in place of a schema: an object, a Map or an SObject. */
  sample?: object;
  /** The type that the rule must give: text such as `"bool"` or `"list<string> | nil"`, or a schema. */
  result?: string | Schema;
  /** The types of the app's functions, such as `{ score: "(id: string, days?: int): number" }`. Several are overloads. */
  signatures?: Readonly<Record<string, string | readonly string[]>>;
}

/** The options, checked and turned into types. */
export interface Prepared {
  readonly settings: Settings;
  /** All variables, as one dictionary. */
  readonly variables: Type;
  readonly result: Type | undefined;
  readonly signatures: ReadonlyMap<string, readonly Signature[]>;
  /** Whether the environment may supply what the variables lack. */
  readonly hasOwnReferences: boolean;
  /** Whether the environment has classes of the app, whose methods are unknown. */
  readonly hasOwnClasses: boolean;
}

const OPTION_NAMES: readonly (keyof CheckOptions)[] = ["schema", "sample", "result", "signatures"];

export function prepare(options: CheckOptions | undefined): Prepared {
  const settings = settingsOf(options, "js", OPTION_NAMES);
  const { schema, sample, result, signatures } = options ?? {};
  const { env } = settings.hooks;
  const isGiven = (option: unknown): boolean => option !== undefined && option !== null;
  if (isGiven(schema) && isGiven(sample))
    throw badArgument("the option sample", "left out if there is a schema");
  let variables = ANY;
  if (isGiven(schema))
    variables = asVariables(fromSchema(schema, "schema"), "schema", "the schema of an object");
  if (isGiven(sample))
    variables = asVariables(
      fromSample(sample, settings.convert),
      "sample",
      "an object, a Map or an SObject with keys",
    );
  return {
    settings,
    variables,
    result:
      typeof result === "string"
        ? fromDeclared(readType(withElements(result)))
        : isGiven(result)
          ? fromSchema(result, "result")
          : undefined,
    signatures: readSignatures(signatures ?? {}),
    hasOwnReferences: env.vref !== Env.prototype.vref && env.vref !== StdEnv.prototype.vref,
    hasOwnClasses: [...env.classEnv.values()].some((classEnv) => nativeClassOf(classEnv) === undefined),
  };
}

/** `list` alone is a list of anything. */
function withElements(notation: string): string {
  return notation.replace(/\b(?:list|dictionary|array)\b(?!\s*[<:?("])/g, "$&<any>");
}

function asVariables(type: Type, option: string, expected: string): Type {
  if (mayBe(type, "any")) return ANY;
  if (!mayBe(type, "dictionary")) throw badArgument(`the option ${option}`, expected);
  return withMembers(
    type,
    type.members.filter(({ kind }) => kind === "dictionary"),
  );
}

function readSignatures(signatures: NonNullable<CheckOptions["signatures"]>): Prepared["signatures"] {
  const example = 'such as { score: "(id: string): number" }';
  if (typeof signatures !== "object" || Array.isArray(signatures))
    throw badArgument("the option signatures", `an object ${example}`);
  const read = (name: string, text: unknown): Signature => {
    if (typeof text !== "string")
      throw badArgument(`the signature of ${name}`, `text, in an object ${example}`);
    const signature = readSignature(withElements(text.trimStart().startsWith("(") ? `f${text}` : text));
    if (signature.parameters.some(({ lazy, binds, forgiving }) => lazy || binds || forgiving))
      throw badArgument(`the signature of ${name}`, "one with plain values as parameters");
    return { ...signature, name, text: name + text.slice(text.indexOf("(")) };
  };
  return new Map(
    Object.entries(signatures).map(([name, texts]) => [name, [texts].flat().map((text) => read(name, text))]),
  );
}
