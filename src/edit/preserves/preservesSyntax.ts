import { type PreservesTextOptions, preservesText } from "../../formats/preserves/index.js";
import { Source } from "../../model/errors/Source.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";
import { type Edit, insertion } from "../Edit.js";
import { firstLineLength, gapAt, gapStart, isComment, punctuationOf } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import { ListContainer, ListText } from "../list/ListText.js";
import { removeElements } from "../list/removeElements.js";
import { notEditable } from "../notEditable.js";
import type { Container, Syntax } from "../Syntax.js";
import { writeWith } from "../writeWith.js";

const PUNCTUATION = punctuationOf(/#[^\r\n]*/, ",", false);

/** Both text syntaxes. Addresses look past annotations, and a value that is replaced keeps its own. */
export function preservesSyntax(options: PreservesTextOptions = {}): Syntax {
  const asTyped = { ...options, annotations: false, canonical: false, pretty: false };
  return { format: preservesText(asTyped), open: (text) => new PreservesText(text, asTyped) };
}

class PreservesText extends ListText {
  constructor(
    text: string,
    private readonly options: PreservesTextOptions,
  ) {
    super(text, preservesText(options));
  }

  spell(value: Value, sequence: boolean = false): string {
    const symbolQuote = this.options.symbolQuote ?? (this.hasItemStartingWith("'") ? "'" : "|");
    return writeWith(preservesText({ ...this.options, symbolQuote, sequence }), value);
  }

  override replace(value: Value): Edit[] {
    const [start, end] = this.extent();
    const content = this.spell(value, this.options.sequence);
    // A text without values may end within a comment.
    return [{ start, end, content: start === end && /[^\r\n]$/.test(this.text) ? `\n${content}` : content }];
  }

  protected container(value: Value, span: ArraySpan, isTop: boolean): Container {
    const list = { ...span, text: this.text, punctuation: PUNCTUATION, isTop };
    return new PreservesContainer(this, bare(value) as ArrayValue, list);
  }

  private hasItemStartingWith(character: string): boolean {
    const { text } = this;
    return [...this.spans.values()].some(({ elements }) =>
      elements.some(({ start, valueStart }) => text[start] === character || text[valueStart] === character),
    );
  }
}

class PreservesContainer extends ListContainer {
  insert(position: number, key: Value, value: Value): Edit[] {
    const { list, document } = this;
    const { text, elements, contentStart, contentEnd } = list;
    const element = (key === null ? "" : `${document.spell(key)}: `) + document.spell(value);
    if (elements.length === 0 && text[contentEnd] === ">") return [insertion(contentStart, ` ${element}`)];
    const layout = new Layout(list, Math.max(0, position - 1));
    // Commas are optional, and not allowed everywhere. So they are written where the list has them, or may have.
    const hasCommas = elements.some((_, i) => gapAt(list, i + 1).includes(","));
    const takesCommas = hasCommas || (key !== null && elements.length === 1);
    const separator = takesCommas || !layout.separator.includes(",") ? layout.separator || " " : " ";
    return insertElement(list, position, element, { ...layout, separator });
  }

  /** A comment needs a value after it, so those above the last element of a compound go with it. */
  remove(positions: readonly number[]): Edit[] {
    const { list } = this;
    const elements = [...list.elements];
    for (let i = 1; !list.isTop && positions.at(-i) === elements.length - i; i++) {
      const position = elements.length - i;
      elements[position] = { ...elements[position], start: this.startOfComments(position) };
    }
    return removeElements({ ...list, elements }, positions);
  }

  /** Where an element starts with the comments above it. */
  private startOfComments(position: number): number {
    const { list } = this;
    const gap = gapAt(list, position);
    const first = gap.findIndex(isComment);
    if (first === -1) return list.elements[position].start;
    const start = gapStart(list, position) + gap.slice(0, first).join("").length;
    if (position === 0 || first > firstLineLength(gap)) return start;
    const cause = "Preserves needs a value after this comment, so move or remove it first";
    throw notEditable(cause, new Source(list.text).place(start));
  }
}
