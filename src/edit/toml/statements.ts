import type { AST } from "toml-eslint-parser";
import type { Part, Statement } from "../../formats/toml/Part.js";
import { type Plain, toPlain } from "../../formats/toml/toPlain.js";
import { spellInline, spellOnLines } from "../../formats/toml/writeToml.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { inOctalLike } from "../inOctalLike.js";
import { insertBelow, removeLines } from "../lineEdits.js";
import { endOfLine, indentationOf, lineBefore, lineEndOf, startOfNextLine, withLineEnds } from "../lines.js";
import type { List } from "../list/gaps.js";
import { hashList } from "../list/hashList.js";
import { removeAndClose } from "../list/removeElements.js";
import type { Container } from "../Syntax.js";
import { spellingContext } from "../writeWith.js";

/** A table or an array in its text. */
export interface Site {
  readonly text: string;
  readonly part: Part;
  readonly members: readonly Part[];
  /** Its key as a header spells it. Empty for the document. */
  readonly path: string;
  containerOf(part: Part, path: string): Container | undefined;
}

export function plainOf(value: Value): Plain {
  return toPlain(value, spellingContext("toml"));
}

export function isSection(node: Statement): node is AST.TOMLTable {
  return node.type === "TOMLTable";
}

export function statementsOf(parts: readonly Part[]): Statement[] {
  return parts.flatMap(({ statements }) => statements.map(({ node }) => node));
}

export function listOf(text: string, node: AST.TOMLArray | AST.TOMLInlineTable): List {
  const items = node.type === "TOMLArray" ? node.elements : node.body;
  const spans = items.map(({ range: [start, end] }) => ({ start, keyEnd: start, valueStart: start, end }));
  return hashList(text, ...node.range, spans);
}

/** The quotes of a string, or of the first string in an array. */
export function quoteOf(node: AST.TOMLContentNode | undefined): string | undefined {
  if (node?.type === "TOMLArray") return quoteOf(node.elements[0]);
  if (node?.type !== "TOMLValue" || node.kind !== "string") return undefined;
  return (node.style === "basic" ? '"' : "'").repeat(node.multiline ? 3 : 1);
}

/** Keeps the kind of quotes, an octal spelling, and a line for each element. */
export function replaceLiteral(text: string, node: AST.TOMLContentNode, value: Value): Edit {
  const [start, end] = node.range;
  const plain = plainOf(value);
  const before = node.type === "TOMLArray" ? lineBefore(text, node.elements[0]?.range[0] ?? start) : "=";
  const spelled =
    Array.isArray(plain) && before.trim() === ""
      ? spellOnLines(plain, before, indentationOf(lineBefore(text, start)))
      : (inOctalLike(text.slice(start, end), value) ?? spellInline(plain, quoteOf(node)));
  return { start, end, content: withLineEnds(spelled, lineEndOf(text)) };
}

export function removeStatements(text: string, statements: readonly Statement[]): Edit[] {
  const parent = statements[0]?.parent;
  if (parent?.type === "TOMLInlineTable") {
    const removed = new Set(statements);
    return removeAndClose(
      listOf(text, parent),
      [...parent.body.keys()].filter((i) => removed.has(parent.body[i])),
    );
  }
  return statements.map((node) =>
    isSection(node) ? removeSection(text, node) : removeLines(text, ...node.range),
  );
}

/** Puts the lines in the place of the first statement, and removes the others. */
export function overwrite(
  text: string,
  [first, ...others]: readonly Statement[],
  lines: readonly string[],
): Edit[] {
  const end = isSection(first) ? endOfSection(text, first) : first.range[1];
  const content = lines.join(lineEndOf(text)).trimStart();
  return [{ start: first.range[0], end, content }, ...removeStatements(text, others)];
}

/** Comments that follow a section directly, and lead up to no other, are taken for a part of it. */
export function insertAfterSection(text: string, section: AST.TOMLTable, lines: readonly string[]): Edit {
  const end = endOfSection(text, section);
  let last = end;
  let next = lineAfter(text, last);
  for (; next.trimStart().startsWith("#"); next = lineAfter(text, last))
    last = startOfNextLine(text, last) + next.length;
  return insertBelow(text, next.trim() === "" ? last : end, lines);
}

function lineAfter(text: string, offset: number): string {
  const start = startOfNextLine(text, offset);
  return text.slice(start, endOfLine(text, start));
}

function endOfSection(text: string, { body, key }: AST.TOMLTable): number {
  return endOfLine(text, (body.at(-1) ?? key).range[1]);
}

/** The empty line before a section goes with it, or at the start of the text the one after it. */
function removeSection(text: string, section: AST.TOMLTable): Edit {
  const { start, end } = removeLines(text, section.range[0], endOfSection(text, section));
  const before = /(?<=\n)\r?\n$/.exec(text.slice(Math.max(0, start - 3), start))?.[0] ?? "";
  const after = /^\r?\n/.exec(text.slice(end, end + 2))?.[0] ?? "";
  if (start === 0) return { start, end: end + after.length, content: "" };
  return { start: after !== "" || end === text.length ? start - before.length : start, end, content: "" };
}
