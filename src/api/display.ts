import type { Decimal } from "decimal.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { sliceArray } from "../model/arrays/arrays.js";
import { Keys } from "../model/arrays/Keys.js";
import { abridge } from "../model/errors/printable.js";
import { tryUnwrap } from "../model/hooks/handle.js";
import { rewrite } from "../model/hooks/rewrite.js";
import { setOwn } from "../model/js/toJs.js";
import type { Limits } from "../model/limits/limits.js";
import { float, numberText } from "../model/numbers.js";
import { takesArguments } from "../model/operators.js";
import { spellParts } from "../model/text/spelling.js";
import { ArrayValue, bare, classOf, Expr, Template, type Value, withClass } from "../model/values.js";
import { encodeBase64 } from "../serialize/base64.js";
import { TextWriter, writeText } from "../serialize/text/writeText.js";

// What JavaScript's own tools get to see of an object: deep equality, JSON.stringify and the console.

const STYLE = { style: "spaced", charset: "unicode" } as const;
/** The console shows about this many characters of an object, and this many elements of each array. */
const SHOWN_CHARACTERS = 2000;
const SHOWN_ELEMENTS = 100;
/** No value has this key. It must stay out of the shared shapes, whose keys pass for checked. */
const ARGUMENTS_KEY = new Keys(["\0"]);

/** A text that two values share exactly if they are equal. No hook has a say in it. */
export function canonicalText(value: Value, limits: Limits): string {
  const after = (part: Value): Value => {
    const data = bare(part);
    if (Object.is(data, -0)) return withClass(float(0), classOf(part));
    // Text has no place for the class of an argument array, so that array becomes the only argument, under a key.
    const args = data instanceof Expr && takesArguments(data.operator) ? data.operands[1] : null;
    if (classOf(args) === null) return part;
    const { operator, operands } = data as Expr;
    return withClass(new Expr(operator, [operands[0], new ArrayValue(ARGUMENTS_KEY, [args])]), classOf(part));
  };
  return writeText(rewrite(value, { limits, primitives: true, after }), STYLE);
}

/** The result of `to_js`, with text in place of all that `JSON.stringify` would drop or refuse. */
export function toJsonData(data: unknown, limits: Limits): unknown {
  if (typeof data === "bigint" || (typeof data === "number" && !Number.isFinite(data)))
    return numberText(data);
  if (typeof data !== "object" || data === null) return data;
  const inner = (part: unknown): unknown => toJsonData(part, limits);
  if (Array.isArray(data) || data instanceof Set) return Array.from(data, inner);
  if (data instanceof Uint8Array) return encodeBase64(data);
  const value = tryUnwrap(data);
  if (value !== undefined) {
    const text = bare(value);
    return text instanceof Template ? spellParts(text, "unicode", String) : canonicalText(value, limits);
  }
  const isMap = data instanceof Map;
  if (!isMap && Object.getPrototypeOf(data) !== Object.prototype) return (data as Date | Decimal).toJSON();
  const entries: [unknown, unknown][] = isMap ? [...data] : Object.entries(data);
  const record: Record<string, unknown> = {};
  for (const [key, item] of entries) {
    if (typeof key === "object" || Object.hasOwn(record, String(key))) return entries.map(inner);
    setOwn(record, String(key), item);
  }
  for (const key of Object.keys(record)) setOwn(record, key, inner(record[key]));
  return record;
}

/** The text of a value, with the end of what is long left out. */
export function abridgedText(value: Value, hooks: EnvHooks): string {
  return new AbridgingWriter(hooks).value(value, false, 0);
}

class AbridgingWriter extends TextWriter {
  private room = SHOWN_CHARACTERS;

  constructor(private readonly hooks: EnvHooks) {
    super(STYLE);
  }

  override value(value: Value, selection: boolean, column: number): string {
    if (this.room <= 0) return "…";
    this.room -= 4;
    const packed = this.packed(value);
    const data = bare(packed);
    const text = super.value(packed, selection, column);
    if (data instanceof ArrayValue || data instanceof Expr) return text;
    const shown = abridge(text, Math.max(this.room, SHOWN_ELEMENTS));
    this.room -= shown.length;
    return shown;
  }

  override elements(array: ArrayValue): string {
    const shown: string[] = [];
    while (shown.length < Math.min(array.length, SHOWN_ELEMENTS) && this.room > 0)
      shown.push(super.elements(sliceArray(array, shown.length, shown.length + 1), null));
    if (shown.length < array.length) shown.push(`… ${array.length - shown.length} more`);
    return shown.join(", ");
  }

  /** An object that its class refuses to write is just the one that somebody needs to look at. */
  private packed(value: Value): Value {
    try {
      return this.hooks.pack(value);
    } catch {
      return value;
    }
  }
}
