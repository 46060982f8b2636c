import {
  elementLines,
  entryLines,
  type Spelled,
  spellBelow,
  spellCompact,
  spellFlow,
} from "../../formats/yaml/layOut.js";
import type { Member, Part } from "../../formats/yaml/Part.js";
import type { Value } from "../../model/values.js";
import { type Edit, insertion } from "../Edit.js";
import { insertAbove, insertBelow, onNewLines, removeLines } from "../lineEdits.js";
import { endOfLine, lineBefore, startOfNextLine } from "../lines.js";
import type { Items } from "./Items.js";
import { isBlock, isFlow, plainOf, type YamlText } from "./YamlText.js";

const MARKS: readonly string[] = ["seq-item-ind", "map-value-ind", "anchor", "tag"];

/** Items that stand below one another. */
export class BlockItems implements Items {
  private readonly text: string;
  private readonly items: readonly Member[];
  private readonly indentation: string;

  constructor(
    private readonly yaml: YamlText,
    { items, start }: Part,
  ) {
    this.text = yaml.text;
    this.items = items;
    this.indentation = " ".repeat(yaml.columnOf(start));
  }

  /** The head of the new value goes on the line of the `:` or `-`, so a comment there stays where it is. */
  replace(index: number, value: Value): Edit[] {
    const { text, indentation } = this;
    const item = this.items[index];
    const { start, end, node } = item.part;
    const mark = item.lead.findLast(({ type }) => MARKS.includes(type));
    const opener = mark ? mark.offset + mark.source.length : end;
    const { head, body } = this.spell(item, value, opener);
    const below = onNewLines(text, body, indentation);
    // A key after `?` may have no colon.
    if (mark === undefined) return [insertBelow(text, end, [`: ${head}`.trimEnd(), ...body], indentation)];

    const isBlockScalar = node?.srcToken?.type === "block-scalar";
    const lineEnd = endOfLine(text, end);
    if (start > endOfLine(text, opener)) {
      if (body.length === 0 && !isBlock(item.part) && !isBlockScalar) return [{ start, end, content: head }];
      const lineBreak = text.slice(0, start - lineBefore(text, start).length).search(/\r\n$|[\r\n]$/);
      return [insertion(opener, head && ` ${head}`), { start: lineBreak, end: lineEnd, content: below }];
    }
    const headEnd = isBlockScalar
      ? start + text.slice(start, end).search(/\s|$/)
      : isBlock(item.part)
        ? lineEnd
        : end;
    return [
      start === end
        ? insertion(opener, head && ` ${head}`)
        : { start: head === "" ? opener : start, end: headEnd, content: head },
      { start: endOfLine(text, headEnd), end: lineEnd, content: below },
    ];
  }

  insert(index: number, key: string | undefined, value: Value): Edit[] {
    const { text, indentation, yaml } = this;
    const { part, span } = this.items[Math.max(0, index - 1)];
    const style = yaml.styleBefore(span.end, indentation.length, key === undefined ? part : undefined);
    const lines =
      key === undefined ? elementLines(plainOf(value), style) : entryLines(key, plainOf(value), style);
    return [
      index === 0
        ? insertAbove(text, span.start, lines, indentation)
        : insertBelow(text, span.end, lines, indentation),
    ];
  }

  remove(indices: readonly number[]): Edit[] | undefined {
    const { text, items } = this;
    if (indices.length === items.length) return undefined;
    const endOf = ({ part }: Member): number => (isBlock(part) ? endOfLine(text, part.end) : part.end);
    const { start } = items[0].span;
    // After a dash, the first item has no line of its own. What follows the removed ones moves up to its place.
    const leading = /\S/.test(lineBefore(text, start)) ? indices.filter((index, i) => index === i).length : 0;
    const edits = indices
      .slice(leading)
      .map((index) => removeLines(text, items[index].span.start, endOf(items[index])));
    for (let index = 0; index < leading; index++) {
      const end = endOf(items[index]);
      edits.push({ start: items[index].span.start, end: end + text.slice(end).search(/\S/), content: "" });
    }
    return edits;
  }

  private spell({ key, part, lead }: Member, value: Value, opener: number): Spelled {
    const { yaml, text } = this;
    const plain = yaml.plainInPlaceOf(part, value);
    if (isFlow(part) && !("text" in plain)) return { head: spellFlow(plain), body: [] };
    const column = this.indentation.length;
    const around = yaml.styleBefore(part.end, column, part);
    const followsComments = part.start - lineBefore(text, part.start).length > startOfNextLine(text, opener);
    const style = followsComments ? { ...around, blocks: false } : around;
    if (key !== null)
      return spellBelow(plain, style, "elements" in plain && !style.indentsLists ? "" : style.unit);
    if (lead.some(({ type }) => type === "anchor" || type === "tag")) return spellBelow(plain, style, "  ");
    const isOnItsLine = part.start < part.end && part.start < endOfLine(text, opener);
    return spellCompact(plain, style, " ".repeat(isOnItsLine ? yaml.columnOf(part.start) - column : 2));
  }
}
