import { isMap, isScalar, isSeq } from "yaml";
import { DEFAULT_STYLE, type Plain, type Style } from "../../formats/yaml/layOut.js";
import type { Member, Part } from "../../formats/yaml/Part.js";
import type { YamlStream } from "../../formats/yaml/readYaml.js";
import { toPlain } from "../../formats/yaml/toPlain.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { inOctalLike } from "../inOctalLike.js";
import { endOfLine, lineBefore } from "../lines.js";
import { spellingContext } from "../writeWith.js";

/** A YAML text, and the style that new values take from it. */
export class YamlText {
  readonly style: Style;

  constructor(
    readonly text: string,
    { documents }: YamlStream,
  ) {
    const parts = documents.map(({ part }) => part);
    const [mapStep, listStep] = [isMap, isSeq].map((isKind) => this.firstStep(parts, isKind));
    const width = mapStep || listStep;
    this.style = {
      ...DEFAULT_STYLE,
      ...(width !== undefined && width > 0 && { unit: " ".repeat(width) }),
      indentsLists: listStep !== 0,
    };
  }

  columnOf(offset: number): number {
    return lineBefore(this.text, offset).length;
  }

  /** The style of lines that follow the one with the offset. A block scalar would swallow an indented comment. */
  styleBefore(offset: number, column: number, model?: Part): Style {
    const space = /\s*/y;
    space.lastIndex = endOfLine(this.text, offset);
    const lines = (space.exec(this.text) as RegExpExecArray)[0].split(/[\r\n]/);
    const blocks = lines.length > 1 && lines.every((line) => line.length <= column);
    return { ...this.style, blocks, quote: model && this.quoteOf(model) };
  }

  quoteOf({ node, start }: Part): string | undefined {
    return isScalar(node) && node.type?.startsWith("QUOTE") ? this.text[start] : undefined;
  }

  plainInPlaceOf({ start, end }: Part, value: Value): Plain {
    const literal = inOctalLike(this.text.slice(start, end), value);
    return literal === undefined ? plainOf(value) : { literal };
  }

  /** A tag belongs to the value that is replaced, while an anchor belongs to the place. */
  dropTag({ lead }: Member): Edit[] {
    const tag = lead.find(({ type }) => type === "tag");
    if (tag === undefined) return [];
    const start = tag.offset - (lineBefore(this.text, tag.offset).match(/(?<=\S) $/) ? 1 : 0);
    return [{ start, end: tag.offset + tag.source.length, content: "" }];
  }

  /** How much further in than its key the first block of a kind stands. */
  private firstStep(parts: readonly Part[], isKind: (node: unknown) => boolean): number | undefined {
    for (const { items } of parts) {
      const entry = items.find(({ key, part }) => key !== null && isKind(part.node) && isBlock(part));
      if (entry) return this.columnOf(entry.part.start) - this.columnOf(entry.span.start);
      const step = this.firstStep(
        items.map(({ part }) => part),
        isKind,
      );
      if (step !== undefined) return step;
    }
    return undefined;
  }
}

export function isBlock({ node }: Part): boolean {
  return node?.srcToken?.type === "block-map" || node?.srcToken?.type === "block-seq";
}

export function isFlow({ node }: Part): boolean {
  return node?.srcToken?.type === "flow-collection";
}

export function plainOf(value: Value): Plain {
  return toPlain(value, spellingContext("yaml"));
}
