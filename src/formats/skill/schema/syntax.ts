import { newError, type Place, type SObjectError } from "../../../model/errors/SObjectError.js";
import type { Source } from "../../../model/errors/Source.js";
import type { TypeOver } from "../model/fieldTypes.js";

// A specification as it is written, before any name is resolved.

export interface Token {
  readonly kind: "name" | "int" | "float" | "string" | "sign" | "end";
  /** Of a string, its contents. */
  readonly text: string;
  readonly source: Source;
  readonly offset: number;
  readonly startsLine: boolean;
  /** The comment directly before it. */
  readonly comment?: string;
}

/** A restriction or a hint. */
export interface Annotation {
  readonly name: Token;
  readonly args: readonly Token[];
}

export type Change = "++" | "--" | "==";

export interface Preamble {
  readonly change?: Change;
  readonly comment?: string;
  readonly restrictions: readonly Annotation[];
  readonly hints: readonly Annotation[];
}

export interface FieldSyntax extends Preamble {
  readonly name: Token;
  readonly type: TypeOver<Token>;
  readonly auto?: boolean;
  readonly constant?: Token;
  readonly viewOf?: { readonly owner?: Token; readonly field: Token };
}

/** A field that exists only in the code generated for one language. */
export interface CustomField {
  readonly language: Token;
  readonly name: Token;
}

export interface Declaration extends Preamble {
  readonly kind: "type" | "interface" | "enum" | "typedef";
  readonly name: Token;
  readonly supers: readonly Token[];
  readonly fields: readonly FieldSyntax[];
  readonly customFields: readonly CustomField[];
  /** Of an enum. */
  readonly instances: readonly Token[];
  /** Of a typedef. */
  readonly target?: TypeOver<Token>;
}

export interface ParsedFile {
  readonly includes: readonly Token[];
  readonly declarations: readonly Declaration[];
}

/** Section 4.1 reserves these words, in lower case only. */
export const KEYWORDS: readonly string[] = ["auto", "const", "include", "namespace", "with"];
/** It reserves these too, but public specifications have fields of such names. */
export const TYPE_WORDS: readonly string[] = ["annotation", "bool", "list", "map", "set"];

export function placeOf({ source, offset }: Pick<Token, "source" | "offset">): Place {
  return source.place(offset);
}

export function badSchema(reason: string, token: Token): SObjectError {
  return newError("bad_schema", reason, { name: token.text }, placeOf(token));
}

/** The value of an int token, which is written as in C. */
export function integerOf({ text }: Token): bigint {
  const digits = text.replace(/^[-+]|[uUlL]+$/g, "").replace(/^0(?=\d)/, "0o");
  return text.startsWith("-") ? -BigInt(digits) : BigInt(digits);
}
