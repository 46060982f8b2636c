import { sharedKeys } from "../../../model/arrays/shapes.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { checkDepth, type Limits } from "../../../model/limits/limits.js";
import { isOperator, OPERATORS, takesArguments } from "../../../model/operators.js";
import { joinTexts } from "../../../model/text/text.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  bare,
  Expr,
  isText,
  Reference,
  type Template,
  type Value,
  withClass,
} from "../../../model/values.js";
import { type Pool, positionOf } from "../model/Pool.js";
import { atInstance } from "../model/restrictions.js";
import type { UserType } from "../model/UserType.js";
import type { Headers } from "../read/readHeaders.js";
import { instancesWithoutValues, readInstances } from "../read/readInstances.js";
import { operandDepth } from "./fixedTypes.js";

/** The object in a file that has the fixed types. */
export function anyObjectOf(headers: Headers): Value {
  const store = instancesWithoutValues(headers);
  const [nodes, roots] = store.pools;
  // Only the check of `@oneOf` needs whole references.
  nodes.hasBareReferences = !store.table.types.some(({ fields }) =>
    fields.some((field) => field.restrictions.oneOf),
  );
  readInstances(headers, undefined, store);
  if (roots.length !== 1) throw atInstance(malformed(`${roots.length} roots`), roots, 0);
  const reader = new TreeReader(nodes, store.limits);
  const value = reader.node(roots.rows[0][0] as Value, 0);
  if (reader.visited.includes(0))
    throw atInstance(malformed("a part that nothing refers to"), nodes, reader.visited.indexOf(0));
  return value;
}

function malformed(what: string): SObjectError {
  return newError("bad_binary", `the file has the types of a simple object, but ${what}`);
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
      data = new ArrayValue(sharedKeys(keys, 0, keys.length), values);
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
    const values = (list as ArrayValue).values.slice();
    for (let i = 0; i < values.length; i++) values[i] = this.node(values[i], depth);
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
    // This is `each`, for whose frame nested references have no room on the stack.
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
