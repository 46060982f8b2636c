/**
 * `ordered` is whatever `<` applies to. `missing` is a variable, key or element that does not exist.
 * `truth` is any value, of which only the truth is used.
 */
export const TYPE_NAMES = [
  "any",
  "nil",
  "bool",
  "int",
  "float",
  "decimal",
  "number",
  "string",
  "bytes",
  "time",
  "ordered",
  "missing",
  "truth",
] as const;

/** An `array` is a list or a dictionary. As a result, it is whichever of them the first argument is. */
export const CONTAINER_NAMES = ["list", "dictionary", "array"] as const;

/** A type in a signature. */
export type Type =
  | { readonly kind: "named"; readonly name: (typeof TYPE_NAMES)[number] }
  /** `T`, or `T & ordered`. A capital stands for one type throughout its signature. */
  | { readonly kind: "variable"; readonly name: string; readonly bound?: Type }
  /** `"day"`: that string, which a rule may write as a bare word. */
  | { readonly kind: "word"; readonly word: string }
  /** `list<T>` */
  | { readonly kind: (typeof CONTAINER_NAMES)[number]; readonly element: Type }
  /** `[key: string, value: T]` */
  | { readonly kind: "record"; readonly fields: ReadonlyMap<string, Type> }
  /** `string | nil` */
  | { readonly kind: "union"; readonly members: readonly Type[] };

export interface Parameter {
  readonly name: string;
  /** Of the argument's value, whenever it is evaluated. */
  readonly type: Type;
  /** `places?: int` */
  readonly optional: boolean;
  /** `...more: T`. Several in a row repeat as a group. */
  readonly rest: boolean;
  /** `{ zone?: string }`: given as `zone: …`, in any position. */
  readonly keyed: boolean;
  /** `fallback: () => T`: evaluated only if and when the function asks. */
  readonly lazy: boolean;
  /** `test: (it: T) => truth`: lazy, and evaluated for an element of this type, which is `$it` unless a key names it. */
  readonly element: Type | undefined;
  /** `$total: T`: the argument's key is a name for its value in the lazy arguments after it. */
  readonly binds: boolean;
  /** Its type includes `missing`. Only the first parameter may. */
  readonly forgiving: boolean;
  /** Its type is `truth`, so a constant there decides nothing. */
  readonly isTest: boolean;
}

export interface Signature {
  /** As it was written, for showing. */
  readonly text: string;
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.members : [type];
}
