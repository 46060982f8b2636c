import { wantedFor } from "../analyze/infer/overloads.js";
import { type Capitals, fromDeclared, wantedBy } from "../analyze/types/fromDeclared.js";
import { elementsOf } from "../analyze/types/parts.js";
import { Fit, fitOf } from "../analyze/types/relations.js";
import { constantOf, NEVER, type Type, union, without } from "../analyze/types/Type.js";
import { typeText } from "../analyze/types/typeText.js";
import { calleeOf, operatorOf, type Site } from "../engine/analysis/lints/Site.js";
import type { Parameter, Signature } from "../engine/declarations/types.js";
import { isComparison, Op } from "../model/operators.js";
import type { Expr } from "../model/values.js";
import type { Document, Names } from "./Document.js";
import { callNamedBy } from "./highlight.js";
import { mentionAt, namesAt, quoted, spellVariable, targetOf, typeAt } from "./mentions.js";

export interface Completion {
  readonly label: string;
  /** In the order in which they are offered. */
  readonly kind: (typeof COMPLETION_KINDS)[number];
  /** A type, or the names of the parameters that are still to be given. */
  readonly detail?: string;
  readonly signature?: string;
  readonly doc?: string;
  /** What is inserted, and where in it the cursor goes. */
  readonly text: string;
  readonly cursor: number;
}

/** Each option replaces the text between the two offsets. They are not filtered by that text. */
export interface Completions {
  readonly from: number;
  readonly to: number;
  readonly options: readonly Completion[];
}

export const COMPLETION_KINDS = ["enum", "property", "variable", "function", "keyword"] as const;

/** Put at the cursor, it makes a name of whatever is begun there, so that the tree has a node for it. */
const MARK = "_";
const KEYWORDS = ["true", "false", "nil"].map((word) => option("keyword", word));

export function complete(original: Document, offset: number): Completions {
  const document = withResults(original.withText(inserted(original.text, offset, MARK)), offset);
  const site = document.siteAt(offset);
  if (site === undefined || site.node.start > offset || site.node.end <= offset)
    return { from: offset, to: offset, options: [] };
  const mention = mentionAt(document, site, offset);
  const { start, end } = mention ?? site.node;
  const options = mention
    ? [...namesAmong(mention.among, mention.role, mention.spell), ...methodsAt(document, site)]
    : valuesAt(document, site);
  // A string that is not closed reaches to the end of its line, and that text must stay.
  const isOpen = site.node.kind === "string" && site.node.data === "";
  return { from: start, to: isOpen ? offset : end - MARK.length, options };
}

function inserted(text: string, offset: number, addition: string): string {
  return text.slice(0, offset) + addition + text.slice(offset);
}

/** A `let` binds its names only once it has a result, so each around the offset that lacks one is given one. */
function withResults(document: Document, offset: number): Document {
  let { text } = document;
  for (let site = document.siteAt(offset), added = 0; site !== undefined; site = site.parent) {
    const last = site.operator === Op.CALL ? site.node.children[1].children.at(-1) : undefined;
    if (last?.key === undefined || last.outer.end <= offset || calleeOf(site.node) !== "let") continue;
    const isOpen = document.text[site.node.end - 1] !== ")" || site.node.end === last.outer.end;
    text = inserted(text, last.outer.end + added, isOpen ? ", nil)" : ", nil");
    added = text.length - document.text.length;
  }
  return text === document.text ? document : document.withText(text);
}

function option(kind: Completion["kind"], label: string, detail?: string, doc?: string): Completion {
  return { label, kind, detail, doc, text: label, cursor: label.length };
}

function namesAmong(names: Names, role: "variable" | "key", spell: (name: string) => string): Completion[] {
  return Array.from(names.keys(), (name) => {
    const field = names.get(name);
    // A list of names has room for little of each type.
    const detail = field && typeText(field.type(), 2);
    return option(role === "key" ? "property" : role, spell(name), detail, field?.description);
  });
}

/** After a dot: the functions whose first parameter takes the value before it. */
function methodsAt(document: Document, site: Site): Completion[] {
  const target = site.node.kind === "word" ? targetOf(site) : undefined;
  return target === undefined ? [] : functionsAt(document, site, typeAt(document, target));
}

function functionsAt(document: Document, site: Site, target?: Type): Completion[] {
  const known = target && without(target, "missing", "nil");
  const takesTarget = (signature: Signature): boolean => {
    const [first] = signature.parameters;
    if (known === undefined) return true;
    return first !== undefined && !first.lazy && fitOf(known, wantedFor(first, signature)) !== Fit.NONE;
  };
  const hasArguments = callNamedBy(site) !== undefined;
  return document.functionNames().flatMap((name) => {
    const { signatures, doc } = document.describeFunction(name);
    const signature = signatures.find(takesTarget);
    if (signature === undefined && signatures.length > 0) return [];
    const open = signature?.parameters.slice(target ? 1 : 0);
    const isWhole = open?.length === 0;
    const named = {
      ...option("function", name, open && parameterList(open), doc),
      signature: signature?.text,
    };
    return hasArguments ? named : { ...named, text: `${name}()`, cursor: name.length + (isWhole ? 2 : 1) };
  });
}

function parameterList(parameters: readonly Parameter[]): string {
  const names = parameters
    .filter(({ keyed }) => !keyed)
    .map(({ name, optional, rest }) => name + (rest ? "…" : optional ? "?" : ""));
  return `(${(names.length < parameters.length ? [...names, "…"] : names).join(", ")})`;
}

function valuesAt(document: Document, site: Site): Completion[] {
  const { node, parent } = site;
  if (node.kind === "word" && callNamedBy(site) !== undefined) return functionsAt(document, site);
  if ((node.kind !== "word" && node.kind !== "string") || !site.isValue) return [];
  const constants = expectedAt(document, site).members.flatMap((member) => {
    const value = "origin" in member && member.origin !== undefined ? constantOf(member) : undefined;
    return value === undefined
      ? []
      : option("enum", typeof value === "string" ? quoted(value) : String(value));
  });
  const isElement = parent?.node.kind === "array" && node.wrappers.length === 0;
  const lacksOperator =
    parent?.operator === Op.SEQ && site.index === 1 && site.text[(parent.node.data as Expr).offset] !== ",";
  if (node.kind === "string" || isElement || lacksOperator) return constants;
  return [
    ...constants,
    ...keyedParametersAt(document, site),
    ...namesAmong(namesAt(document, site), "variable", spellVariable),
    ...functionsAt(document, site),
    ...KEYWORDS,
  ];
}

/** The type of what a value is compared with or looked for in, or that of its parameter. */
function expectedAt(document: Document, site: Site): Type {
  const { parent, index, call, node } = site;
  if (parent === undefined) return NEVER;
  if (parent.operator !== undefined && isComparison(parent.operator) && index < 2)
    return typeAt(document, parent.inner(parent.node.children[1 - index], 1 - index));
  if (parent.node.kind === "array") return elementsOf(expectedAt(document, parent));
  if (call === undefined) return NEVER;
  const isMethod = operatorOf(call.node.children[0]) === Op.SEL;
  const position = parent.node.kind === "arguments" ? index + Number(isMethod) : 0;
  const first = call.node.children[isMethod ? 0 : 1].children[0];
  const given = position === 0 ? undefined : document.inspectionAt(site).typeOf(first);
  return union(
    document.describeFunction(calleeOf(call.node) ?? "").signatures.map(({ parameters }) => {
      const parameter = node.key
        ? parameters.find(({ keyed, name }) => keyed && name === node.key?.data)
        : parameters.filter(({ keyed }) => !keyed)[position];
      return parameter === undefined || parameter.lazy
        ? NEVER
        : fromDeclared(parameter.type, given && capitalsFrom(parameters[0], given));
    }),
  );
}

/** What the first argument shows of the `T` in `list<T>` or `T`. */
function capitalsFrom({ type }: Parameter, given: Type): Capitals {
  const [declared, found] = "element" in type ? [type.element, elementsOf(given)] : [type, given];
  return new Map(declared.kind === "variable" ? [[declared.name, found]] : []);
}

/** `zone:` and its like, unless the call has them. */
function keyedParametersAt(document: Document, { call, node, parent }: Site): Completion[] {
  if (call === undefined || node.key !== undefined || parent?.node.kind !== "arguments") return [];
  const [signature] = document.describeFunction(calleeOf(call.node) ?? "").signatures;
  const given = new Set(parent.node.children.map(({ key }) => key?.data));
  return (signature?.parameters ?? [])
    .filter(({ keyed, name }) => keyed && !given.has(name))
    .map(({ name, type }) => option("property", `${name}: `, typeText(wantedBy(type))));
}
