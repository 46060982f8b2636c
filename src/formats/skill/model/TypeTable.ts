import { checkDepth, type Limits } from "../../../model/limits/limits.js";
import { duplicateDefinition, unknownName } from "./errors.js";
import type { Layout } from "./fieldTypes.js";
import { checkTypeName, foldCase } from "./names.js";
import { UserType } from "./UserType.js";

/** The types of a file, a document or a schema, each after its supertype. */
export class TypeTable {
  readonly types: UserType[] = [];
  layout?: Layout;
  /** The strings whose indices kept bytes depend on. */
  pinnedStrings: readonly string[] = [];
  private readonly byName = new Map<string, UserType>();

  constructor(readonly limits: Limits) {}

  get bases(): UserType[] {
    return this.types.filter((type) => type.parent === null);
  }

  find(name: string): UserType | undefined {
    return this.byName.get(name) ?? this.byName.get(foldCase(name));
  }

  get(name: string): UserType {
    const type = this.find(name);
    if (type === undefined) throw unknownName("type", name, this.byName.keys());
    return type;
  }

  add(name: string, parent: UserType | null): UserType {
    checkTypeName(name);
    if (this.find(name) !== undefined) throw duplicateDefinition("type", name);
    if (parent !== null) checkDepth(parent.depth + 1, this.limits);
    const type = new UserType(name, parent, this.types.length);
    this.types.push(type);
    this.byName.set(foldCase(name), type);
    return type;
  }

  /** Numbers the types and gives out the slots, when no more types or fields will come. */
  seal(): this {
    let next = 0;
    const visit = (type: UserType, inherited: number): void => {
      const first = next++;
      type.stored = type.fields.filter((field) => field.constant === undefined && !field.auto && !field.kept);
      if (type.restrictions.monotone) type.base.isMonotone = true;
      let slot = inherited;
      for (const field of type.stored) field.slot = slot++;
      for (const child of type.children) visit(child, slot);
      type.span = [first, next - 1];
    };
    for (const base of this.bases) {
      visit(base, 0);
      base.isEnum = base.hasEnumNames && base.children.every(({ restrictions }) => restrictions.singleton);
    }
    return this;
  }
}
