import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { withSite } from "./errors.js";
import { mapGrounds, spellType } from "./fieldTypes.js";
import { foldCase } from "./names.js";
import type { TypeTable } from "./TypeTable.js";
import { type Field, intersectRanges, siteOf, UserType } from "./UserType.js";

/**
 * Adds to `table` the types, fields and restrictions that `expected` has, and checks that what both have agrees.
 * `expected` is a schema, or the types of a document that is appended to a file. `blocks` is the file's total.
 */
export function mergeTypes(table: TypeTable, expected: TypeTable, blocks?: number): void {
  const merger = new TypeMerger(table, blocks);
  for (const type of expected.types) merger.type(type);
  for (const type of expected.types) merger.members(type);
}

function mismatch(what: string, expected: string, actual: string): SObjectError {
  const reason = `${what} is ${actual}, where ${expected} is expected`;
  return newError("schema_mismatch", reason, { expected, actual });
}

function signatureOf(field: Field): string {
  return (field.constant === undefined ? "" : "const ") + foldCase(spellType(field.type));
}

class TypeMerger {
  constructor(
    private readonly table: TypeTable,
    private readonly blocks: number | undefined,
  ) {}

  private readonly own = (type: UserType): UserType => this.table.get(type.name);

  type(expected: UserType): void {
    const parent = expected.parent && this.own(expected.parent);
    const type = this.table.find(expected.name) ?? this.table.add(expected.name, parent);
    if (type.parent !== parent) {
      const problem = mismatch("the supertype", parent?.name ?? "none", type.parent?.name ?? "none");
      throw withSite(problem, { block: type.block, type: type.name });
    }
    type.declared = expected.declared;
    type.readOnly ||= expected.readOnly;
  }

  members(expected: UserType): void {
    const type = this.own(expected);
    Object.assign(type.restrictions, expected.restrictions);
    if (expected.restrictions.default) type.restrictions.default = this.own(expected.restrictions.default);
    for (const field of expected.fields) this.field(type, field);
    for (const { name, field, targets } of expected.views) {
      const viewed = this.own(field.owner).ownField(field.name) as Field;
      type.views.push({ name, field: viewed, targets: targets.map((types) => types?.map(this.own) ?? null) });
    }
  }

  private field(owner: UserType, expected: Field): void {
    let field = owner.ownField(expected.name);
    if (field === undefined) {
      const type = mapGrounds(expected.type, (ground) =>
        typeof ground === "string" ? ground : this.own(ground),
      );
      field = Object.assign(owner.addField(expected.name, type), {
        constant: expected.constant,
        auto: expected.auto,
      });
      // This changes how the data is stored, so it can only come with a new field.
      if (expected.restrictions.constantLengthPointer) field.restrictions.constantLengthPointer = true;
    }
    try {
      this.compare(field, expected);
      if (!expected.hints?.ignore) this.restrict(field, expected);
    } catch (error) {
      throw withSite(error, { block: field.block, ...siteOf(field) });
    }
    field.declared = expected.declared;
    field.hints = expected.hints;
  }

  private compare(field: Field, expected: Field): void {
    if (signatureOf(field) !== signatureOf(expected))
      throw mismatch("the field's type", signatureOf(expected), signatureOf(field));
    if (field.constant === expected.constant) return;
    const { blocks } = this;
    const fieldType = spellType(field.type);
    const where = blocks === undefined ? "" : ` in a file of ${blocks} ${blocks === 1 ? "block" : "blocks"}`;
    throw newError(
      "constant_mismatch",
      `the ${fieldType} constant is ${field.constant}${where}, where ${expected.constant} is expected`,
      { fieldType, expected: expected.constant, actual: field.constant, ...(blocks && { blocks }) },
    );
  }

  /** The recovery strategies of section 7.1.2. */
  private restrict({ restrictions }: Field, expected: Field): void {
    const { nonnull, nullable, range, oneOf, default: fallback } = expected.restrictions;
    if (nonnull) restrictions.nonnull = true;
    if (nullable) restrictions.nullable = true;
    if (fallback !== undefined)
      restrictions.default = fallback instanceof UserType ? this.own(fallback) : fallback;
    if (range !== undefined) {
      const common = intersectRanges(restrictions.range, range);
      if (restrictions.range && common[0] > common[1])
        throw mismatch("the range", range.join(" to "), restrictions.range.join(" to "));
      restrictions.range = common;
    }
    if (oneOf !== undefined) restrictions.oneOf = intersectTypes(restrictions.oneOf, oneOf.map(this.own));
  }
}

function intersectTypes(stored: readonly UserType[] | undefined, expected: UserType[]): UserType[] {
  if (stored === undefined) return expected;
  const within = (types: readonly UserType[], others: readonly UserType[]): UserType[] => {
    const allowed = new Set(others);
    return types.filter((type) => type.lineage.some((ancestor) => allowed.has(ancestor)));
  };
  const common = [...new Set([...within(stored, expected), ...within(expected, stored)])];
  const spell = (types: readonly UserType[]): string => `one of ${types.map(({ name }) => name).join(", ")}`;
  if (common.length === 0 && stored.length > 0) throw mismatch("the target", spell(expected), spell(stored));
  return common;
}
