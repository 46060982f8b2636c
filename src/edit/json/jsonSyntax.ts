import { json } from "../../formats/json/index.js";
import { COMMENT, readJson } from "../../formats/json/readJson.js";
import { Source } from "../../model/errors/Source.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import type { FormatOptions } from "../../serialize/Format.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";
import type { Edit } from "../Edit.js";
import { indentUnitOf, lineEndOf, reindent } from "../lines.js";
import { gapAt, hasComments, isBreak, type List, punctuationOf } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { Layout } from "../list/Layout.js";
import { removeAndClose } from "../list/removeElements.js";
import type { Container, OpenText, Syntax } from "../Syntax.js";
import { spellingHooks } from "../spellingHooks.js";
import { writeWith } from "../writeWith.js";

const PUNCTUATION = punctuationOf(COMMENT, ",", true);

/** JSON, with any comments and trailing commas. */
export function jsonSyntax({ strict }: FormatOptions = {}): Syntax {
  return { format: json({ strict }), open: (text) => new JsonText(text) };
}

class JsonText implements OpenText {
  readonly value: Value;
  readonly root: Container | undefined;
  /** What follows a colon or a comma: nothing in a minified text. */
  readonly blank: string;
  private readonly hasLines: boolean;
  private readonly spans = new Map<Value, ArraySpan>();

  constructor(readonly text: string) {
    const array = (value: ArrayValue, span: ArraySpan): void => void this.spans.set(value, span);
    this.value = readJson(new Source(text), spellingHooks().limits, { array }, true);
    this.root = this.containerOf(this.value);
    this.hasLines = /[\r\n]/.test(text.trim());
    this.blank = this.hasLines || text.includes('": ') ? " " : "";
  }

  containerOf(value: Value): Container | undefined {
    const span = this.spans.get(bare(value));
    if (span === undefined) return undefined;
    return new JsonContainer(this, bare(value) as ArrayValue, {
      ...span,
      text: this.text,
      punctuation: PUNCTUATION,
    });
  }

  replace(value: Value): Edit[] {
    const [start, end] = this.extentOfRoot();
    return [{ start, end, content: this.spell(value, this.hasLines ? "" : undefined) }];
  }

  /** On several lines if the indentation of the first is given. */
  spell(value: Value, indentation: string | undefined): string {
    const { text, blank } = this;
    const written = writeWith(json({ pretty: indentation !== undefined || blank !== "" }), value);
    if (indentation === undefined) return written.replace(/(,?)\n */g, (_, comma) => comma && ", ");
    return reindent(written, indentUnitOf(text) ?? "  ", lineEndOf(text) + indentation);
  }

  private extentOfRoot(): [number, number] {
    const span = this.spans.get(bare(this.value));
    if (span !== undefined) return [span.contentStart - 1, span.contentEnd + 1];
    const tokens = this.text.matchAll(
      new RegExp(`${COMMENT.source}|("(?:\\\\.|[^"\\\\])*"|[-+.\\w]+)`, "gs"),
    );
    const scalar = [...tokens].find((token) => token[1] !== undefined) as RegExpExecArray;
    return [scalar.index, scalar.index + scalar[0].length];
  }
}

class JsonContainer implements Container {
  constructor(
    private readonly document: JsonText,
    private readonly array: ArrayValue,
    private readonly list: List,
  ) {}

  child(position: number): Container | undefined {
    return this.document.containerOf(this.array.values[position]);
  }

  replace(position: number, value: Value): Edit[] {
    const { valueStart, end } = this.list.elements[position];
    return [{ start: valueStart, end, content: this.spell(value, new Layout(this.list, position)) }];
  }

  insert(position: number, key: Value, value: Value): Edit[] | undefined {
    const { list, document } = this;
    if (list.elements.length === 0 && !hasComments(list) && !gapAt(list, 0).some(isBreak)) return undefined;
    const neighbour = Math.max(0, position - 1);
    const layout = new Layout(list, neighbour, document.blank);
    const label = key === null ? "" : document.spell(key, undefined) + this.signAt(neighbour);
    return insertElement(list, position, label + this.spell(value, layout), layout);
  }

  remove(positions: readonly number[]): Edit[] {
    return removeAndClose(this.list, positions);
  }

  private signAt(position: number): string {
    const { text, elements } = this.list;
    const sign =
      elements.length > 0 ? text.slice(elements[position].keyEnd, elements[position].valueStart) : "";
    return /^ ?: ?$/.test(sign) ? sign : `:${this.document.blank}`;
  }

  private spell(value: Value, { startsLine, indentation }: Layout): string {
    return this.document.spell(value, startsLine ? indentation : undefined);
  }
}
