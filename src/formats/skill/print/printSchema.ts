import { foreignTextOf } from "../../../model/conventions.js";
import { printable } from "../../../model/errors/printable.js";
import { newError } from "../../../model/errors/SObjectError.js";
import { floatLiteral, isNumeric, magnitude } from "../../../model/numbers.js";
import type { Value } from "../../../model/values.js";
import { isBuiltIn, isFloat, isReference, mapGrounds, spellNames } from "../model/fieldTypes.js";
import { foldCase, IDENTIFIER } from "../model/names.js";
import { TYPE_FLAGS } from "../model/restrictionIds.js";
import type { TypeTable } from "../model/TypeTable.js";
import { type Field, type Ground, UserType } from "../model/UserType.js";
import { KEYWORDS } from "../schema/syntax.js";

const NAME = new RegExp(`^(?![^]*[^\\0-\\uffff])${IDENTIFIER}$`, "u");

/** A line of a specification, and whether the language allows it. */
type Line = readonly [text: string, isLegal: boolean];

/**
 * A file's types as a specification that the file is compatible with.
 * What only a file can have, such as a shadowing field, becomes a comment.
 */
export function printSchema(table: TypeTable): string {
  return new SchemaPrinter(table.seal()).print();
}

function render(lines: readonly Line[], indent: string): string {
  return lines
    .map(([text, isLegal]) => `${indent}${isLegal ? "" : "// only in the file: "}${printable(text)}\n`)
    .join("");
}

function capitalized(name: string): string {
  return name.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

/** A reserved word is one only in lower case. */
function memberName(name: string): string {
  return KEYWORDS.includes(name) ? capitalized(name) : name;
}

/** `render` escapes what is not printable. */
function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

function numberLiteral(number: number | bigint, ground: Ground): string {
  return isFloat(ground) && Number.isFinite(number) ? floatLiteral(Number(number)) : String(number);
}

/** The restrictions do not count, since most tools write none. */
function isEnum(type: UserType): boolean {
  const isInstance = ({ name, count, fields, children }: UserType): boolean =>
    NAME.test(name.slice(type.name.length + 1)) && count <= 1 && fields.length + children.length === 0;
  return type.hasEnumNames && type.children.every(isInstance);
}

class SchemaPrinter {
  private readonly enums: ReadonlySet<UserType | null>;

  constructor(private readonly table: TypeTable) {
    this.enums = new Set(table.types.filter(isEnum));
  }

  print(): string {
    const declared = this.table.types.filter((type) => !this.enums.has(type.parent));
    return declared.map((type) => this.declaration(type)).join("\n");
  }

  private declaration(type: UserType): string {
    if (!NAME.test(type.name) || isBuiltIn(foldCase(type.name))) {
      const what = `a type named "${type.name}"`;
      throw newError("not_writable", `a specification cannot hold ${what}`, {
        format: "skill",
        what,
      });
    }
    const fields = type.fields.map((field) => render(this.field(field), "  ")).join("");
    if (this.enums.has(type)) {
      const instances = type.children.map((child) => memberName(child.name.slice(type.name.length + 1)));
      return `enum ${this.name(type)} {\n  ${instances.join(", ")};\n${fields}}\n`;
    }
    const head = this.name(type) + (type.parent === null ? "" : ` : ${this.name(type.parent)}`);
    return `${render(this.typeRestrictions(type), "")}${head} {${fields && `\n${fields}`}}\n`;
  }

  private name(ground: Ground): string {
    return typeof ground === "string" ? ground : capitalized(ground.name).replace(":", ".");
  }

  private typeRestrictions(type: UserType): Line[] {
    const { restrictions, parent, children } = type;
    const [isBase, isLeaf] = [parent === null, children.length === 0];
    const isLegal = { unique: isBase && isLeaf, singleton: isLeaf, monotone: isBase, abstract: true };
    const lines = TYPE_FLAGS.filter((flag) => restrictions[flag]).map(
      (flag): Line => [`@${flag}`, isLegal[flag]],
    );
    return restrictions.default ? [...lines, this.singletonDefault(restrictions.default, type)] : lines;
  }

  private singletonDefault(type: UserType, expected: Ground): Line {
    const isSingleton =
      this.enums.has(type.parent) || (type.restrictions.singleton === true && type.children.length === 0);
    return [
      `@default(${this.name(type)})`,
      isSingleton && (typeof expected === "string" || type.isA(expected)),
    ];
  }

  private field(field: Field): Line[] {
    const { name, type, constant, owner } = field;
    const declaration = `${spellNames(mapGrounds(type, (ground) => this.name(ground)))} ${memberName(name)}`;
    const isLegal =
      NAME.test(name) &&
      !owner.parent?.field(name) &&
      type.grounds.every((ground) => this.isDeclared(ground));
    const lines: Line[] = [
      ...this.fieldRestrictions(field),
      [constant === undefined ? `${declaration};` : `const ${declaration} = ${constant};`, true],
    ];
    return lines.map(([text, isLineLegal]) => [text, isLegal && isLineLegal]);
  }

  private isDeclared(ground: Ground): boolean {
    return typeof ground === "string" || !this.enums.has(ground.parent);
  }

  private fieldRestrictions({ type, restrictions, constant }: Field): Line[] {
    const {
      nonnull,
      nullable,
      constantLengthPointer,
      range,
      oneOf,
      coding,
      default: fallback,
    } = restrictions;
    const [ground] = type.grounds;
    const isPointer = isReference(ground) || ground === "string";
    const isInRange = (value: Value): boolean =>
      range === undefined ||
      !isNumeric(value) ||
      (magnitude(value) >= range[0] && magnitude(value) <= range[1]);
    const lines: Line[] = [];
    if (nonnull) lines.push(["@nonnull", isPointer && ground !== "annotation"]);
    if (nullable) lines.push(["@nullable", isPointer]);
    if (constantLengthPointer) lines.push(["@constantLengthPointer", isPointer]);
    if (range !== undefined) {
      const [min, max] = range.map((bound) => numberLiteral(bound, ground));
      const text =
        min === "-Infinity" ? `@max(${max})` : max === "Infinity" ? `@min(${min})` : `@range(${min}, ${max})`;
      lines.push([text, range[0] <= range[1] && !/Infinity/.test(text) && isInRange(constant ?? null)]);
    }
    if (fallback instanceof UserType) lines.push(this.singletonDefault(fallback, ground));
    else if (fallback !== undefined) {
      const text = foreignTextOf(fallback);
      const literal = isNumeric(fallback) ? numberLiteral(magnitude(fallback), ground) : String(fallback);
      const isSpellable = text !== undefined || !["null", "NaN", "Infinity", "-Infinity"].includes(literal);
      lines.push([
        `@default(${text === undefined ? literal : quoted(text)})`,
        isSpellable && isInRange(fallback),
      ]);
    }
    if (oneOf !== undefined) {
      const fits = (target: UserType): boolean =>
        this.isDeclared(target) &&
        (typeof ground === "string" ? ground === "annotation" : target.isA(ground));
      lines.push([
        `@oneOf(${oneOf.map((target) => this.name(target)).join(", ")})`,
        oneOf.length > 0 && oneOf.every(fits),
      ]);
    }
    const checked = lines.map(([text, isLegal]): Line => [text, isLegal && type.container !== "map"]);
    return coding === undefined ? checked : [...checked, [`@coding(${quoted(coding)})`, true]];
  }
}
