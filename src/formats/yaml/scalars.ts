import { foreignText } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import type { Limits } from "../../model/limits/limits.js";
import { Binary, Classed, type Value, withClass } from "../../model/values.js";
import { decodeBase64 } from "../../serialize/base64.js";
import { instantIn } from "../instants.js";
import { floatIn, integerIn } from "../literals.js";

const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOL = /^(?:true|True|TRUE|false|False|FALSE)$/;
const INT = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT = /^(?:[-+]?(?:(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|\.(?:inf|Inf|INF))|\.(?:nan|NaN|NAN))$/;

/** The core schema of YAML 1.2, in the order in which a plain scalar is tried. */
const CORE: readonly (readonly [tag: string, RegExp, (text: string, limits: Limits) => Value])[] = [
  ["!!null", NULL, () => null],
  ["!!bool", BOOL, (text) => /^t/i.test(text)],
  ["!!int", INT, integerIn],
  ["!!float", FLOAT, floatOf],
];

/** The bools, and what looks like the numbers and dates, of YAML 1.1. PyYAML and Kubernetes still read that version. */
const OLDER_TYPES =
  /^(?:y|n|yes|no|on|off|=|[-+]?(?:0[box][\da-f_]+|\d[\d_]*(?::[\d:]+)?(?:\.[\d_]*)?(?:e[-+]?\d+)?|\.[\d_]+)|\d{4}-\d\d?-\d\d?(?:[t ]\s*\d\d?:.*)?)$/i;

/** NIL as a key would mean none, so a null key is this instead. */
export const NULL_KEY = new Classed("!!null", "null");

export function plainValue(text: string, limits: Limits): Value {
  const type = CORE.find(([, pattern]) => pattern.test(text));
  return type === undefined ? text : type[2](text, limits);
}

/** Whether a plain scalar is a string in both versions. */
export function isAlwaysString(text: string): boolean {
  return !OLDER_TYPES.test(text) && !CORE.some(([, pattern]) => pattern.test(text));
}

/** A tag that means nothing to us becomes the class, with its `!`, so that no hook of the app runs for it. */
export function taggedValue(text: string, tag: string, limits: Limits): Value {
  if (tag === "!" || tag === "!!str") return foreignText(text);
  if (tag === "!!binary") {
    const bytes = decodeBase64(text);
    if (bytes === undefined) throw newError("bad_base64", "the text after !!binary is not base 64");
    return new Binary(null, bytes);
  }
  const milliseconds = tag === "!!timestamp" ? instantIn(text) : undefined;
  if (milliseconds !== undefined) return new Classed("time", milliseconds);
  const type = CORE.find(([name]) => name === tag);
  if (type?.[1].test(text)) return type[2](text, limits);
  if (isOwnTag(tag)) return withClass(foreignText(text), tag);
  throw newError("syntax", `"${abridge(text)}" is no ${tag}`, { expected: tag });
}

/** Whether a tag is kept as a class, rather than being one of the types that the reader gives a meaning. */
export function isOwnTag(tag: string): boolean {
  return !/^!(?:!(?:null|bool|int|float|str|binary|seq|map|set|merge))?$/.test(tag);
}

/** The tag as it can be written without a directive. */
export function shortTag(tag: string): string {
  const [, name] = /^tag:yaml\.org,2002:(.*)/s.exec(tag) ?? [];
  // The parser has decoded the escapes of such a tag.
  if (name !== undefined)
    return `!!${encodeURI(name).replace(/[!,]/g, (mark) => (mark === "!" ? "%21" : "%2C"))}`;
  return tag.startsWith("!") ? tag : `!<${tag}>`;
}

function floatOf(text: string, limits: Limits): Value {
  if (/nan/i.test(text)) return Number.NaN;
  if (/inf/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return floatIn(text, limits);
}
