import { communigate } from "../../formats/communigate/index.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import type { FormatOptions } from "../../serialize/Format.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";
import type { Edit } from "../Edit.js";
import { punctuationOf } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import { ListContainer, ListText } from "../list/ListText.js";
import { removeElements } from "../list/removeElements.js";
import type { Container, Syntax } from "../Syntax.js";
import { writeWith } from "../writeWith.js";

const COMMENT = /\/\/[^\r\n]*|\/\*.*?\*\//s;
const IN_ARRAY = punctuationOf(COMMENT, ",", true);
const IN_DICTIONARY = punctuationOf(COMMENT, ";", true);

export function communigateSyntax({ strict }: FormatOptions = {}): Syntax {
  return { format: communigate({ strict }), open: (text) => new CommuniGateText(text, communigate()) };
}

class CommuniGateText extends ListText {
  spell(value: Value): string {
    return writeWith(communigate(), value);
  }

  protected container(value: Value, span: ArraySpan): Container {
    const { text } = this;
    const punctuation = text[span.contentEnd] === "}" ? IN_DICTIONARY : IN_ARRAY;
    return new CommuniGateContainer(this, bare(value) as ArrayValue, { ...span, text, punctuation });
  }
}

class CommuniGateContainer extends ListContainer {
  insert(position: number, key: Value, value: Value): Edit[] {
    const { list, document } = this;
    const neighbour = Math.max(0, position - 1);
    const sign = this.signAt(neighbour);
    const layout = new Layout(list, neighbour, sign.endsWith(" ") ? " " : "");
    if (key === null) return insertElement(list, position, document.spell(value), layout);
    // A later entry is put before the semicolon of its neighbour, or gets one as that has.
    const ending = list.elements.length === 0 ? ";" : "";
    return insertElement(list, position, document.spell(key) + sign + document.spell(value) + ending, layout);
  }

  remove(positions: readonly number[]): Edit[] {
    return removeElements(this.list, positions);
  }

  /** Without an entry to go by, it is that of a server: with spaces if the entry gets a line of its own. */
  private signAt(position: number): string {
    const { text, elements, contentStart, contentEnd } = this.list;
    if (elements.length === 0) return /[\r\n]/.test(text.slice(contentStart, contentEnd)) ? " = " : "=";
    const sign = text.slice(elements[position].keyEnd, elements[position].valueStart);
    return sign === "=" || sign === "" ? "=" : " = ";
  }
}
