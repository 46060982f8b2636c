import { elementsOf, fieldsOf, keysOf } from "../analyze/types/parts.js";
import { ANY, type Field, type Type } from "../analyze/types/Type.js";
import type { Site } from "../engine/analysis/lints/Site.js";
import { findBinding, namesIn } from "../engine/analysis/scopes.js";
import { Op } from "../model/operators.js";
import { isWord, quote, spellReference } from "../model/text/spelling.js";
import { Reference } from "../model/values.js";
import type { Span } from "../serialize/text/SyntaxNode.js";
import type { Document, Names } from "./Document.js";

/** Text that names a variable or a key. Completion, hover and definitions all start from one. */
export interface Mention extends Span {
  readonly role: "variable" | "key";
  readonly name: string;
  /** The names that could stand here. */
  readonly among: Names;
  /** How another name is written in its place. */
  spell(name: string): string;
}

/** One step of `${a.b[0]."c d"}`. Half-typed ones count, so this is looser than the grammar. */
const STEP = /(?:(?<=^\$)\{|\.)\s*(?:([\p{L}\p{M}\p{N}_-]+)|"([^"\\$]*)"|'([^'\\]*)'|\$\w+)|\[[^\]]*\]/uy;

/** Those in the node's own text: one for most, several for a path in braces. */
export function mentionsIn(document: Document, site: Site): Mention[] {
  const { node } = site;
  const { start, end, data } = node;
  if (node.kind === "reference") {
    const spelled = site.spelled();
    if (spelled.startsWith("${")) return stepsOf(site, namesAt(document, site));
    const name = (data as Reference).name || spelled.slice(1);
    if (typeof name !== "string" || !/^\$[\w<]/.test(spelled)) return [];
    return [{ role: "variable", name, start, end, among: namesAt(document, site), spell: spellVariable }];
  }
  const target = targetOf(site);
  if (target === undefined || typeof data !== "string") return [];
  const spell = node.kind === "string" ? quoted : spellKey;
  return [{ role: "key", name: data, start, end, among: keysIn(typeAt(document, target)), spell }];
}

export function mentionAt(document: Document, site: Site, offset: number): Mention | undefined {
  return mentionsIn(document, site).find(({ start, end }) => start <= offset && offset <= end);
}

/** What the node selects from, if it is the `b` of `$a.b` or `$a["b"]`. */
export function targetOf({ node, parent, index }: Site): Site | undefined {
  const isIndex = node.kind === "string" && parent?.parent?.operator === Op.INDEX && parent.index === 1;
  const selection = isIndex ? parent.parent : parent?.operator === Op.SEL && index === 1 ? parent : undefined;
  return selection?.inner(selection.node.children[0], 0);
}

export function typeAt(document: Document, site: Site): Type {
  return document.inspectionAt(site).typeOf(site.node) ?? ANY;
}

/** The names that calls around the site bind, and then the variables. */
export function namesAt(document: Document, site: Site): Names {
  const bound = document.inspectionAt(site).boundAt(site.node);
  const variables = document.variablesAt(site);
  return {
    get(name: string): Field | undefined {
      const type = bound.get(name);
      return type === undefined ? variables.get(name) : { type: () => type };
    },
    *keys(): Iterable<string> {
      // Within a call that does not fit, the checker lets any name pass that may have been meant.
      yield* new Set(namesIn(site.scope));
      for (const name of variables.keys()) if (!findBinding(site.scope, name)) yield name;
    },
  };
}

/** The keys that a value of the type may have. */
export function keysIn(type: Type): Names {
  const sole = type.members.length === 1 ? type.members[0] : undefined;
  return {
    get(key: string): Field | undefined {
      const fields = type.members.flatMap(
        (member) => (member.kind === "dictionary" && member.fields.get(key)) || [],
      );
      return fields.length > 1 ? { ...fields[0], type: () => fieldsOf(type, key) } : fields[0];
    },
    keys: () => (sole?.kind === "dictionary" ? sole.fields.keys() : keysOf(type)),
  };
}

function stepsOf(site: Site, variables: Names): Mention[] {
  const text = site.spelled();
  const mentions: Mention[] = [];
  let type: Type | undefined;
  for (let at = 1; ; ) {
    STEP.lastIndex = at;
    const step = STEP.exec(text);
    if (step === null) return mentions;
    at += step[0].length;
    const name = step[1] ?? step[2] ?? step[3];
    if (name === undefined) {
      type = elementsOf(type ?? ANY);
      continue;
    }
    const end = site.node.start + at;
    const start = end - name.length - (step[1] === undefined ? 2 : 0);
    const among = type === undefined ? variables : keysIn(type);
    mentions.push({
      role: type === undefined ? "variable" : "key",
      name,
      start,
      end,
      among,
      spell: spellKey,
    });
    type = type === undefined ? (variables.get(name)?.type() ?? ANY) : fieldsOf(type, name);
  }
}

export function spellVariable(name: string): string {
  return spellReference(new Reference(name), "unicode");
}

function spellKey(key: string): string {
  return isWord(key) ? key : quoted(key);
}

export function quoted(text: string): string {
  return quote(text, "unicode");
}
