import type { Keys } from "../../../model/arrays/Keys.js";
import { checkDepth, type Limits } from "../../../model/limits/limits.js";
import { isInt, isNumeric, toDouble } from "../../../model/numbers.js";
import { ArrayValue, type Bare, Binary, Classed, Expr, Template, type Value } from "../../../model/values.js";
import { fixedTable, Kind, operandDepth } from "../document/anyObject.js";
import type { Layout } from "../model/fieldTypes.js";
import type { SkillContext } from "../model/SkillContext.js";
import { State } from "../model/State.js";
import type { Field } from "../model/UserType.js";
import { BlockWriter } from "./BlockWriter.js";
import type { Encoder } from "./FieldEncoder.js";
import { IntList } from "./IntList.js";
import { SkillWriter } from "./SkillWriter.js";
import type { StringTable } from "./StringTable.js";

/**
 * An instance's index is known only when all types are counted. Until then a reference is a code: the instance's
 * position within its type, and the Kind in the low bits. The kind LITERAL marks a number that is written as it is.
 */
const enum Code {
  KIND_BITS = 4,
  KIND_MASK = 15,
  LITERAL = 14,
}

/** The literal 0. */
const NULL_CODE: number = Code.LITERAL;

/** Writes any object with the fixed types. It goes straight into the columns of their fields, without instances. */
export function writeAnyObject(value: Value, layout: Layout, writing: SkillContext): Uint8Array {
  const table = fixedTable(writing.limits);
  const writer = new BlockWriter(new State(table), layout, writing);
  const columns = new Columns(writer.strings, writing.limits);
  columns.addRoot(value);
  for (const type of table.types) {
    const run = columns.runOf(type.position);
    if (run.count > 0) type.addRun({ block: 1, ...run });
  }
  writer.write(1, writer.entriesOf(1), columns);
  return writer.output.finish();
}

function perKind<Item>(make: () => Item): Item[] {
  return Array.from({ length: Kind.ROOT + 1 }, make);
}

class Columns implements Encoder {
  readonly output = new SkillWriter();
  private readonly counts = new Int32Array(Kind.ROOT + 1);
  /** By the kind in a code: the index of its first instance. */
  private readonly firstIndices = new Int32Array(Code.KIND_MASK + 1);
  /** By Kind: the field that holds no references. */
  private readonly data = perKind(() => new SkillWriter(64));
  /** By Kind: the codes of the field that holds references. For an array, that is its values. */
  private readonly codes = perKind(() => new IntList());
  private readonly keyCodes = new IntList();
  /** Pairs of a code and the string index of its class name. */
  private readonly classes: number[] = [];
  /** By string index: the code of the instance that all classless uses of the string share, or 0. */
  private readonly stringCodes = new IntList();
  private readonly shapeCodes = new Map<Keys, readonly number[]>();
  /** The codes of the parts of all open containers. */
  private readonly stack = new IntList();

  constructor(
    private readonly strings: StringTable,
    private readonly limits: Limits,
  ) {}

  addRoot(value: Value): void {
    this.codes[Kind.ROOT].push(this.node(value, 0));
    for (let kind = Kind.NIL, index = 1; kind <= Kind.ROOT; index += this.counts[kind++])
      this.firstIndices[kind] = index;
  }

  /** The instances of a type, with those of its subtypes. */
  runOf(kind: Kind): { start: number; count: number } {
    if (kind === Kind.ROOT) return { start: 0, count: 1 };
    const count = kind === Kind.NIL ? this.firstIndices[Kind.ROOT] - 1 : this.counts[kind];
    return { start: this.firstIndices[kind] - 1, count };
  }

  encode({ name, owner, type }: Field): void {
    const { output } = this;
    const kind = owner.position;
    if (kind === Kind.NIL) this.encodeClasses();
    else if (typeof type.grounds[0] === "string")
      output.append(this.data[kind].bytes.subarray(0, this.data[kind].length));
    else {
      const { items, length } = name === "keys" ? this.keyCodes : this.codes[kind];
      for (let i = 0; i < length; i++) items[i] = this.indexOf(items[i]);
      output.v64Run(items.subarray(0, length));
    }
  }

  private encodeClasses(): void {
    const { classes } = this;
    const names = new Int32Array(this.runOf(Kind.NIL).count);
    for (let i = 0; i < classes.length; i += 2) names[this.indexOf(classes[i]) - 1] = classes[i + 1];
    this.output.v64Run(names);
  }

  private indexOf(code: number): number {
    return this.firstIndices[code & Code.KIND_MASK] + (code >>> Code.KIND_BITS);
  }

  private next(kind: Kind): number {
    return (this.counts[kind]++ << Code.KIND_BITS) | kind;
  }

  private node(value: Value, depth: number): number {
    if (typeof value === "string") return this.sharedString(value);
    if (typeof value !== "object") return this.scalar(value);
    if (value === null) return NULL_CODE;
    const data = value instanceof Classed ? value.value : value;
    let code: number;
    if (data instanceof ArrayValue) {
      checkDepth(depth, this.limits);
      this.addList(data.keys, data.values, depth + 1, Kind.ARRAY);
      code = this.next(Kind.ARRAY);
    } else if (typeof data !== "object" || data === null || isNumeric(data)) code = this.scalar(data);
    else if (data instanceof Expr) {
      checkDepth(depth, this.limits);
      this.addList(null, data.operands, operandDepth(data.operator, depth), Kind.EXPR);
      this.data[Kind.EXPR].byte(data.operator);
      code = this.next(Kind.EXPR);
    } else if (data instanceof Template) {
      this.addList(null, data.parts, depth, Kind.TEMPLATE);
      code = this.next(Kind.TEMPLATE);
    } else if (data instanceof Binary) {
      if (data.id !== null) checkDepth(depth, this.limits);
      this.codes[Kind.BINARY].push(this.node(data.id, depth + 1));
      this.data[Kind.BINARY].v64(data.bytes.length);
      this.data[Kind.BINARY].append(data.bytes);
      code = this.next(Kind.BINARY);
    } else {
      this.codes[Kind.REFERENCE].push(this.node(data.name, depth));
      code = this.next(Kind.REFERENCE);
    }
    if (data !== value) this.classes.push(code, this.strings.indexOf((value as Classed).className));
    return code;
  }

  private scalar(value: Bare): number {
    let kind = Kind.NIL;
    if (isInt(value)) {
      kind = Kind.INT;
      this.data[kind].v64(value);
    } else if (isNumeric(value)) {
      kind = Kind.FLOAT;
      this.data[kind].float64(toDouble(value));
    } else if (typeof value === "boolean") {
      kind = Kind.BOOL;
      this.data[kind].byte(value ? 0xff : 0);
    } else if (typeof value === "string") {
      kind = Kind.STRING;
      this.data[kind].v64(this.strings.indexOf(value));
    }
    return this.next(kind);
  }

  private sharedString(text: string): number {
    const { stringCodes } = this;
    const index = this.strings.indexOf(text);
    while (stringCodes.length <= index) stringCodes.push(0);
    if (stringCodes.items[index] === 0) {
      this.data[Kind.STRING].v64(index);
      stringCodes.items[index] = this.next(Kind.STRING);
    }
    return stringCodes.items[index];
  }

  /** The parts become instances first, since they may add to the same columns. */
  private addList(keys: Keys | null, values: readonly Value[], depth: number, kind: Kind): void {
    const { stack } = this;
    const start = stack.length;
    if (keys?.areStrings) this.stackStringKeys(keys);
    else if (keys !== null)
      for (let i = 0; i < values.length; i++) stack.push(this.node(keys.list[i], depth));
    const keyCount = stack.length - start;
    for (let i = 0; i < values.length; i++) stack.push(this.node(values[i], depth));
    if (kind === Kind.ARRAY) this.moveCodes(start, keyCount, this.keyCodes);
    this.moveCodes(start + keyCount, values.length, this.codes[kind]);
    stack.length = start;
  }

  /** Records of one shape have their keys looked up once. */
  private stackStringKeys(keys: Keys): void {
    const list = keys.list as readonly string[];
    if (!keys.memo?.shared) {
      for (let i = 0; i < list.length; i++) this.stack.push(this.sharedString(list[i]));
      return;
    }
    let codes = this.shapeCodes.get(keys);
    if (codes === undefined) {
      codes = list.map((key) => this.sharedString(key));
      this.shapeCodes.set(keys, codes);
    }
    for (let i = 0; i < codes.length; i++) this.stack.push(codes[i]);
  }

  private moveCodes(start: number, count: number, column: IntList): void {
    const { items } = this.stack;
    column.push((count << Code.KIND_BITS) | Code.LITERAL);
    for (let i = start; i < start + count; i++) column.push(items[i]);
  }
}
