import { foreignText } from "../../../model/conventions.js";
import { float, int } from "../../../model/numbers.js";
import type { Value } from "../../../model/values.js";
import { type BuiltIn, boundsOf, INTEGER_BITS, isFloat } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import type { Range } from "../model/UserType.js";
import { type Annotation, badSchema, integerOf, type Token } from "./syntax.js";

/** A literal as a value of a built-in type. */
export function literalOf(token: Token, ground: BuiltIn): Value {
  if (ground === "string" && token.kind === "string") return foreignText(token.text);
  if (ground === "bool" && token.kind === "name" && ["true", "false"].includes(foldCase(token.text)))
    return foldCase(token.text) === "true";
  const number = numberOf(token, ground);
  return typeof number === "bigint" ? int(number) : float(number);
}

/** A bigint for an integer type, and a number for a float type. Hex digits may fill the sign bit, as in `0xABCD`. */
function numberOf(token: Token, ground: BuiltIn): number | bigint {
  const bits = INTEGER_BITS.get(ground);
  if (bits !== undefined && token.kind === "int") {
    const integer = integerOf(token);
    const signed = BigInt.asIntN(bits, integer);
    if (signed === integer || (/^0x/i.test(token.text) && integer >> BigInt(bits) === 0n)) return signed;
  } else if (isFloat(ground) && (token.kind === "int" || token.kind === "float")) {
    const number = token.kind === "int" ? Number(integerOf(token)) : Number.parseFloat(token.text);
    const stored = ground === "f32" ? Math.fround(number) : number;
    if (Number.isFinite(stored)) return stored;
  }
  throw badSchema(`this is not a value of type ${ground}`, token);
}

/** The inclusive bounds of `@range`, `@min` or `@max`. */
export function rangeOf(kind: "range" | "min" | "max", { args, name }: Annotation, ground: BuiltIn): Range {
  const sides = { range: [0, 1], min: [0], max: [1] }[kind];
  const words = args.slice(sides.length).flatMap((token) => {
    const listed = token.text.split(",").map((word) => foldCase(word.trim()));
    if (listed.some((word) => word !== "inclusive" && word !== "exclusive"))
      throw badSchema('a boundary is "inclusive" or "exclusive"', token);
    return listed;
  });
  if (words.length > sides.length) throw badSchema("there are more boundaries than bounds", name);
  const range = boundsOf(ground);
  sides.forEach((side, i) => {
    const bound = numberOf(args[i], ground);
    range[side] =
      (words[i] ?? words[0]) === "exclusive" ? neighbour(bound, side === 0 ? 1 : -1, ground) : bound;
  });
  return range;
}

/** The next value of the type in a direction. */
function neighbour(bound: number | bigint, direction: number, ground: BuiltIn): number | bigint {
  if (typeof bound === "bigint") return bound + BigInt(direction);
  const size = ground === "f32" ? new Float32Array([Math.abs(bound)]) : new Float64Array([Math.abs(bound)]);
  // The bits of a float's magnitude count up with it.
  const sign = bound === 0 ? direction : Math.sign(bound);
  if (ground === "f32") new Int32Array(size.buffer)[0] += sign * direction;
  else new BigInt64Array(size.buffer)[0] += BigInt(sign * direction);
  return sign * size[0];
}
