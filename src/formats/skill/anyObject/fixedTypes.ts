import type { Limits } from "../../../model/limits/limits.js";
import { takesArguments } from "../../../model/operators.js";
import type { Expr } from "../../../model/values.js";
import { isBuiltIn, spellType } from "../model/fieldTypes.js";
import { TypeTable } from "../model/TypeTable.js";
import type { UserType } from "../model/UserType.js";

// Any simple object as a tree of instances. The one `sobjectroot` holds it, and a null reference is a plain NIL.

const NODE = "sobject";
export const ROOT = "sobjectroot";

/** The fields of each type. All but NODE and ROOT are subtypes of NODE, whose own instances are NILs with a class. */
const FIXED_SCHEMA: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  [NODE]: { classname: "string" },
  sarray: { keys: "sobject[]", values: "sobject[]" },
  sbinary: { id: NODE, data: "i8[]" },
  sbool: { value: "bool" },
  sexpr: { operator: "i8", operands: "sobject[]" },
  sfloat: { value: "f64" },
  sint: { value: "v64" },
  sstring: { value: "string" },
  stemplate: { parts: "sobject[]" },
  svref: { name: NODE },
  [ROOT]: { value: NODE },
};

export function fixedTable(limits: Limits): TypeTable {
  const table = new TypeTable(limits);
  for (const name in FIXED_SCHEMA) table.add(name, name === NODE || name === ROOT ? null : table.get(NODE));
  for (const type of table.types) {
    for (const [name, text] of Object.entries(FIXED_SCHEMA[type.name])) {
      const ground = text.replace("[]", "");
      const container = ground === text ? "single" : "array";
      type.addField(name, { container, grounds: [isBuiltIn(ground) ? ground : table.get(ground)] });
    }
  }
  return table.seal();
}

/** Whether a file has exactly the fixed types. */
export function holdsAnyObject(table: TypeTable): boolean {
  const signatureOf = ({ name, parent, fields }: UserType): unknown[] => [
    name,
    parent?.name,
    fields.map(({ name, type, constant, restrictions }) => [
      name,
      spellType(type),
      constant !== undefined,
      restrictions.coding,
    ]),
  ];
  const spell = ({ types }: TypeTable): string => JSON.stringify(types.map(signatureOf));
  return table.types[0]?.name === NODE && spell(table) === spell(fixedTable(table.limits));
}

/** An argument array adds no level of its own. */
export function operandDepth(operator: Expr["operator"], depth: number): number {
  return takesArguments(operator) ? depth : depth + 1;
}
