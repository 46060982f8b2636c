import type { Value } from "../../../model/values.js";
import { type BuiltIn, CONTAINER_IDS, type Layout, TypeId } from "../model/fieldTypes.js";
import { FIELD_RESTRICTION_IDS, TYPE_RESTRICTION_IDS } from "../model/restrictionIds.js";
import type { SkillContext } from "../model/SkillContext.js";
import { type Field, idOf, UserType } from "../model/UserType.js";
import { SkillWriter } from "./SkillWriter.js";
import type { StringTable } from "./StringTable.js";

/** Writes the parts of type and field declarations. */
export class DeclarationWriter extends SkillWriter {
  constructor(
    private readonly layout: Layout,
    private readonly strings: StringTable,
    private readonly context: SkillContext,
    /** Whether the ids of unknown restrictions are those of this layout. */
    private readonly keepsUnknown: boolean,
  ) {
    super();
  }

  name(name: string): void {
    this.v64(this.strings.indexOf(name));
  }

  fieldType({ type, constant }: Field): void {
    const { container, grounds, length } = type;
    if (constant !== undefined) {
      this.v64(idOf(grounds[0]) - TypeId.I8);
      this.scalar(grounds[0] as BuiltIn, constant);
      return;
    }
    if (container !== "single") this.v64(CONTAINER_IDS[container]);
    if (length !== undefined) this.v64(length);
    if (container === "map" && this.layout === "tr13") this.v64(grounds.length);
    grounds.forEach((ground, i) => {
      if (this.layout === "v1" && i > 0 && i < grounds.length - 1) this.v64(CONTAINER_IDS.map);
      this.v64(idOf(ground));
    });
  }

  typeRestrictions(type: UserType): void {
    const ids = TYPE_RESTRICTION_IDS[this.layout];
    this.restrictions(type, ids, [type.name], (name) => {
      if (name === "default") this.v64(idOf(type.restrictions.default as UserType));
    });
  }

  fieldRestrictions(field: Field): void {
    const { default: fallback, range = [], coding = "", oneOf = [] } = field.restrictions;
    const ground = field.type.grounds[0] as BuiltIn;
    this.restrictions(
      field,
      FIELD_RESTRICTION_IDS[this.layout],
      [field.owner.name, "fields", field.name],
      (name) => {
        if (name === "coding") this.name(coding);
        else if (name === "range") for (const bound of range) this.scalar(ground, bound);
        else if (name === "oneOf") for (const number of [oneOf.length, ...oneOf.map(idOf)]) this.v64(number);
        else if (name !== "default") return;
        else if (fallback instanceof UserType) this.v64(idOf(fallback));
        else if (ground === "string") this.v64(this.strings.indexOfValue(fallback as Value));
        else this.scalar(ground, fallback as Value);
      },
    );
  }

  private restrictions(
    { restrictions, declared }: UserType | Field,
    ids: Readonly<Record<string, number | undefined>>,
    path: readonly string[],
    writeArguments: (name: string) => void,
  ): void {
    const unknown = this.keepsUnknown ? (restrictions.unknown ?? []) : [];
    for (const name of Object.keys(restrictions)) {
      // Nullable is what a field is anyway, and the schema keeps what it declares.
      const isKept = name === "nullable" || (name === "unknown" && this.keepsUnknown);
      if (isKept || name in ids || (declared !== undefined && name in declared.restrictions)) continue;
      const loss = `cannot store the restriction "${name}" in the layout ${this.layout}, so it is dropped`;
      this.context.simplifyAt(["@types", "types", ...path], "restriction", loss);
    }
    const names = Object.keys(ids).filter((name) => name in restrictions);
    this.v64(names.length + unknown.length);
    for (const name of names) {
      this.v64(ids[name] as number);
      writeArguments(name);
    }
    for (const id of unknown) this.v64(id);
  }
}
