import type { Path } from "../address/Path.js";
import { requirePath } from "../api/addresses.js";
import { Env, SObject, SObjectError } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { abridge } from "../model/errors/printable.js";
import { locate, newError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { readSyntax, withoutClasses } from "../serialize/text/readSyntax.js";
import { type Span, type SyntaxNode, visitSyntax } from "../serialize/text/SyntaxNode.js";
import { withHint, within } from "./failures.js";

/** A pure address. As in jq, a dot alone is the whole document, and a dot may stand before a first index. */
export function addressArgument(text: string): string {
  const address = text.trim() === "." ? "NIL" : text.replace(/^\.(?=\[)/, "");
  pathArgument(address);
  return address;
}

/** The steps of what `addressArgument` gave. */
export function pathArgument(address: string): Path {
  return within("<address>", () => requirePath(address, hooksOf(Env.get_default())));
}

/** One object in Simple Objects text. `stringHint` tells how to pass the text as it is. */
export function valueArgument(text: string, name: string, stringHint: string): SObject {
  try {
    const value = SObject.parse(text);
    if (text.includes("#")) refuseComment(new Source(text));
    return value;
  } catch (error) {
    throw error instanceof SObjectError ? locate(withHint(error, stringHint), { file: name }) : error;
  }
}

export function spellingOf(source: Source): SyntaxNode {
  return readSyntax(source, "general", withoutClasses(Env.get_default()));
}

/** Nobody writes a comment on a command line, so what it would swallow was meant as a part of the value. */
function refuseComment(source: Source): void {
  const literals: Span[] = [];
  visitSyntax(spellingOf(source), (node) => {
    if (node.kind === "string" || node.kind === "binary" || node.kind === "reference") literals.push(node);
    literals.push(...node.wrappers.filter(({ kind }) => kind === "class"));
  });
  for (const { index } of source.text.matchAll(/#/g)) {
    if (literals.some(({ start, end }) => start <= index && index < end)) continue;
    const text = abridge(source.text.slice(index).split(/[\r\n]/, 1)[0]);
    const reason = `# starts a comment, so ${text} would be lost unless it is in quotes`;
    throw newError("comment_in_value", reason, { text }, source.place(index));
  }
}
