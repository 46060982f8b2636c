import type { Type as Declared } from "../../engine/declarations/types.js";
import {
  ANY,
  BOOL,
  BYTES,
  constant,
  dictionaryOf,
  type Field,
  INT,
  listOf,
  MISSING,
  NIL,
  NO_FIELDS,
  NUMBER,
  STRING,
  TIME,
  type Type,
  union,
} from "./Type.js";

const ORDERED: Type = union([NUMBER, STRING, TIME, listOf(() => ORDERED)]);

/** Ints, floats and decimals mix freely in a rule, so they are all numbers. */
const NAMED: Readonly<Record<(Declared & { kind: "named" })["name"], Type>> = {
  any: ANY,
  truth: ANY,
  nil: NIL,
  bool: BOOL,
  int: INT,
  float: NUMBER,
  decimal: NUMBER,
  number: NUMBER,
  string: STRING,
  bytes: BYTES,
  time: TIME,
  ordered: ORDERED,
  missing: MISSING,
};

/** What the capitals of a signature stand for in one call. */
export type Capitals = Map<string, Type>;

/**
 * A type of a signature. A capital that `capitals` lacks stands for its bound, or for anything.
 * The signature does not say which keys a `dictionary<T>` has, so none draws a problem.
 */
export function fromDeclared(declared: Declared, capitals?: Capitals): Type {
  switch (declared.kind) {
    case "named":
      return NAMED[declared.name];
    case "word":
      return constant(declared.word, "enum");
    case "variable":
      return capitals?.get(declared.name) ?? (declared.bound ? fromDeclared(declared.bound) : ANY);
    case "union":
      return union(declared.members.map((member) => fromDeclared(member, capitals)));
    case "record": {
      const fields = new Map<string, Field>();
      for (const [key, field] of declared.fields) {
        const type = fromDeclared(field, capitals);
        fields.set(key, { type: () => type });
      }
      return dictionaryOf(fields, undefined, { isBuilt: true });
    }
    default: {
      const element = fromDeclared(declared.element, capitals);
      const list = listOf(() => element, { isBuilt: true });
      const dictionary = dictionaryOf(NO_FIELDS, () => element, { isBuilt: true, hasAnyKeys: true });
      if (declared.kind === "array") return { ...union([list, dictionary]), isGuess: true };
      return declared.kind === "list" ? list : dictionary;
    }
  }
}

const wantedTypes = new WeakMap<Declared, Type>();

/** What an argument must be. */
export function wantedBy(declared: Declared): Type {
  let wanted = wantedTypes.get(declared);
  if (wanted === undefined) {
    wanted = fromDeclared(declared);
    wantedTypes.set(declared, wanted);
  }
  return wanted;
}
