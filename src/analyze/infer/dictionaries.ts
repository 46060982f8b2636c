import { spend } from "../types/effort.js";
import { fieldOf } from "../types/parts.js";
import {
  ANY,
  type Dictionary,
  type Field,
  MISSING,
  mayBe,
  NEVER,
  once,
  type Type,
  typeOf,
  union,
  without,
} from "../types/Type.js";

// Dictionaries that are made from others, and keep what is known of their keys.

/** Beyond so many fields, a long chain of merges would copy too much, so the result is unknown. */
const MAX_FIELDS = 1000;
const UNKNOWN: Dictionary = { kind: "dictionary", fields: new Map(), rest: () => ANY, hasAnyKeys: true };

/** The entries of `upper` over those of `lower`. Dictionaries within both are overlaid too, for so many levels. */
export function overlay(lower: Dictionary, upper: Dictionary, levels: number): Dictionary {
  if (lower.fields.size + upper.fields.size > MAX_FIELDS) return UNKNOWN;
  spend(10 * (lower.fields.size + upper.fields.size));
  const fields = new Map<string, Field>();
  for (const key of new Set([...lower.fields.keys(), ...upper.fields.keys()])) {
    const [below, above] = [fieldOf(lower, key) ?? MISSING, fieldOf(upper, key) ?? MISSING];
    // Above, a key that is merely allowed may well be absent.
    const isSure = upper.fields.has(key) && !mayBe(above, "missing");
    fields.set(key, { type: once(() => union([merged(below, above, levels), isSure ? NEVER : below])) });
  }
  const others = [lower.rest, upper.rest].flatMap((rest) => (rest ? [rest()] : []));
  const rest = others.length === 0 ? undefined : once(() => union(others));
  return {
    kind: "dictionary",
    fields,
    rest,
    hasAnyKeys: lower.hasAnyKeys || upper.hasAnyKeys,
    isLoose: lower.isLoose || upper.isLoose,
  };
}

function merged(below: Type, above: Type, levels: number): Type {
  const [lower, upper] = [below, above].map(({ members }) =>
    members.filter((member) => member.kind === "dictionary"),
  );
  const others = without(above, "missing", "dictionary");
  if (levels === 0 || upper.length === 0 || (lower.length === 0 && !mayBe(below, "any")))
    return without(above, "missing");
  if (lower.length !== 1 || upper.length !== 1 || levels === 1) return union([typeOf(UNKNOWN), others]);
  const alone = below.members.length > 1 ? typeOf(upper[0]) : NEVER;
  return union([typeOf(overlay(lower[0], upper[0], levels - 1)), alone, others]);
}

/** The dictionary with another type for each of its values. A key that `change` gives no type is left out. */
export function withValues(
  dictionary: Dictionary,
  change: (type: Type, key?: string) => Type | undefined,
): Dictionary {
  spend(10 * dictionary.fields.size);
  const fields = new Map<string, Field>();
  for (const [key, field] of dictionary.fields) {
    const type = change(field.type(), key);
    if (type !== undefined) fields.set(key, { ...field, type: () => type });
  }
  const rest = dictionary.rest && change(dictionary.rest());
  return { ...dictionary, least: 0, fields, rest: rest && (() => rest), isDeclared: false, isBuilt: true };
}
