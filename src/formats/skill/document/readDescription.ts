import { checkDepth, type Limits } from "../../../model/limits/limits.js";
import { magnitude } from "../../../model/numbers.js";
import type { Int, Numeric, Value } from "../../../model/values.js";
import { conformScalar } from "../model/conformScalar.js";
import {
  type BuiltIn,
  INTEGER_BITS,
  isBuiltIn,
  isNumber,
  isReference,
  LAYOUTS,
  mapGrounds,
  parseNames,
} from "../model/fieldTypes.js";
import { checkedCodingName, unescapeName } from "../model/names.js";
import {
  FIELD_FLAGS,
  FIELD_RESTRICTION_IDS,
  isSkippable,
  TYPE_FLAGS,
  TYPE_RESTRICTION_IDS,
} from "../model/restrictionIds.js";
import { TypeTable } from "../model/TypeTable.js";
import type { Field, FieldType, UserType } from "../model/UserType.js";
import { DescriptionPart } from "./DescriptionPart.js";
import { TYPES_KEY } from "./describeTypes.js";

type Entries = ReadonlyMap<string, DescriptionPart>;

const TYPE_KEYS = [
  "super",
  "count",
  ...TYPE_FLAGS,
  "default",
  "unknown",
  "readOnly",
  "digest",
  "blocks",
  "fields",
];
const FIELD_KEYS = [
  "type",
  "const",
  ...FIELD_FLAGS,
  "default",
  "range",
  "oneOf",
  "coding",
  "unknown",
  "digest",
  "data",
];

/** The reverse of `describeTypes`. */
export function readDescription(value: Value, limits: Limits): TypeTable {
  const table = new TypeTable(limits);
  const entries = new DescriptionPart(value, [TYPES_KEY]).entries(["layout", "types", "strings"]);
  const layout = entries.get("layout");
  table.layout = LAYOUTS.find((name) => name === layout?.value);
  if (layout !== undefined && table.layout === undefined) throw layout.fault("the layout must be v1 or tr13");
  table.pinnedStrings = (entries.get("strings")?.items() ?? []).map((item) => item.text());
  const reader = new DescriptionReader(table);
  const declared = [...(entries.get("types")?.entries() ?? [])].map(([name, description]) => {
    const facts = description.entries(TYPE_KEYS);
    const parent = facts.get("super");
    return [
      description.interpret(() => table.add(name, parent ? reader.typeNamed(parent) : null)),
      facts,
    ] as const;
  });
  for (const [type, facts] of declared) reader.completeType(type, facts);
  return table;
}

class DescriptionReader {
  constructor(private readonly table: TypeTable) {}

  typeNamed(name: DescriptionPart): UserType {
    return name.interpret(() => this.table.get(name.text()));
  }

  completeType(type: UserType, facts: Entries): void {
    const { restrictions } = type;
    for (const flag of TYPE_FLAGS) if (facts.get(flag)?.flag()) restrictions[flag] = true;
    for (const [key, fact] of facts) {
      if (key === "default") restrictions.default = this.typeNamed(fact);
      else if (key === "unknown") restrictions.unknown = this.unknownIds(fact, TYPE_RESTRICTION_IDS);
      else if (key === "count") type.recordedCount = fact.count();
      else if (key === "abstract") type.hasOwnInstances = !fact.flag();
      else if (key === "digest") type.digest = fact.count();
      else if (key === "readOnly") type.base.readOnly ||= fact.flag();
      else if (key === "blocks")
        type.pinned = blocksOf(fact, 2).map(({ block, count }) => ({ block, count }));
      else if (key === "fields") for (const [name, field] of fact.entries()) this.addField(type, name, field);
    }
  }

  /** A string is short for `[type: string]`. */
  private addField(owner: UserType, name: string, description: DescriptionPart): void {
    const isShort = typeof description.value === "string";
    const facts: Entries = isShort ? new Map([["type", description]]) : description.entries(FIELD_KEYS);
    const type = facts.get("type");
    if (type === undefined) throw description.fault("the field has no type");
    const field = description.interpret(() => owner.addField(name, this.fieldType(type)));
    for (const flag of FIELD_FLAGS) if (facts.get(flag)?.flag()) field.restrictions[flag] = true;
    for (const [key, fact] of facts) this.addFact(field, key, fact);
    if (facts.has("coding") && field.constant === undefined) field.kept ??= [];
  }

  private addFact(field: Field, key: string, fact: DescriptionPart): void {
    const { restrictions } = field;
    const { container, grounds } = field.type;
    const [ground] = grounds;
    const requireType = (fits: boolean): void => {
      if (!fits) throw fact.fault(`a field of this type cannot have a ${key}`);
    };
    const scalar = (part: DescriptionPart): Value =>
      part.interpret(() => conformScalar(ground as BuiltIn, part.value, () => {}));
    if (key === "const") {
      requireType(container === "single" && INTEGER_BITS.has(ground));
      field.constant = scalar(fact) as Int;
    } else if (key === "default") {
      requireType(container !== "map");
      restrictions.default = isReference(ground) ? this.typeNamed(fact) : scalar(fact);
    } else if (key === "range") {
      requireType(container !== "map" && isNumber(ground));
      const [min, max] = fact.items(2).map((bound) => magnitude(scalar(bound) as Numeric));
      restrictions.range = [min, max];
    } else if (key === "oneOf") restrictions.oneOf = fact.items().map((name) => this.typeNamed(name));
    else if (key === "coding") restrictions.coding = fact.interpret(() => checkedCodingName(fact.text()));
    else if (key === "unknown") restrictions.unknown = this.unknownIds(fact, FIELD_RESTRICTION_IDS);
    else if (key === "digest") field.digest = fact.count();
    else if (key === "data")
      field.kept = blocksOf(fact, 3).map(({ block, count, parts }) => ({
        block,
        count,
        bytes: parts[2].bytes(),
      }));
  }

  private fieldType(description: DescriptionPart): FieldType {
    const names = parseNames(description.text());
    if (names === undefined) throw description.fault("the text is no SKilL type");
    checkDepth(names.grounds.length - 2, this.table.limits);
    return mapGrounds(names, (name) => (isBuiltIn(name) ? name : this.table.get(unescapeName(name))));
  }

  private unknownIds(list: DescriptionPart, known: typeof FIELD_RESTRICTION_IDS): number[] {
    const { layout = "v1" } = this.table;
    return list.items().map((item) => {
      const id = item.count();
      if (!isSkippable(id, layout, known[layout]))
        throw item.fault("the id of an unknown restriction must be even, and not that of a known one");
      return id;
    });
  }
}

/** Lists that start with a block and a count, in the order of their blocks. */
function blocksOf(
  list: DescriptionPart,
  length: number,
): { block: number; count: number; parts: DescriptionPart[] }[] {
  let block = 0;
  return list.items().map((item) => {
    const parts = item.items(length);
    block = parts[0].count(block + 1);
    return { block, count: parts[1].count(), parts };
  });
}
