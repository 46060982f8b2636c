import { abridge } from "../../model/errors/printable.js";
import { isWord, quote } from "../../model/text/spelling.js";
import { elementOf } from "./parts.js";
import { isEmptyList } from "./relations.js";
import {
  constantOf,
  type Dictionary,
  isContainer,
  isUnknown,
  type List,
  type Member,
  mayBe,
  type Scalar,
  type Type,
  without,
} from "./Type.js";

const MAX_DEPTH = 4;
const MAX_LENGTH = 200;
/** Of the members of a union, and the fields of a dictionary. */
const MAX_SHOWN = 8;

/** A type in the notation of signatures, such as `list<string> | nil`. What is long or deep is cut short, and sooner with `depth`. */
export function typeText(type: Type, depth: number = 0): string {
  let text = textTo(type, depth > 2 ? 0 : 1);
  for (
    let levels = 2;
    levels <= MAX_DEPTH - depth && text.length <= MAX_LENGTH && text.includes("<…>");
    levels++
  ) {
    const deeper = textTo(type, levels);
    if (deeper.length > MAX_LENGTH) break;
    text = deeper;
  }
  return text;
}

function textTo(type: Type, levels: number): string {
  if (isUnknown(type)) return mayBe(type, "missing") ? "any | missing" : "any";
  const containers = type.members.filter(isContainer);
  const filled = containers.filter((member) => !isEmptyList(member));
  const shown = new Set<Member>((filled.length > 0 ? filled : containers).slice(0, MAX_SHOWN + 1));
  // An enum shows its values, unless any value of their kind is allowed too.
  const open = new Set(type.members.filter((each) => !(each as Scalar).origin).map(({ kind }) => kind));
  const texts = new Set<string>();
  for (const member of type.members) {
    if (texts.size > MAX_SHOWN) break;
    if (!isContainer(member)) texts.add(open.has(member.kind) ? member.kind : constantText(member));
    else if (shown.has(member)) texts.add(containerText(member, levels));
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

function containerText(member: List | Dictionary, levels: number): string {
  if (levels === 0) return `${member.kind}<…>`;
  if (member.kind === "dictionary" && member.fields.size > 0) return fieldsText(member, levels);
  const element = elementOf(member);
  return `${member.kind}<${element.members.length === 0 ? "any" : textTo(element, levels - 1)}>`;
}

function fieldsText({ fields }: Dictionary, levels: number): string {
  const texts: string[] = [];
  for (const [key, field] of fields) {
    if (texts.length > MAX_SHOWN) break;
    const type = field.type();
    const name = isWord(key) ? abridge(key) : quote(abridge(key), "unicode");
    texts.push(
      `${name}${mayBe(type, "missing") ? "?" : ""}: ${textTo(without(type, "missing"), levels - 1)}`,
    );
  }
  return `[${listed(texts, ", ")}]`;
}

export function listed(texts: readonly string[], separator: string): string {
  return (texts.length > MAX_SHOWN ? [...texts.slice(0, MAX_SHOWN), "…"] : texts).join(separator);
}
