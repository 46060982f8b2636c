import { abridge } from "../../model/errors/printable.js";
import { isWord, quote } from "../../model/text/spelling.js";
import { elementOf } from "./parts.js";
import { constantOf, type Dictionary, isUnknown, type Member, mayBe, type Type, without } from "./Type.js";

const MAX_DEPTH = 3;
/** Of the members of a union, and the fields of a dictionary. */
const MAX_SHOWN = 8;

/** A type in the notation of signatures, such as `list<string> | nil`. What is long or deep is cut short. */
export function typeText(type: Type, depth: number = 0): string {
  if (isUnknown(type)) return mayBe(type, "missing") ? "any | missing" : "any";
  // An enum shows its values, unless any value of their kind is allowed too.
  const open = new Set(type.members.filter((each) => constantOf(each) === undefined).map(({ kind }) => kind));
  const texts = new Set<string>();
  for (const member of type.members) {
    if (texts.size > MAX_SHOWN) break;
    const isEnum = "origin" in member && member.origin !== undefined && !open.has(member.kind);
    texts.add(isEnum ? constantText(member) : memberText(member, depth));
  }
  return listed([...texts], " | ") || "nothing";
}

export function constantText(member: Member): string {
  const value = constantOf(member);
  return typeof value === "string" ? quote(abridge(value), "unicode") : String(value);
}

/** A type as a message names it: without the fields of a dictionary, and the values of an enum. */
export function kindsText(type: Type, depth: number = 0): string {
  if (mayBe(type, "any")) return "any";
  const names = type.members.map((member) => {
    if (member.kind !== "list" || depth > 0) return member.kind;
    const element = kindsText(elementOf(member), 1);
    return element === "any" || element === "" ? "list" : `list<${element}>`;
  });
  return [...new Set(names)].join(" | ");
}

function memberText(member: Member, depth: number): string {
  if (member.kind !== "list" && member.kind !== "dictionary") return member.kind;
  if (depth >= MAX_DEPTH) return `${member.kind}<…>`;
  if (member.kind === "dictionary" && member.fields.size > 0) return fieldsText(member, depth);
  const element = elementOf(member);
  return `${member.kind}<${element.members.length === 0 ? "any" : typeText(element, depth + 1)}>`;
}

function fieldsText({ fields }: Dictionary, depth: number): string {
  const texts: string[] = [];
  for (const [key, field] of fields) {
    if (texts.length > MAX_SHOWN) break;
    const type = field.type();
    const name = isWord(key) ? abridge(key) : quote(abridge(key), "unicode");
    texts.push(
      `${name}${mayBe(type, "missing") ? "?" : ""}: ${typeText(without(type, "missing"), depth + 1)}`,
    );
  }
  return `[${listed(texts, ", ")}]`;
}

export function listed(texts: readonly string[], separator: string): string {
  return (texts.length > MAX_SHOWN ? [...texts.slice(0, MAX_SHOWN), "…"] : texts).join(separator);
}
