import { nearest } from "../../../model/errors/nearest.js";
import { foldCase } from "../model/names.js";
import { type Annotation, badSchema } from "./syntax.js";

/** What an annotation stands before. A base type also takes what any type does. */
export type Target = "base type" | "type" | "field";

interface Signature {
  readonly targets: readonly Target[];
  readonly fewest: number;
  readonly most: number;
}

function signature(targets: readonly Target[], fewest: number = 0, most: number = fewest): Signature {
  return { targets, fewest, most };
}

const BASE: readonly Target[] = ["base type"];
const TYPE: readonly Target[] = ["base type", "type"];
const FIELD: readonly Target[] = ["field"];
const ANY: readonly Target[] = [...TYPE, ...FIELD];

/** Section 7.1. */
const RESTRICTIONS = {
  unique: signature(TYPE),
  singleton: signature(TYPE),
  monotone: signature(BASE),
  abstract: signature(TYPE),
  default: signature(ANY, 1),
  nonnull: signature(FIELD),
  nullable: signature(FIELD),
  range: signature(FIELD, 2, 4),
  min: signature(FIELD, 1, 2),
  max: signature(FIELD, 1, 2),
  coding: signature(FIELD, 1),
  constantLengthPointer: signature(FIELD),
  oneOf: signature(FIELD, 1, Infinity),
};

/** Section 7.2, with the older names that its listings use. */
const HINTS = {
  owner: signature(BASE, 1, Infinity),
  provider: signature(ANY, 1, Infinity),
  removeRestrictions: signature(ANY, 0, Infinity),
  removeUnknownRestriction: signature(ANY),
  removeUnknownRestrictions: signature(ANY),
  constantMutator: signature(FIELD, 2),
  mixin: signature(TYPE),
  flat: signature(TYPE),
  unique: signature(TYPE),
  pure: signature(TYPE),
  distributed: signature(FIELD),
  onDemand: signature(FIELD),
  lazy: signature(FIELD),
  monotone: signature(BASE),
  readOnly: signature(BASE),
  ignore: signature(ANY),
  hide: signature(FIELD),
  pragma: signature(ANY, 1, Infinity),
};

/** The restriction's proper name, once its place and its number of arguments are checked. */
export function restrictionName(annotation: Annotation, target: Target): keyof typeof RESTRICTIONS {
  return identify(annotation, target, "@", RESTRICTIONS);
}

export function hintName(annotation: Annotation, target: Target): keyof typeof HINTS {
  return identify(annotation, target, "!", HINTS);
}

function identify<Name extends string>(
  { name, args }: Annotation,
  target: Target,
  sign: string,
  known: Readonly<Record<Name, Signature>>,
): Name {
  const names = Object.keys(known) as Name[];
  const found = names.find((candidate) => foldCase(candidate) === foldCase(name.text));
  if (found === undefined) {
    const suggestion = nearest(name.text, names);
    const advice = suggestion ? `; did you mean ${sign}${suggestion}?` : "";
    throw badSchema(
      `there is no ${sign === "@" ? "restriction" : "hint"} ${sign}${name.text}${advice}`,
      name,
    );
  }
  const { targets, fewest, most } = known[found];
  if (!targets.includes(target)) throw badSchema(`${sign}${found} is only for a ${targets.at(-1)}`, name);
  if (args.length < fewest || args.length > most) {
    const count = fewest === most ? fewest : `${fewest} ${most === Infinity ? "or more" : `to ${most}`}`;
    throw badSchema(`${sign}${found} takes ${count} ${most === 1 ? "argument" : "arguments"}`, name);
  }
  return found;
}
