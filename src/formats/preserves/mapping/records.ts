import { arrayOf, listOf } from "../../../model/arrays/arrays.js";
import { symbolName } from "../../../model/arrays/Keys.js";
import { OPERATORS, type Operator, takesArguments } from "../../../model/operators.js";
import {
  ArrayValue,
  Binary,
  bare,
  Classed,
  classOf,
  Expr,
  Reference,
  Template,
  type Value,
  withClass,
} from "../../../model/values.js";
import { afterStandardHook } from "./afterStandardHook.js";
import { Class, isFreeClass, Label } from "./classes.js";
import type { Mapping } from "./Mapping.js";
import { timeIn } from "./times.js";

/** Gives an object only if that object is written as exactly this record again, and else undefined. */
type Decoder = (fields: readonly Value[], mapping: Mapping) => Value | undefined;

const DECODERS: ReadonlyMap<string, Decoder> = new Map<string, Decoder>([
  ["null", (fields) => (fields.length === 0 ? null : undefined)],
  ["rfc3339", decodeTime],
  ["mime", decodeMime],
  [Label.CLASS, decodeClass],
  [Label.ARRAY, decodeArray],
  [Label.BINARY, decodeBinary],
  [Label.STRING, decodeTemplate],
  [Label.REFERENCE, decodeReference],
  [Label.EXPRESSION, decodeExpression],
]);

const OPERATOR_BY_SPELLING: ReadonlyMap<string, Operator> = new Map(
  Object.entries(OPERATORS).map(([type, { sign, arity }]) => [`${sign} ${arity}`, Number(type) as Operator]),
);

/** The object for a record. It keeps `fields`. */
export function recordValue(label: Value, fields: readonly Value[], mapping: Mapping): Value {
  const name = symbolName(label);
  if (!isFreeClass(name)) return new Classed(Class.RECORD, listOf([label, ...fields]));
  const decoded = decodeRecord(name, fields, mapping);
  return decoded === undefined ? new Classed(name, listOf(fields)) : decoded;
}

/** The object for a record that stands for something other than an array with its label as class. */
export function decodeRecord(name: string, fields: readonly Value[], mapping: Mapping): Value | undefined {
  return DECODERS.get(name)?.(fields, mapping);
}

export function hasDecoder(name: string | undefined): name is string {
  return name !== undefined && DECODERS.has(name);
}

function decodeTime(fields: readonly Value[]): Value | undefined {
  const milliseconds = fields.length === 1 && typeof fields[0] === "string" ? timeIn(fields[0]) : undefined;
  return milliseconds === undefined ? undefined : new Classed("time", milliseconds);
}

function decodeMime(fields: readonly Value[]): Value | undefined {
  const mediaType = symbolName(fields[0]);
  return mediaType === undefined ? undefined : binaryWithId(mediaType, fields);
}

function decodeBinary(fields: readonly Value[]): Value | undefined {
  const [id] = fields;
  return id === null || typeof id === "string" ? undefined : binaryWithId(id, fields);
}

function binaryWithId(id: Value, fields: readonly Value[]): Value | undefined {
  const [, body] = fields;
  const isBytes = fields.length === 2 && body instanceof Binary && body.id === null;
  return isBytes ? new Binary(id, body.bytes) : undefined;
}

function decodeClass(fields: readonly Value[], mapping: Mapping): Value | undefined {
  const [name, content] = fields;
  if (fields.length !== 2 || typeof name !== "string" || name === "") return undefined;
  if (!isWrittenBare(content, mapping)) return undefined;
  const data = bare(content);
  const classed = new Classed(name, data);
  const survives = Object.is(afterStandardHook(classed, mapping.env)?.value, data);
  return survives && mapping.ownTermOf(classed) === undefined ? classed : undefined;
}

function decodeArray(fields: readonly Value[], mapping: Mapping): Value | undefined {
  if (fields.length % 2 === 1) return undefined;
  const array = arrayOf(
    fields.filter((_, i) => i % 2 === 0),
    fields.filter((_, i) => i % 2 === 1),
  );
  return array.keys === null || mapping.isPlainDictionary(array) ? undefined : array;
}

function decodeTemplate(fields: readonly Value[]): Template | undefined {
  const isPart = (part: Value, i: number): part is string | Reference =>
    part instanceof Reference ||
    (typeof part === "string" && part !== "" && typeof fields[i - 1] !== "string");
  return fields.some((part) => part instanceof Reference) && fields.every(isPart)
    ? new Template(fields)
    : undefined;
}

function decodeReference(fields: readonly Value[]): Value | undefined {
  const name = fields.length === 1 && typeof fields[0] === "string" ? fields[0] : decodeTemplate(fields);
  return name === undefined ? undefined : new Reference(name);
}

function decodeExpression([sign, ...rest]: readonly Value[], mapping: Mapping): Value | undefined {
  if (typeof sign !== "string") return undefined;
  const binary = OPERATOR_BY_SPELLING.get(`${sign} 2`);
  if (binary === undefined || !takesArguments(binary)) {
    const operator = OPERATOR_BY_SPELLING.get(`${sign} ${rest.length}`);
    return operator === undefined ? undefined : new Expr(operator, rest);
  }
  const [target, args, className] = rest;
  if (!(bare(args) instanceof ArrayValue) || !isWrittenBare(args, mapping)) return undefined;
  if (rest.length === 2) return new Expr(binary, [target, bare(args)]);
  const hasClass = rest.length === 3 && typeof className === "string" && className !== "";
  return hasClass ? new Expr(binary, [target, withClass(args, className)]) : undefined;
}

/** `{dict}[k: v]` is written without its class, so it counts as having none. */
function isWrittenBare(value: Value, mapping: Mapping): boolean {
  return classOf(value) === null || (classOf(value) === "dict" && mapping.isPlainDictionary(bare(value)));
}
