import { duplicateDefinition, unknownName } from "../model/errors.js";
import { mapGrounds, spellNames, type TypeOver } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import { type Hierarchy, type NamedType, type ResolvedType, STEPS_PER_ENTRY } from "./Hierarchy.js";
import { badSchema, type Declaration, type FieldSyntax, placeOf, type Token } from "./syntax.js";

/** A field or a view, with its type resolved. */
export interface Member extends ResolvedType {
  readonly owner: Declaration;
  readonly syntax: FieldSyntax;
  /** In lower case. */
  readonly name: string;
}

export function spellResolved(type: TypeOver<NamedType>): string {
  return spellNames(mapGrounds(type, (named) => (typeof named === "string" ? named : named.name.text)));
}

/** The fields and views of all declarations. Making it checks that each name means one field (section 6.5). */
export class Members {
  private readonly byOwner = new Map<Declaration, ReadonlyMap<string, Member>>();
  private readonly viewed = new Map<Member, Member>();
  private readonly targets = new Set<Member>();

  constructor(private readonly hierarchy: Hierarchy) {
    const declarations = [...hierarchy.declarations.values()].filter(({ kind }) => kind !== "typedef");
    for (const owner of declarations) this.collect(owner);
    for (const owner of declarations) for (const member of this.of(owner)) this.resolveView(member);
    for (const owner of declarations) this.checkNames(owner);
  }

  /** Its own. */
  of(owner: Declaration): Member[] {
    return [...(this.byOwner.get(owner)?.values() ?? [])];
  }

  /** The field that a view shows. A field gives itself. */
  fieldOf(member: Member): Member {
    let field = member;
    for (let hops = 0; this.viewed.has(field); hops++) {
      if (hops > this.viewed.size) throw badSchema("the view leads back to itself", member.syntax.name);
      this.hierarchy.spend(1, member.syntax.name);
      field = this.viewed.get(field) as Member;
    }
    return field;
  }

  isViewed(field: Member): boolean {
    return this.targets.has(field);
  }

  private collect(owner: Declaration): void {
    const members = owner.fields.map((syntax): Member => {
      const { type, restrictions, hints } = this.hierarchy.resolve(syntax.type);
      this.hierarchy.spend((restrictions.length + hints.length) * STEPS_PER_ENTRY, syntax.name);
      const name = foldCase(syntax.name.text);
      return {
        owner,
        syntax,
        name,
        type,
        restrictions: restrictions.concat(syntax.restrictions),
        hints: hints.concat(syntax.hints),
      };
    });
    this.byOwner.set(owner, new Map(members.map((member) => [member.name, member])));
    checkDistinct(
      "instance",
      owner.instances.map((name) => [name.text, name]),
    );
    checkDistinct(
      "custom field",
      owner.customFields.map(({ language, name }) => [`${language.text} ${name.text}`, name]),
    );
  }

  /** The members of this name that a declaration has or inherits. */
  private named(declaration: Declaration, name: Token): Member[] {
    const ancestors = this.hierarchy.ancestorsOf(declaration);
    const key = foldCase(name.text);
    this.hierarchy.spend(ancestors.size, name);
    const found: Member[] = [];
    for (const ancestor of ancestors) {
      const member = this.byOwner.get(ancestor)?.get(key);
      if (member !== undefined) found.push(member);
    }
    return found;
  }

  private resolveView(view: Member): void {
    const { viewOf } = view.syntax;
    if (viewOf === undefined) return;
    const ancestors = this.hierarchy.ancestorsOf(view.owner);
    const owner = viewOf.owner && this.hierarchy.userType(viewOf.owner);
    if (owner !== undefined && !ancestors.has(owner))
      throw badSchema(
        `${view.owner.name.text} is not a subtype of ${owner.name.text}`,
        viewOf.owner as Token,
      );
    const candidates = this.named(view.owner, viewOf.field).filter((member) => member !== view);
    const target = candidates.find((member) => (owner ?? member.owner) === member.owner);
    if (target === undefined && candidates.length > 0)
      throw badSchema(
        `the field is declared in ${candidates[0].owner.name.text}, not in ${owner?.name.text}`,
        viewOf.field,
      );
    if (target === undefined) {
      const names = [...ancestors].flatMap((ancestor) =>
        this.of(ancestor).map(({ syntax }) => syntax.name.text),
      );
      throw unknownName("field", viewOf.field.text, names, placeOf(viewOf.field));
    }
    if (target.syntax.constant !== undefined) throw badSchema("a constant cannot be viewed", viewOf.field);
    this.checkNarrows(view, target);
    this.viewed.set(view, target);
    this.targets.add(target);
  }

  private checkNarrows({ type, syntax }: Member, { type: wider }: Member): void {
    const narrows =
      type.container === wider.container &&
      type.length === wider.length &&
      type.grounds.length === wider.grounds.length &&
      type.grounds.every((ground, i) => this.hierarchy.isSubtype(ground, wider.grounds[i]));
    if (!narrows)
      throw badSchema(
        `${spellResolved(type)} is not a subtype of ${spellResolved(wider)}`,
        syntax.type.grounds[0],
      );
  }

  /** A name may come again only for a view, in a subtype, of the same field. */
  private checkNames(declaration: Declaration): void {
    for (const member of this.hierarchy.sourcesOf(declaration).flatMap((source) => this.of(source))) {
      const field = this.fieldOf(member);
      for (const other of this.named(declaration, member.syntax.name)) {
        if (other === member || this.hierarchy.isSubtype(other.owner, member.owner)) continue;
        if (!this.hierarchy.isSubtype(member.owner, other.owner) || this.fieldOf(other) !== field) {
          const owners = `${member.owner.name.text} and from ${other.owner.name.text}`;
          const reason = `${declaration.name.text} has a field "${member.syntax.name.text}" from ${owners}`;
          throw badSchema(reason, member.owner === declaration ? member.syntax.name : declaration.name);
        }
        this.checkNarrows(member, other);
      }
    }
  }
}

function checkDistinct(what: string, names: readonly (readonly [key: string, name: Token])[]): void {
  const seen = new Set<string>();
  for (const [key, name] of names) {
    if (seen.has(foldCase(key))) throw duplicateDefinition(what, name.text, placeOf(name));
    seen.add(foldCase(key));
  }
}
