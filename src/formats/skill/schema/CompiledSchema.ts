import { locate } from "../../../model/errors/SObjectError.js";
import { magnitude } from "../../../model/numbers.js";
import { compareCodePoints } from "../../../model/text/text.js";
import type { Int, Numeric } from "../../../model/values.js";
import { type BuiltIn, INTEGER_BITS, isNumber, isReference, mapGrounds } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import { TypeTable } from "../model/TypeTable.js";
import {
  type Field,
  type FieldRestrictions,
  type Ground,
  intersectRanges,
  type UserType,
} from "../model/UserType.js";
import { addToList } from "./addToList.js";
import { hintName, restrictionName } from "./annotations.js";
import type { Hierarchy, NamedType, ResolvedType } from "./Hierarchy.js";
import { literalOf, rangeOf } from "./literals.js";
import { type Member, Members, spellResolved } from "./Members.js";
import { type Annotation, badSchema, type Declaration, placeOf, type Token } from "./syntax.js";

/** What a field is, in whichever types it is copied to. */
type FieldFacts = Pick<Field, "type" | "restrictions" | "hints" | "constant" | "auto">;

/** What copying a field costs, so that `limits.steps` bounds memory too. */
const STEPS_PER_FIELD = 32;

/** A specification that is well formed, and the types that it stands for in a file. */
export class CompiledSchema {
  readonly table: TypeTable;
  readonly members: Members;
  private readonly types = new Map<Declaration, UserType>();
  /** For each interface, the topmost types that implement it. */
  private readonly implementers = new Map<Declaration, UserType[]>();
  private readonly facts = new Map<Member, FieldFacts>();
  private readonly ignored = new Set<Declaration>();

  /** `tool` is the name that `!owner` hints are compared with. */
  constructor(
    readonly hierarchy: Hierarchy,
    private readonly tool: string | undefined,
  ) {
    this.table = new TypeTable(hierarchy.limits);
    this.members = new Members(hierarchy);
    this.addTypes();
    this.table.seal();
    for (const [declaration, type] of this.types) this.annotateType(declaration, type);
    for (const [declaration, type] of this.types) this.addTypeDefault(declaration, type);
    for (const declaration of hierarchy.declarations.values()) {
      if (declaration.kind === "typedef") this.annotatedField(hierarchy.resolveName(declaration.name), true);
      for (const member of this.members.of(declaration))
        if (!member.syntax.viewOf) this.facts.set(member, this.compileField(member));
    }
    for (const [declaration, type] of this.types) this.addMembers(declaration, type);
  }

  /** The topmost types whose instances are of a type, an enum or an interface. */
  typesOf(declaration: Declaration): UserType[] {
    const type = this.types.get(declaration);
    return type ? [type] : (this.implementers.get(declaration) ?? []);
  }

  /** Of a view, those of its field. */
  factsOf(member: Member): FieldFacts {
    return this.facts.get(this.members.fieldOf(member)) as FieldFacts;
  }

  /** In the total order of section 10.2.3. */
  private addTypes(): void {
    const subtypes = new Map<Declaration | null, Declaration[]>();
    for (const [, declaration] of [...this.hierarchy.declarations].sort(([left], [right]) =>
      compareCodePoints(left, right),
    )) {
      if (declaration.kind !== "type" && declaration.kind !== "enum") continue;
      addToList(subtypes, this.hierarchy.parentOf(declaration), declaration);
    }
    const add = (declaration: Declaration, parent: UserType | null): void => {
      const type = this.addType(foldCase(declaration.name.text), parent, declaration.name);
      this.types.set(declaration, type);
      for (const source of this.hierarchy.sourcesOf(declaration)) addToList(this.implementers, source, type);
      for (const name of declaration.instances)
        this.addType(`${type.name}:${foldCase(name.text)}`, type, name).restrictions.singleton = true;
      for (const subtype of subtypes.get(declaration) ?? []) add(subtype, type);
    };
    for (const base of subtypes.get(null) ?? []) add(base, null);
  }

  private addType(name: string, parent: UserType | null, token: Token): UserType {
    try {
      const type = this.table.add(name, parent);
      type.declared = type;
      return type;
    } catch (error) {
      throw locate(error, placeOf(token));
    }
  }

  private annotateType(declaration: Declaration, type: UserType): void {
    const target = type.parent === null ? "base type" : "type";
    for (const annotation of declaration.restrictions) {
      const name = restrictionName(annotation, target);
      const hasSubtypes = type.children.length > 0;
      if (
        (name === "singleton" && hasSubtypes) ||
        (name === "unique" && (hasSubtypes || type.parent !== null))
      )
        throw badSchema(
          `a type with @${name} cannot have a ${hasSubtypes ? "subtype" : "supertype"}`,
          annotation.name,
        );
      if (name !== "default") Object.assign(type.restrictions, { [name]: true });
    }
    for (const annotation of declaration.hints) {
      const name = hintName(annotation, target);
      const { tool } = this;
      const isForeign =
        name === "owner" &&
        tool !== undefined &&
        !annotation.args.some(({ text }) => foldCase(text) === foldCase(tool));
      if (name === "readOnly" || isForeign) type.readOnly = true;
      if (name === "ignore") this.ignored.add(declaration);
    }
  }

  private addTypeDefault(declaration: Declaration, type: UserType): void {
    for (const { name, args } of declaration.restrictions)
      if (foldCase(name.text) === "default")
        type.restrictions.default = this.singletonNamed(args[0], declaration);
  }

  /** The type of an enum's instance, or a singleton type, that a field of the type `expected` can refer to. */
  private singletonNamed(name: Token, expected: NamedType): UserType {
    if (name.kind !== "name")
      throw badSchema("the default of a reference is the name of a singleton or of an enum's instance", name);
    const isEnum = typeof expected !== "string" && expected.kind === "enum";
    const type =
      (isEnum ? this.table.find(`${expected.name.text}:${name.text}`) : undefined) ??
      this.table.find(name.text.replace(".", ":")) ??
      (isEnum ? undefined : this.types.get(this.hierarchy.userType(name)));
    const fits = typeof expected === "string" || this.typesOf(expected).some((allowed) => type?.isA(allowed));
    if (type?.restrictions.singleton && fits) return type;
    const spelled = typeof expected === "string" ? "any type" : `type ${expected.name.text}`;
    throw badSchema(`${name.text} is not ${isEnum ? "an instance" : "a singleton"} of ${spelled}`, name);
  }

  private groundOf(named: NamedType): Ground {
    if (typeof named === "string") return named;
    const regular = named.kind === "interface" ? this.hierarchy.parentOf(named) : named;
    return regular === null ? "annotation" : (this.types.get(regular) as UserType);
  }

  private compileField(member: Member): FieldFacts {
    const { constant, auto } = member.syntax;
    const facts = { ...this.annotatedField(member, constant !== undefined), auto };
    if (constant === undefined) return facts;
    const [ground] = facts.type.grounds;
    if (facts.type.container !== "single" || !INTEGER_BITS.has(ground))
      throw badSchema("only an integer can be a constant", member.syntax.type.grounds[0]);
    const value = literalOf(constant, ground as BuiltIn) as Int;
    const [min, max] = facts.restrictions.range ?? [value, value];
    if (value < min || value > max) throw badSchema("the constant is outside the range", constant);
    return { ...facts, constant: value };
  }

  private annotatedField(resolved: ResolvedType, mayBeConstant: boolean): FieldFacts {
    const restrictions: FieldRestrictions = {};
    for (const annotation of resolved.restrictions) this.restrict(restrictions, annotation, resolved);
    const hints = resolved.hints.map((annotation) => hintName(annotation, "field"));
    if (hints.includes("constantMutator") && !mayBeConstant)
      throw badSchema(
        "!constantMutator is only for a constant",
        resolved.hints[hints.indexOf("constantMutator")].name,
      );
    const onDemand = hints.includes("onDemand") || hints.includes("lazy");
    return {
      type: mapGrounds(resolved.type, (named) => this.groundOf(named)),
      restrictions,
      hints: { ignore: hints.includes("ignore"), hide: hints.includes("hide"), onDemand },
    };
  }

  private restrict(restrictions: FieldRestrictions, annotation: Annotation, { type }: ResolvedType): void {
    const name = restrictionName(annotation, "field");
    const { args } = annotation;
    const [named] = type.grounds;
    const requireType = (fits: boolean): void => {
      if (!fits || type.container === "map")
        throw badSchema(`@${name} is not for a field of type ${spellResolved(type)}`, annotation.name);
    };
    // No coding is implemented, so what the schema asks for is only checked.
    if (name === "coding") {
      if (args[0].kind !== "string") throw badSchema("the name of a coding must be in quotes", args[0]);
    } else if (name === "range" || name === "min" || name === "max") {
      requireType(isNumber(named));
      restrictions.range = intersectRanges(restrictions.range, rangeOf(name, annotation, named as BuiltIn));
    } else if (name === "default") {
      requireType(true);
      restrictions.default = isReference(named)
        ? this.singletonNamed(args[0], named)
        : literalOf(args[0], named as BuiltIn);
    } else if (name === "oneOf") {
      requireType(isReference(named));
      restrictions.oneOf = args.flatMap((arg) => this.alternative(arg, named));
    } else {
      requireType(
        (isReference(named) || named === "string") && !(name === "nonnull" && named === "annotation"),
      );
      Object.assign(restrictions, { [name]: true });
    }
    checkConsistent(restrictions, annotation.name);
  }

  private alternative(name: Token, expected: NamedType): UserType[] {
    const declaration = this.hierarchy.userType(name);
    if (!this.hierarchy.isSubtype(declaration, expected))
      throw badSchema(`the field cannot refer to ${name.text}`, name);
    this.hierarchy.spend(this.typesOf(declaration).length * STEPS_PER_FIELD, name);
    return this.typesOf(declaration);
  }

  private addMembers(declaration: Declaration, type: UserType): void {
    const members = this.hierarchy.sourcesOf(declaration).flatMap((source) => this.members.of(source));
    this.hierarchy.spend(members.length * STEPS_PER_FIELD, declaration.name);
    for (const member of members.filter(({ syntax }) => !syntax.viewOf)) {
      const facts = this.factsOf(member);
      const field = Object.assign(type.addField(member.name, facts.type), facts);
      field.declared = field;
      if (this.ignored.has(declaration)) field.hints = { ignore: true, hide: false, onDemand: false };
    }
    for (const view of members.filter(({ syntax }) => syntax.viewOf)) {
      const viewed = this.members.fieldOf(view);
      const targets = view.type.grounds.map((named, i) =>
        named === viewed.type.grounds[i] ? null : this.typesOf(named as Declaration),
      );
      type.views.push({ name: view.name, field: type.field(viewed.name) as Field, targets });
    }
  }
}

function checkConsistent(
  { range, default: fallback, nonnull, nullable }: FieldRestrictions,
  latest: Token,
): void {
  if (nonnull && nullable) throw badSchema("a field cannot be both @nonnull and @nullable", latest);
  if (range === undefined) return;
  if (range[0] > range[1]) throw badSchema("no value is in the range", latest);
  const number = fallback === undefined ? range[0] : magnitude(fallback as Numeric);
  if (number < range[0] || number > range[1]) throw badSchema("the default is outside the range", latest);
}
