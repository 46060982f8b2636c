import type { AST } from "toml-eslint-parser";
import type { Statement } from "../../formats/toml/Part.js";
import type { Plain } from "../../formats/toml/toPlain.js";
import { sectionLines, spellInline, spellKey, takesHeader } from "../../formats/toml/writeToml.js";
import { foreignTextOf } from "../../model/conventions.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { appendLines, insertAbove, insertBelow } from "../lineEdits.js";
import { indentationOf, lineBefore } from "../lines.js";
import { hasComments } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import type { Container } from "../Syntax.js";
import {
  insertAfterSection,
  isSection,
  listOf,
  overwrite,
  plainOf,
  removeStatements,
  replaceLiteral,
  type Site,
  statementsOf,
} from "./statements.js";

/** The document, a section, an inline table, or a table that dotted keys or longer headers imply. */
export class Table implements Container {
  /** The last pair that gives the table an entry, and what stands before that entry's name in its key. */
  private readonly model: { pair: AST.TOMLKeyValue; prefix: string } | undefined;

  constructor(private readonly site: Site) {
    const { text, members } = site;
    const pairs = members.flatMap(({ statements }) => statements).filter(({ node }) => !isSection(node));
    const last = pairs.sort((a, b) => a.node.range[0] - b.node.range[0]).at(-1);
    const pair = last?.node as AST.TOMLKeyValue;
    this.model = last && { pair, prefix: text.slice(pair.range[0], pair.key.keys[last.names - 1].range[0]) };
  }

  child(position: number): Container | undefined {
    return this.site.containerOf(this.site.members[position], this.pathOf(this.keyAt(position)));
  }

  replace(position: number, value: Value): Edit[] {
    const { text, members, part, path } = this.site;
    const { node, statements } = members[position];
    if (node !== undefined && node.type !== "TOMLTable")
      return [replaceLiteral(text, node as AST.TOMLContentNode, value)];
    const [key, plain] = [this.keyAt(position), plainOf(value)];
    const old = statementsOf([members[position]]);
    const dotted = statements.find((statement) => !isSection(statement.node));
    if (dotted !== undefined) {
      const { range, key: written } = dotted.node;
      const pair = this.pair(text.slice(range[0], written.keys[dotted.names - 1].range[1]), plain);
      return overwrite(text, [dotted.node, ...old.filter((other) => other !== dotted.node)], [pair]);
    }
    if (takesHeader(plain)) return overwrite(text, old, sectionLines(plain, this.pathOf(key)));
    if (part.node === undefined && this.model === undefined)
      return overwrite(text, old, [`[${path}]`, this.pair(key, plain)]);
    return [...this.insertPair(key, plain), ...removeStatements(text, old)];
  }

  insert(_position: number, key: Value, value: Value): Edit[] {
    const { text, part } = this.site;
    const [name, plain] = [spellKey(foreignTextOf(key) as string), plainOf(value)];
    if (!takesHeader(plain) || !this.prefersHeader(plain)) return this.insertPair(name, plain);
    const lines = sectionLines(plain, this.pathOf(name));
    if (part.depth > 0) return [insertAfterSection(text, this.lastSection(), lines)];
    return [appendLines(text, /(?:^|\n\r?\n)$/.test(text.slice(-3)) ? lines.slice(1) : lines)];
  }

  remove(positions: readonly number[]): Edit[] | undefined {
    const { text, members, part } = this.site;
    // A table that is only implied would go with its last entry.
    if (positions.length === members.length && part.node === undefined) return undefined;
    return removeStatements(text, statementsOf(positions.map((position) => members[position])));
  }

  /** A new table is written as those beside it are: under `[dependencies]` inline, under `[tool]` with a header. */
  private prefersHeader(value: Plain): boolean {
    const { part, members } = this.site;
    if (part.node === undefined) return this.model === undefined;
    if (part.node.type === "TOMLInlineTable") return false;
    if (part.depth === 0) return true;
    if (members.some(({ node }) => node?.type === "TOMLInlineTable")) return false;
    return Array.isArray(value) || statementsOf(members).some(isSection);
  }

  private insertPair(key: string, value: Plain): Edit[] {
    const { text, part, path } = this.site;
    const { model } = this;
    const pair = this.pair((model?.prefix ?? "") + key, value);
    const home = model?.pair.parent ?? part.node;
    if (home?.type === "TOMLInlineTable") {
      const list = listOf(text, home);
      if (model === undefined && !hasComments(list))
        return [{ start: list.contentStart, end: list.contentEnd, content: ` ${pair} ` }];
      const position = model ? home.body.indexOf(model.pair) + 1 : 0;
      return insertElement(list, position, pair, new Layout(list, Math.max(0, position - 1)));
    }
    const above = model?.pair ?? (home?.type === "TOMLTable" ? home.key : undefined);
    if (above)
      return [insertBelow(text, above.range[1], [pair], indentationOf(lineBefore(text, above.range[0])))];
    if (home === undefined) return [insertAfterSection(text, this.lastSection(), ["", `[${path}]`, pair])];
    const [header] = (home as AST.TOMLTopLevelTable).body;
    return [
      header ? insertAbove(text, startOfIntroduction(text, header), [pair, ""]) : appendLines(text, [pair]),
    ];
  }

  private pair(key: string, value: Plain): string {
    const model = this.model?.pair;
    const sign = model && this.site.text.slice(model.key.range[1], model.value.range[0]);
    return key + (sign === "=" ? sign : " = ") + spellInline(value);
  }

  private lastSection(): AST.TOMLTable {
    return statementsOf([this.site.part]).findLast(isSection) as AST.TOMLTable;
  }

  private keyAt(position: number): string {
    return spellKey([...this.site.part.members.keys()][position] as string);
  }

  private pathOf(key: string): string {
    return this.site.path === "" ? key : `${this.site.path}.${key}`;
  }
}

/** The start of the comments that lead up to the first header. One that opens the text is about all of it. */
function startOfIntroduction(text: string, { range: [header] }: Statement): number {
  const lineStart = header - lineBefore(text, header).length;
  const emptyLine = [...text.slice(0, lineStart).matchAll(/\n\r?\n/g)].at(-1);
  return emptyLine ? emptyLine.index + emptyLine[0].length : lineStart;
}
