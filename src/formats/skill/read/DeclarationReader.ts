import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { checkDepth, type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { magnitude } from "../../../model/numbers.js";
import type { Int, Numeric, Value } from "../../../model/values.js";
import {
  BUILT_INS,
  type BuiltIn,
  CONTAINER_IDS,
  type Container,
  isNumber,
  isReference,
  type Layout,
  spellType,
  TypeId,
  type TypeOver,
} from "../model/fieldTypes.js";
import { checkedCodingName } from "../model/names.js";
import { FIELD_RESTRICTION_IDS, isSkippable, TYPE_RESTRICTION_IDS } from "../model/restrictionIds.js";
import { TypeTable } from "../model/TypeTable.js";
import {
  type FieldRestrictions,
  type FieldType,
  type Ground,
  intersectRanges,
  type TypeRestrictions,
  type UserType,
} from "../model/UserType.js";
import { SkillReader } from "./SkillReader.js";
import { StringPool } from "./StringPool.js";

/** A field's type with the ids of its ground types, since it may name a type that is declared after it. */
export type StoredType = TypeOver<number> & { readonly constant?: Int };
export type StoredTypeRestrictions = Omit<TypeRestrictions, "default"> & { default?: number };

const CONTAINERS = new Map<number, Container>(
  Object.entries(CONTAINER_IDS).map(([container, id]) => [id, container as Container]),
);

function badBinary(reason: string): SObjectError {
  return newError("bad_binary", reason);
}

/** Reads the parts of type and field declarations. */
export class DeclarationReader extends SkillReader {
  readonly strings: StringPool;
  readonly table: TypeTable;
  private namesRead = 0;

  constructor(
    bytes: Uint8Array,
    readonly layout: Layout,
    private readonly limits: Limits,
  ) {
    super(bytes);
    this.strings = new StringPool(this, limits);
    this.table = new TypeTable(limits);
    this.table.layout = layout;
  }

  /** How much made sense so far. Names count most, since a wrong layout can run far without finding one. */
  get progress(): number {
    return this.namesRead * this.bytes.length + this.offset;
  }

  /** A size that no allowed input could have is refused by the limit's name, as in the other binary formats. */
  override truncated(needed: number): SObjectError {
    const { limits, offset } = this;
    return needed > limits.inputBytes
      ? limitExceeded("inputBytes", limits, { offset })
      : super.truncated(needed);
  }

  name(): string {
    const index = this.count();
    if (index === 0) throw newError("bad_name", "a name is null", { name: null });
    const name = this.strings.text(index);
    this.namesRead++;
    return name;
  }

  fieldType(): StoredType {
    const id = this.count();
    if (id < TypeId.FIRST_BUILT_IN) {
      const ground = id + TypeId.I8;
      return {
        container: "single",
        grounds: [ground],
        constant: this.scalar(this.ground(ground) as BuiltIn) as Int,
      };
    }
    const container = CONTAINERS.get(id);
    if (container === undefined) return { container: "single", grounds: [this.groundId(id)] };
    if (container === "map") return { container, grounds: this.mapTypes() };
    if (container !== "fixed") return { container, grounds: [this.groundId()] };
    const length = this.count();
    if (length === 0 || length >= 2 ** 32) throw badBinary(`an array cannot have the fixed length ${length}`);
    return { container, length, grounds: [this.groundId()] };
  }

  ground(id: number): Ground {
    return id < TypeId.FIRST_USER ? BUILT_INS[id - TypeId.FIRST_BUILT_IN] : this.userType(id);
  }

  userType(id: number): UserType {
    const type = this.table.types[id - TypeId.FIRST_USER];
    if (type !== undefined) return type;
    throw newError("unknown_type", `no user type has the id ${id}`, { id });
  }

  typeRestrictions(): StoredTypeRestrictions {
    const restrictions: StoredTypeRestrictions = {};
    for (let left = this.boundedCount(); left > 0; left--) {
      const name = this.restrictionName(TYPE_RESTRICTION_IDS[this.layout], restrictions);
      if (name === "default") restrictions.default = this.count();
      else if (name !== "unknown") restrictions[name] = true;
    }
    return restrictions;
  }

  /** tr13 has them before the type, and none that depends on it. */
  fieldRestrictions(type?: FieldType): FieldRestrictions {
    const restrictions: FieldRestrictions = {};
    for (let left = this.boundedCount(); left > 0; left--) {
      const name = this.restrictionName(FIELD_RESTRICTION_IDS[this.layout], restrictions);
      if (name === "coding") restrictions.coding = checkedCodingName(this.name());
      else if (name === "oneOf")
        restrictions.oneOf = Array.from({ length: this.boundedCount() }, () => this.userType(this.count()));
      else if (name === "default") restrictions.default = this.argument(name, type as FieldType);
      else if (name === "range") {
        const bound = (): number | bigint => magnitude(this.argument(name, type as FieldType) as Numeric);
        restrictions.range = intersectRanges(restrictions.range, [bound(), bound()]);
      } else if (name !== "unknown") restrictions[name] = true;
    }
    return restrictions;
  }

  private argument(restriction: string, type: FieldType): Value | UserType {
    const [ground] = type.grounds;
    if (type.container === "map" || (restriction === "range" && !isNumber(ground)))
      throw badBinary(`a field of type ${spellType(type)} cannot have a ${restriction}`);
    if (isReference(ground)) return this.userType(this.count());
    return ground === "string" ? this.strings.value(this.count()) : this.scalar(ground as BuiltIn);
  }

  private restrictionName<Name extends string>(
    ids: { readonly [Key in Name]?: number },
    restrictions: { unknown?: number[] },
  ): Name | "unknown" {
    const id = this.count();
    for (const name in ids) if (ids[name] === id) return name;
    if (!isSkippable(id, this.layout, ids))
      throw newError(
        "unknown_restriction",
        `the restriction ${id} is not known here, and cannot be skipped`,
        { id },
      );
    restrictions.unknown ??= [];
    restrictions.unknown.push(id);
    return "unknown";
  }

  private mapTypes(): number[] {
    const grounds: number[] = [];
    const add = (id: number): void => {
      checkDepth(grounds.length - 1, this.table.limits);
      grounds.push(this.groundId(id));
    };
    if (this.layout === "tr13") {
      for (let left = this.boundedCount(); left > 0; left--) add(this.count());
      if (grounds.length < 2) throw badBinary("a map needs at least two types");
      return grounds;
    }
    let id: number = CONTAINER_IDS.map;
    for (; id === CONTAINER_IDS.map; id = this.count()) add(this.count());
    add(id);
    return grounds;
  }

  private groundId(id: number = this.count()): number {
    if (id >= TypeId.FIRST_USER || BUILT_INS[id - TypeId.FIRST_BUILT_IN] !== undefined) return id;
    const fault =
      id < TypeId.FIRST_BUILT_IN || CONTAINERS.has(id) ? "cannot be in a container" : "is not defined";
    throw newError("unknown_type", `the type id ${id} ${fault}`, { id });
  }
}
