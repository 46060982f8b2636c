import type { Keys } from "../../../model/arrays/Keys.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { classNameOf, foldCase } from "./names.js";
import type { Field, UserType } from "./UserType.js";

/** What all instances of one exact type share. */
export class Shape {
  readonly className: string;
  /** By slot. */
  readonly fields: readonly Field[];
  /** By slot: the field's name or, if a subtype's field shadows it, `type.field`. */
  readonly names: readonly string[];
  readonly keys: Keys | null;

  constructor(readonly type: UserType) {
    const { lineage } = type;
    this.className = classNameOf(type.name);
    this.fields = lineage.flatMap((ancestor) => ancestor.stored);
    const innermost = new Map(this.fields.map((field) => [foldCase(field.name), field]));
    this.names = this.fields.map((field) =>
      innermost.get(foldCase(field.name)) === field ? field.name : `${field.owner.name}.${field.name}`,
    );
    this.keys = ownKeys(this.names);
    this.names.forEach((name, slot) => {
      this.byName.set(foldCase(name), this.fields[slot]);
    });
  }

  private readonly byName = new Map<string, Field>();

  /** The field that a key means, in any case. It may be one without a slot, such as a constant. */
  field(key: string): Field | undefined {
    return this.byName.get(key) ?? this.byName.get(foldCase(key)) ?? this.type.field(key);
  }

  /** A row in which no value is given yet. */
  blankRow(): undefined[] {
    return this.fields.map(() => undefined);
  }
}
