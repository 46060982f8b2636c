import { hexDigits, printable } from "../../../model/errors/printable.js";
import { TYPES_KEY } from "../document/describeTypes.js";
import { INTEGER_BITS } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import type { UserType } from "../model/UserType.js";
import type { CompiledSchema } from "../schema/CompiledSchema.js";
import type { NamedType } from "../schema/Hierarchy.js";
import type { Member } from "../schema/Members.js";
import type { Declaration } from "../schema/syntax.js";

const GRAPH = "SkillGraph";
const INSTANCE = "SkillInstance";

/** TypeScript declarations for the objects that `toGraph` gives with this schema. */
export function printTypeScript(schema: CompiledSchema): string {
  return new TypeScriptPrinter(schema).print();
}

function docComment(comment: string | undefined, indent: string): string {
  if (comment === undefined) return "";
  const lines = comment.split("\n").map((line) => printable(line).replaceAll("*/", "*\\/"));
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join("")}${indent} */\n`;
}

function propertyName(name: string): string {
  return /^[a-z_]\w*$/.test(name) ? name : JSON.stringify(name);
}

/** No keyword starts with a capital, and a character that no identifier may have is spelled by its code. */
function identifierFor(name: string): string {
  const spelled = name.replace(/^\P{ID_Start}|\P{ID_Continue}|[\u200c\u200d]/gu, (character) =>
    character === "_" ? character : `_${hexDigits(character.charCodeAt(0), 4)}`,
  );
  return spelled.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

function concreteTypes(type: UserType): UserType[] {
  return (type.isAbstract ? [] : [type]).concat(type.children.flatMap(concreteTypes));
}

class TypeScriptPrinter {
  /** By the name in lower case. */
  private readonly identifiers = new Map<string, string>();

  constructor(private readonly schema: CompiledSchema) {
    const taken = new Set([GRAPH, INSTANCE, "Set", "Map"]);
    for (const [key, { name }] of schema.hierarchy.declarations) {
      let identifier = identifierFor(name.text);
      while (taken.has(identifier)) identifier += "_";
      taken.add(identifier);
      this.identifiers.set(key, identifier);
    }
  }

  print(): string {
    const { hierarchy, table } = this.schema;
    const pools = table.bases.map(({ name }) => `  ${propertyName(name)}: ${this.identifier(name)}[];\n`);
    return [
      ...[...hierarchy.declarations.values()].map((declaration) => this.declaration(declaration)),
      `/** An instance of any type. */\nexport interface ${INSTANCE} {\n  $type: string;\n}\n`,
      `/** What \`toGraph\` gives and \`fromGraph\` takes. */\nexport interface ${GRAPH} {\n  "${TYPES_KEY}"?: unknown;\n${pools.join("")}}\n`,
    ].join("\n");
  }

  private identifier(name: string): string {
    return this.identifiers.get(foldCase(name)) as string;
  }

  private declaration(declaration: Declaration): string {
    const { hierarchy, members } = this.schema;
    const name = this.identifier(declaration.name.text);
    const comment = docComment(declaration.comment, "");
    if (declaration.kind === "typedef")
      return `${comment}export type ${name} = ${this.type(hierarchy.resolveName(declaration.name).type, false)};\n`;
    const parent = hierarchy.parentOf(declaration);
    const head = `export interface ${name}${parent ? ` extends ${this.identifier(parent.name.text)}` : ""}`;
    // A view comes before the field of the same name that it narrows, and replaces it.
    const innermost = new Map<string, Member>();
    for (const member of hierarchy.sourcesOf(declaration).flatMap((source) => members.of(source))) {
      const known = innermost.get(member.name);
      if (known === undefined || hierarchy.isSubtype(member.owner, known.owner))
        innermost.set(member.name, member);
    }
    const properties = [...innermost.values()].map((member) => this.property(declaration, member));
    return `${comment}${head} {\n${this.typeTag(declaration)}${properties.join("")}}\n`;
  }

  private typeTag(declaration: Declaration): string {
    const names = this.schema
      .typesOf(declaration)
      .flatMap(concreteTypes)
      .map(({ name }) => JSON.stringify(name));
    if (!declaration.instances.some(({ comment }) => comment))
      return `  $type: ${names.join(" | ") || "never"};\n`;
    const lines = declaration.instances.map(
      ({ comment }, i) => `${docComment(comment, "    ")}    | ${names[i]}`,
    );
    return `  $type:\n${lines.join("\n")};\n`;
  }

  private property(declaration: Declaration, member: Member): string {
    const { schema } = this;
    const { viewOf, constant, comment } = member.syntax;
    const viewed = schema.members.fieldOf(member);
    const owner = declaration.kind === "interface" ? undefined : schema.typesOf(declaration)[0];
    const { hints, restrictions } = owner?.field(viewed.name) ?? schema.factsOf(member);
    if (constant !== undefined || hints?.ignore || (hints?.hide && !viewOf)) return "";
    // What a view allows need not be among the alternatives, so those are told only where no view narrows them.
    const alternatives = schema.members.isViewed(viewed)
      ? undefined
      : restrictions.oneOf?.map(({ name }) => this.identifier(name));
    const type = this.type(member.type, !restrictions.nonnull, alternatives);
    const modifier = owner?.base.readOnly ? "readonly " : "";
    return `${docComment(comment ?? viewed.syntax.comment, "  ")}  ${modifier}${propertyName(member.name)}: ${type};\n`;
  }

  private type(
    { container, grounds }: Member["type"],
    isNullable: boolean,
    alternatives?: readonly string[],
  ): string {
    const spelled = grounds.map((named) => {
      const isPointer = typeof named !== "string" || named === "string" || named === "annotation";
      return (
        [...(alternatives ?? [this.ground(named)]), ...(isPointer && isNullable ? ["null"] : [])].join(
          " | ",
        ) || "never"
      );
    });
    const [first] = spelled;
    if (container === "single") return first;
    if (container === "map") return spelled.reduceRight((value, key) => `Map<${key}, ${value}>`);
    if (container === "set") return `Set<${first}>`;
    return first.includes("|") ? `(${first})[]` : `${first}[]`;
  }

  private ground(named: NamedType): string {
    if (typeof named !== "string") return this.identifier(named.name.text);
    if (INTEGER_BITS.get(named) === 64) return "number | bigint";
    return { annotation: INSTANCE, bool: "boolean", string: "string" }[named as string] ?? "number";
  }
}
