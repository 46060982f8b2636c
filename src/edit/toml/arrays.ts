import type { AST } from "toml-eslint-parser";
import { sectionLines, spellInline } from "../../formats/toml/writeToml.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { insertAbove } from "../lineEdits.js";
import type { List } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import { removeAndClose } from "../list/removeElements.js";
import { notEditable } from "../notEditable.js";
import type { Container } from "../Syntax.js";
import {
  insertAfterSection,
  listOf,
  overwrite,
  plainOf,
  quoteOf,
  removeStatements,
  replaceLiteral,
  type Site,
  statementsOf,
} from "./statements.js";

/** An array between brackets. */
export class InlineArray implements Container {
  private readonly elements: readonly AST.TOMLContentNode[];
  private readonly list: List;

  constructor(private readonly site: Site) {
    const node = site.part.node as AST.TOMLArray;
    this.elements = node.elements;
    this.list = listOf(site.text, node);
  }

  child(position: number): Container | undefined {
    return this.site.containerOf(this.site.members[position], this.site.path);
  }

  replace(position: number, value: Value): Edit[] {
    return [replaceLiteral(this.site.text, this.elements[position], value)];
  }

  insert(position: number, _key: Value, value: Value): Edit[] {
    const neighbour = Math.max(0, position - 1);
    const element = spellInline(plainOf(value), quoteOf(this.elements[neighbour])?.[0]);
    return insertElement(this.list, position, element, new Layout(this.list, neighbour));
  }

  remove(positions: readonly number[]): Edit[] {
    return removeAndClose(this.list, positions);
  }
}

/** An array whose elements each have a header `[[name]]`. */
export class TableArray implements Container {
  constructor(private readonly site: Site) {}

  child(position: number): Container | undefined {
    return this.site.containerOf(this.site.members[position], this.site.path);
  }

  replace(position: number, value: Value): Edit[] {
    const { text, members } = this.site;
    return overwrite(text, statementsOf([members[position]]), this.linesOf(value));
  }

  insert(position: number, _key: Value, value: Value): Edit[] {
    const { text, members } = this.site;
    const lines = this.linesOf(value);
    if (position === 0) return [insertAbove(text, members[0].span.start, [...lines.slice(1), ""])];
    return [insertAfterSection(text, statementsOf([members[position - 1]]).at(-1) as AST.TOMLTable, lines)];
  }

  remove(positions: readonly number[]): Edit[] | undefined {
    const { text, members } = this.site;
    if (positions.length === members.length) return undefined;
    return removeStatements(text, statementsOf(positions.map((position) => members[position])));
  }

  private linesOf(value: Value): string[] {
    const { path } = this.site;
    const table = plainOf(value);
    if (table instanceof Map) return sectionLines([table], path);
    throw notEditable(`the elements of [[${path}]] have headers, so each must be a table`);
  }
}
