import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { typeCycle, unknownName } from "../model/errors.js";
import { BUILT_INS, type BuiltIn, isBuiltIn, type TypeOver } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import { type Annotation, badSchema, type Declaration, placeOf, type Token } from "./syntax.js";

/** A built-in type, or a declaration other than a typedef. */
export type NamedType = BuiltIn | Declaration;

/** A type without typedefs, and what these add to a field. */
export interface ResolvedType {
  readonly type: TypeOver<NamedType>;
  readonly restrictions: readonly Annotation[];
  readonly hints: readonly Annotation[];
}

interface Ancestry {
  /** The nearest supertype that is no interface. */
  readonly parent: Declaration | null;
  /** The declaration itself, and all that it inherits from. */
  readonly all: ReadonlySet<Declaration>;
  readonly depth: number;
}

/** What a remembered ancestor or annotation costs, so that `limits.steps` bounds memory too. */
export const STEPS_PER_ENTRY = 8;

/** Resolves the names of types, and knows who inherits from whom. */
export class Hierarchy {
  private readonly ancestries = new Map<Declaration, Ancestry>();
  private readonly typedefs = new Map<Declaration, ResolvedType>();
  /** The declarations being resolved, outermost first. */
  private readonly open = new Set<Declaration>();
  private steps = 0;

  constructor(
    readonly declarations: ReadonlyMap<string, Declaration>,
    readonly limits: Limits,
  ) {
    for (const declaration of declarations.values())
      if (declaration.kind !== "typedef") this.ancestry(declaration);
  }

  /** Inheritance can make far more work than a specification has text. */
  spend(steps: number, at: Token): void {
    this.steps += steps;
    if (this.steps > this.limits.steps) throw limitExceeded("steps", this.limits, placeOf(at));
  }

  parentOf(declaration: Declaration): Declaration | null {
    return this.ancestry(declaration).parent;
  }

  ancestorsOf(declaration: Declaration): ReadonlySet<Declaration> {
    return this.ancestry(declaration).all;
  }

  /** The declaration, and the interfaces that its supertype does not have already. */
  sourcesOf(declaration: Declaration): Declaration[] {
    const { parent, all } = this.ancestry(declaration);
    const inherited = parent && this.ancestorsOf(parent);
    return [...all].filter((ancestor) => !inherited?.has(ancestor));
  }

  isSubtype(named: NamedType, other: NamedType): boolean {
    if (typeof named === "string") return named === other;
    return typeof other === "string" ? other === "annotation" : this.ancestorsOf(named).has(other);
  }

  resolve(type: TypeOver<Token>): ResolvedType {
    const parts: ResolvedType[] = [];
    for (const name of type.grounds) {
      const part = this.resolveName(name);
      if (type.container === "single") return part;
      if (part.type.container !== "single")
        throw badSchema(`containers cannot be nested, and the typedef ${name.text} is one`, name);
      this.spend((part.restrictions.length + part.hints.length) * STEPS_PER_ENTRY, name);
      parts.push(part);
    }
    if (parts.length > this.limits.depth + 1)
      throw limitExceeded("depth", this.limits, placeOf(type.grounds[0]));
    return {
      type: { ...type, grounds: parts.map((part) => part.type.grounds[0]) },
      restrictions: parts.flatMap(({ restrictions }) => restrictions),
      hints: parts.flatMap(({ hints }) => hints),
    };
  }

  resolveName(name: Token): ResolvedType {
    const key = foldCase(name.text);
    const named = isBuiltIn(key) ? key : this.declarations.get(key);
    if (named === undefined) {
      const candidates = [...this.declarations.values()].map((declaration) => declaration.name.text);
      throw unknownName("type", name.text, [...candidates, ...BUILT_INS], placeOf(name));
    }
    if (typeof named === "string" || named.target === undefined)
      return { type: { container: "single", grounds: [named] }, restrictions: [], hints: [] };
    let resolved = this.typedefs.get(named);
    if (resolved === undefined) {
      this.enter(named);
      const { type, restrictions, hints } = this.resolve(named.target);
      this.open.delete(named);
      resolved = {
        type,
        restrictions: restrictions.concat(named.restrictions),
        hints: hints.concat(named.hints),
      };
      this.spend((resolved.restrictions.length + resolved.hints.length) * STEPS_PER_ENTRY, name);
      this.typedefs.set(named, resolved);
    }
    return resolved;
  }

  /** The type, enum or interface that a name stands for. */
  userType(name: Token): Declaration {
    const { container, grounds } = this.resolveName(name).type;
    if (container === "single" && typeof grounds[0] !== "string") return grounds[0];
    throw badSchema(`"${name.text}" is built in, and only a user type can stand here`, name);
  }

  private enter(declaration: Declaration): void {
    const { name } = declaration;
    if (this.open.has(declaration)) {
      const chain = [...this.open];
      throw typeCycle(
        chain.slice(chain.indexOf(declaration)).map((member) => member.name.text),
        placeOf(name),
      );
    }
    if (this.open.size >= this.limits.depth) throw limitExceeded("depth", this.limits, placeOf(name));
    this.open.add(declaration);
  }

  private ancestry(declaration: Declaration): Ancestry {
    const known = this.ancestries.get(declaration);
    if (known !== undefined) return known;
    this.enter(declaration);
    const all = new Set([declaration]);
    let parent: Declaration | null = null;
    let direct: Declaration | undefined;
    let depth = 0;
    for (const name of declaration.supers) {
      const named = this.userType(name);
      if (named.kind === "enum") throw badSchema(`the enum ${name.text} cannot have subtypes`, name);
      const above = this.ancestry(named);
      const candidate: Declaration | null = named.kind === "type" ? named : above.parent;
      const isSecond = named.kind === "type" && (direct ?? named) !== named;
      if (named.kind === "type") direct = named;
      if (
        candidate !== null &&
        parent !== null &&
        (isSecond || !(this.isSubtype(candidate, parent) || this.isSubtype(parent, candidate)))
      )
        throw badSchema(
          `${declaration.name.text} cannot extend both ${parent.name.text} and ${candidate.name.text}`,
          name,
        );
      if (candidate !== null && !all.has(candidate)) parent = candidate;
      this.spend(above.all.size * STEPS_PER_ENTRY, name);
      for (const ancestor of above.all) all.add(ancestor);
      depth = Math.max(depth, above.depth + 1);
    }
    if (depth >= this.limits.depth) throw limitExceeded("depth", this.limits, placeOf(declaration.name));
    this.open.delete(declaration);
    this.ancestries.set(declaration, { parent, all, depth });
    return { parent, all, depth };
  }
}
