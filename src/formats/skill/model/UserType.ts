import type { Int, Value } from "../../../model/values.js";
import { duplicateDefinition } from "./errors.js";
import { BUILT_INS, type BuiltIn, TypeId, type TypeOver } from "./fieldTypes.js";
import { checkFieldName, foldCase } from "./names.js";
import { Shape } from "./Shape.js";

export type Ground = BuiltIn | UserType;
export type FieldType = TypeOver<Ground>;
export type Range = readonly [min: number | bigint, max: number | bigint];

export interface TypeRestrictions {
  unique?: true;
  singleton?: true;
  monotone?: true;
  abstract?: true;
  /** The type whose instance is the default of fields of this type. */
  default?: UserType;
  /** Even ids that the layout does not define. They have no arguments, and are passed on. */
  unknown?: number[];
}

export interface FieldRestrictions {
  nonnull?: true;
  nullable?: true;
  constantLengthPointer?: true;
  /** A value or, for a reference, the type whose instance is meant. */
  default?: Value | UserType;
  range?: Range;
  coding?: string;
  oneOf?: readonly UserType[];
  unknown?: number[];
}

/** The instances, subtypes included, that one block adds to a type. `start` is a position in the base pool. */
export interface Run {
  readonly block: number;
  readonly start: number;
  readonly count: number;
}

/** The bytes of a field in one block, for the `count` instances of its type's runs from `fromRun` up to `toRun`. */
export interface Chunk {
  readonly block: number;
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly fromRun: number;
  readonly toRun: number;
}

/** A chunk that is passed on without being decoded. */
export interface KeptChunk {
  readonly block: number;
  readonly count: number;
  readonly bytes: Uint8Array;
}

export interface Field {
  readonly owner: UserType;
  readonly name: string;
  readonly type: FieldType;
  restrictions: FieldRestrictions;
  constant?: Int;
  /** The schema's field of this name. */
  declared?: Field;
  auto?: boolean;
  hints?: { readonly ignore: boolean; readonly onDemand: boolean; readonly hide: boolean };
  /** The block that declares it, once it is in a file. */
  block?: number;
  readonly chunks: Chunk[];
  kept?: readonly KeptChunk[];
  /** What the values of a read-only or monotone field were when the document was made. */
  digest?: number;
  /** Its position among an instance's values, which is the same in every subtype, or -1 if it has none. */
  slot: number;
}

/** Section 6.5. For each ground type of the field, `targets` has the types it is narrowed to, or null. */
export interface View {
  readonly name: string;
  readonly field: Field;
  readonly targets: readonly (readonly UserType[] | null)[];
}

/** A type as a file has it: enums, interfaces and typedefs are gone. */
export class UserType {
  readonly base: UserType;
  readonly depth: number;
  readonly children: UserType[] = [];
  readonly fields: Field[] = [];
  readonly views: View[] = [];
  restrictions: TypeRestrictions = {};
  /** The schema's type of this name. */
  declared?: UserType;
  readOnly = false;
  /** Whether it has enum names, and its subtypes are singletons. Known once the table is sealed. */
  isEnum = false;
  /** For a base type: it or a subtype has `@monotone`. Known once the table is sealed. */
  isMonotone = false;
  /** For an enum: the file has instances that are of none of its subtypes, as other tools write them. */
  hasOwnInstances = false;
  /** For a monotone base type: what the exact types of its instances were when the document was made. */
  digest?: number;
  /** The block that declares it, once it is in a file. */
  block?: number;
  readonly runs: Run[] = [];
  /** The instances in all runs. */
  count = 0;
  /** For a base type: the length of its pool when the document was made. */
  recordedCount = 0;
  /** For a base type whose indices kept bytes depend on: the blocks in which its instances must stay. */
  pinned?: readonly Pick<Run, "block" | "count">[];
  /** Its own fields that have a slot. */
  stored: readonly Field[] = [];
  /** The numbers of this type and its subtypes in a walk of the hierarchy. */
  span: readonly [first: number, last: number] = [0, 0];
  private knownShape: Shape | undefined;
  private readonly fieldsByName = new Map<string, Field>();

  constructor(
    readonly name: string,
    readonly parent: UserType | null,
    readonly position: number,
  ) {
    this.base = parent?.base ?? this;
    this.depth = parent === null ? 0 : parent.depth + 1;
    parent?.children.push(this);
  }

  /** Holds once the table is sealed. */
  get shape(): Shape {
    this.knownShape ??= new Shape(this);
    return this.knownShape;
  }

  /** The base type first, and this type last. */
  get lineage(): UserType[] {
    const types: UserType[] = [];
    for (let type: UserType | null = this; type !== null; type = type.parent) types.push(type);
    return types.reverse();
  }

  /** Whether it is a base type whose subtypes are all named like `color:red`. */
  get hasEnumNames(): boolean {
    const { parent, children, name } = this;
    return (
      parent === null && children.length > 0 && children.every((child) => child.name.startsWith(`${name}:`))
    );
  }

  /** An enum needs no restriction for this. */
  get isAbstract(): boolean {
    return this.restrictions.abstract ?? (this.isEnum && !this.hasOwnInstances);
  }

  /** The singleton that a field of this type refers to by default. */
  get defaultType(): UserType | undefined {
    return this.restrictions.default ?? (this.isEnum ? this.children[0] : undefined);
  }

  /** Holds once the table is sealed. */
  isA(other: UserType): boolean {
    return this.span[0] >= other.span[0] && this.span[0] <= other.span[1];
  }

  ownField(name: string): Field | undefined {
    return this.fieldsByName.get(foldCase(name));
  }

  /** The field that a name means in this type: the innermost one, or for `type.field` that type's. */
  field(key: string): Field | undefined {
    const dot = key.indexOf(".");
    const owner = dot === -1 ? undefined : foldCase(key.slice(0, dot));
    for (let type: UserType | null = this; type !== null; type = type.parent) {
      const field = type.ownField(key.slice(dot + 1));
      if (field !== undefined && (owner === undefined || owner === foldCase(type.name))) return field;
    }
    return undefined;
  }

  addField(name: string, type: FieldType): Field {
    checkFieldName(name);
    if (this.ownField(name) !== undefined) throw duplicateDefinition("field", name);
    const field: Field = { owner: this, name, type, restrictions: {}, chunks: [], slot: -1 };
    this.fields.push(field);
    this.fieldsByName.set(foldCase(name), field);
    return field;
  }

  addRun(run: Run): void {
    this.runs.push(run);
    this.count += run.count;
  }
}

export function idOf(ground: Ground): number {
  if (typeof ground === "string") return TypeId.FIRST_BUILT_IN + BUILT_INS.indexOf(ground);
  return TypeId.FIRST_USER + ground.position;
}

export function intersectRanges(first: Range | undefined, second: Range): Range {
  if (first === undefined) return second;
  const [hasHigherMin, hasLowerMax] = [first[0] > second[0], first[1] < second[1]];
  return [(hasHigherMin ? first : second)[0], (hasLowerMax ? first : second)[1]];
}

/** The instances in runs or chunks. */
export function countIn(parts: readonly { readonly count: number }[]): number {
  return parts.reduce((sum, { count }) => sum + count, 0);
}

export function siteOf(field: Field): { type: string; field: string } {
  return { type: field.owner.name, field: field.name };
}
