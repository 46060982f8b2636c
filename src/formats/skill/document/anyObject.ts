import { listOf } from "../../../model/arrays.js";
import { checkDepth, type Limits } from "../../../model/limits.js";
import { isInt, isNumeric } from "../../../model/numbers.js";
import { isOperator, OPERATORS, takesArguments } from "../../../model/operators.js";
import { SObjectError } from "../../../model/SObjectError.js";
import { ownKeys } from "../../../model/shapes.js";
import { joinTexts } from "../../../model/text.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  bare,
  classOf,
  Expr,
  isText,
  Reference,
  Template,
  type Value,
  withClass,
} from "../../../model/values.js";
import {
  type BuiltIn,
  isBuiltIn,
  mapGrounds,
  parseNames,
  spellType,
  type TypeOver,
} from "../model/fieldTypes.js";
import { type Pool, positionOf } from "../model/Pool.js";
import { atInstance } from "../model/restrictions.js";
import { State } from "../model/State.js";
import { TypeTable } from "../model/TypeTable.js";
import type { UserType } from "../model/UserType.js";

// Any simple object as a tree of instances. The first `sobjectroot` holds it, and a null reference is a plain NIL.

const NODE = "sobject";
const ROOT = "sobjectroot";

/** The fields of each type. All but NODE and ROOT are subtypes of NODE. */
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

function fixedTable(limits: Limits): TypeTable {
  const table = new TypeTable(limits);
  for (const name in FIXED_SCHEMA) table.add(name, name === NODE || name === ROOT ? null : table.get(NODE));
  for (const type of table.types) {
    for (const [name, text] of Object.entries(FIXED_SCHEMA[type.name])) {
      const ground = (groundName: string): BuiltIn | UserType =>
        isBuiltIn(groundName) ? groundName : table.get(groundName);
      type.addField(name, mapGrounds(parseNames(text) as TypeOver<string>, ground));
    }
  }
  return table.seal();
}

function signatureOf({ types }: TypeTable): string {
  const fieldsOf = (type: UserType): string[] =>
    type.fields.map((field) => `${field.slot} ${field.name} ${spellType(field.type)}`);
  return JSON.stringify(types.map((type) => [type.name, type.parent?.name, fieldsOf(type)]));
}

/** Whether a file has exactly the fixed schema. */
export function holdsAnyObject({ table }: State): boolean {
  return table.types[0]?.name === NODE && signatureOf(table) === signatureOf(fixedTable(table.limits));
}

export function stateOfAnyObject(value: Value, limits: Limits): State {
  const state = new State(fixedTable(limits));
  const [nodes, roots] = state.pools;
  const strings = new Map<string, Value>();
  const each = (items: readonly Value[], depth: number): Value => {
    const references: Value[] = [];
    for (const item of items) references.push(node(item, depth));
    return listOf(references);
  };
  const node = (object: Value, depth: number): Value => {
    const known = typeof object === "string" ? strings.get(object) : undefined;
    if (object === null || known !== undefined) return known ?? null;
    const data = bare(object);
    let parts: [type: string, ...values: Value[]];
    if (data instanceof ArrayValue || data instanceof Expr || (data instanceof Binary && data.id !== null))
      checkDepth(depth, limits);
    if (data instanceof ArrayValue)
      parts = ["sarray", each(data.keys?.list ?? [], depth + 1), each(data.values, depth + 1)];
    else if (data instanceof Expr)
      parts = ["sexpr", data.operator, each(data.operands, operandDepth(data.operator, depth))];
    else if (data instanceof Binary)
      parts = [
        "sbinary",
        node(data.id, depth + 1),
        listOf(Array.from(data.bytes, (byte) => (byte << 24) >> 24)),
      ];
    else if (data instanceof Template) parts = ["stemplate", each(data.parts, depth)];
    else if (data instanceof Reference) parts = ["svref", node(data.name, depth)];
    else if (isNumeric(data)) parts = [isInt(data) ? "sint" : "sfloat", data];
    else parts = data === null ? [NODE] : [typeof data === "string" ? "sstring" : "sbool", data];
    const type = state.table.get(parts[0]);
    const reference = nodes.reference(nodes.add(type, (parts as Value[]).with(0, classOf(object))));
    if (typeof object === "string") strings.set(object, reference);
    return reference;
  };
  roots.add(roots.base, [node(value, 0)]);
  return state;
}

/** An argument array adds no level of its own. */
function operandDepth(operator: Expr["operator"], depth: number): number {
  return takesArguments(operator) ? depth : depth + 1;
}

export function anyObjectOf(state: State): Value {
  const [nodes, roots] = state.pools;
  if (roots.length !== 1) throw atInstance(malformed(`${roots.length} roots`), roots, 0);
  const reader = new TreeReader(nodes, state.limits);
  const value = reader.node(roots.rows[0][0] as Value, 0);
  if (reader.visited.includes(0))
    throw atInstance(malformed("a part that nothing refers to"), nodes, reader.visited.indexOf(0));
  return value;
}

function malformed(what: string): SObjectError {
  return new SObjectError("bad_binary", `the file has the types of a simple object, but ${what}`);
}

class TreeReader {
  readonly visited: Uint8Array;
  private referenceDepth = 0;

  constructor(
    private readonly nodes: Pool,
    private readonly limits: Limits,
  ) {
    this.visited = new Uint8Array(nodes.length);
  }

  node(reference: Value, depth: number): Value {
    if (reference === null) return null;
    const position = positionOf(reference);
    const { name } = this.nodes.types[position] as UserType;
    const [className, first = null, second] = this.visit(position, name);
    let data = first as Bare;
    if (name === "sarray" || name === "sexpr" || (name === "sbinary" && first !== null))
      checkDepth(depth, this.limits);
    if (name === "sarray") {
      const [keys, values] = [this.each(first, depth + 1), this.each(second, depth + 1)];
      this.require(
        keys.length === 0 || keys.length === values.length,
        position,
        "more or fewer keys than values",
      );
      data = new ArrayValue(ownKeys(keys), values);
    } else if (name === "sexpr") {
      this.require(isOperator(first), position, "an unknown operator");
      const operator = first as Expr["operator"];
      const operands = this.each(second, operandDepth(operator, depth));
      const fits =
        operands.length === OPERATORS[operator].arity &&
        (!takesArguments(operator) || bare(operands[1]) instanceof ArrayValue);
      this.require(fits, position, "operands that do not fit their operator");
      data = new Expr(operator, operands);
    } else if (name === "sbinary")
      data = new Binary(
        this.node(first, depth + 1),
        Uint8Array.from((second as ArrayValue).values as number[]),
      );
    else if (name === "stemplate") data = this.template(first, position);
    else if (name === "svref") data = this.reference(first, position);
    else if (name === "sstring")
      this.require(typeof first === "string", position, "a string that is null or holds U+0000");
    return withClass(data, className as string | null);
  }

  private each(list: Value, depth: number): Value[] {
    const values: Value[] = [];
    for (const reference of (list as ArrayValue).values) values.push(this.node(reference, depth));
    return values;
  }

  private visit(position: number, name: string): Value[] {
    const row = this.nodes.rows[position] as Value[];
    // Sharing anything but a string could make a cycle, or a tree far larger than the file.
    this.require(this.visited[position] === 0 || name === "sstring", position, "a part that is used twice");
    this.require(row[0] === null || typeof row[0] === "string", position, "U+0000 in a class name");
    this.visited[position] = 1;
    return row;
  }

  private template(contents: Value, position: number): Bare {
    const parts = (contents as ArrayValue).values.slice();
    for (let i = 0; i < parts.length; i++) parts[i] = this.node(parts[i], 0);
    this.require(
      parts.every((part) => typeof part === "string" || part instanceof Reference),
      position,
      "a string with a part that is no text",
    );
    return joinTexts(parts as (string | Reference)[]);
  }

  private reference(contents: Value, position: number): Bare {
    checkDepth(this.referenceDepth++ - 1, this.limits);
    const at = contents === null ? -1 : positionOf(contents);
    // Nested references have no room on the stack for a second frame of `node` at each level.
    const isTemplate = this.nodes.types[at]?.name === "stemplate" && this.nodes.rows[at][0] === null;
    const text = isTemplate ? this.template(this.visit(at, "stemplate")[1], at) : this.node(contents, 0);
    this.referenceDepth--;
    this.require(isText(text), position, "a reference whose name is no string");
    return new Reference(text as string | Template);
  }

  private require(holds: boolean, position: number, otherwise: string): void {
    if (!holds) throw atInstance(malformed(otherwise), this.nodes, position);
  }
}
