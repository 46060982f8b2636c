import type { Layout } from "./fieldTypes.js";
import type { FieldRestrictions, TypeRestrictions } from "./UserType.js";

type Ids<Restrictions> = Readonly<Record<Layout, { readonly [Name in keyof Restrictions]?: number }>>;

// A layout cannot store a restriction for which it has no id.

export const TYPE_RESTRICTION_IDS: Ids<TypeRestrictions> = {
  v1: { unique: 0, singleton: 1, monotone: 2, abstract: 3, default: 5 },
  tr13: { unique: 2, singleton: 4, monotone: 6 },
};

export const FIELD_RESTRICTION_IDS: Ids<FieldRestrictions> = {
  v1: { nonnull: 0, default: 1, range: 3, coding: 5, constantLengthPointer: 7, oneOf: 9 },
  tr13: { nullable: 0, constantLengthPointer: 3, coding: 5 },
};

/** The restrictions without arguments. */
export const TYPE_FLAGS = ["unique", "singleton", "monotone", "abstract"] as const;
export const FIELD_FLAGS = ["nonnull", "nullable", "constantLengthPointer"] as const;

/** Section 7.1: an even id has no arguments, so it can be passed on unknown. In tr13, types and fields share the ids. */
export function isSkippable(id: number, layout: Layout, known: object): boolean {
  const tables = layout === "tr13" ? [TYPE_RESTRICTION_IDS.tr13, FIELD_RESTRICTION_IDS.tr13] : [known];
  return Number.isSafeInteger(id) && id % 2 === 0 && tables.every((ids) => !Object.values(ids).includes(id));
}

/** Whether indices take eight bytes. Real v1 files ignore section 7.1.2.5. */
export function hasWidePointers(restrictions: FieldRestrictions, layout: Layout): boolean {
  return layout === "tr13" && restrictions.constantLengthPointer === true;
}
