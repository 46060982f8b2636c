import { Source } from "../../model/errors/Source.js";
import { ArrayValue, bare, Expr, type Value } from "../../model/values.js";
import { readSource } from "../../serialize/defineFormat.js";
import type { Format } from "../../serialize/Format.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";
import type { Edit } from "../Edit.js";
import { notEditable } from "../notEditable.js";
import type { Container, OpenText } from "../Syntax.js";
import { spellingHooks } from "../spellingHooks.js";
import type { List } from "./gaps.js";

/** A text of bracketed lists. Its reader reports each, and last a list of the values that stand in no brackets. */
export abstract class ListText implements OpenText {
  readonly value: Value;
  protected readonly spans = new Map<Value, ArraySpan>();
  private readonly top: ArraySpan;

  constructor(
    readonly text: string,
    format: Format,
  ) {
    const array = (value: ArrayValue, span: ArraySpan): void => void this.spans.set(value, span);
    this.value = readSource(new Source(text), format, spellingHooks().env, { array });
    this.top = [...this.spans.values()].at(-1) as ArraySpan;
  }

  /** A value on one line. */
  abstract spell(value: Value): string;

  protected abstract container(value: Value, span: ArraySpan, isTop: boolean): Container;

  get root(): Container | undefined {
    return this.containerOf(this.value, ...this.extent());
  }

  replace(value: Value): Edit[] {
    const [start, end] = this.extent();
    return [{ start, end, content: this.spell(value) }];
  }

  /**
   * For an edit within the value between these offsets. One whose parts have no places, such as XML, is written anew,
   * and that keeps the other bytes only if it is spelled as we would spell it.
   */
  containerOf(value: Value, start: number, end: number): Container | undefined {
    const data = bare(value);
    const span = this.spans.get(data);
    if (span !== undefined) return this.container(value, span, span === this.top);
    if (!(data instanceof ArrayValue || data instanceof Expr)) return undefined;
    const rewrite = (): undefined => {
      if (this.spell(value) !== this.text.slice(start, end))
        throw notEditable(
          "this value would be spelled anew, so set all of it",
          new Source(this.text).place(start),
        );
    };
    return { child: rewrite, replace: rewrite, insert: rewrite, remove: rewrite };
  }

  protected extent(): [start: number, end: number] {
    const { elements, contentEnd } = this.top;
    return [elements[0]?.valueStart ?? contentEnd, elements.at(-1)?.end ?? contentEnd];
  }
}

/** One list of such a text. How elements are parted is left to each syntax. */
export abstract class ListContainer implements Container {
  constructor(
    protected readonly document: ListText,
    private readonly array: ArrayValue,
    protected readonly list: List,
  ) {}

  child(position: number): Container | undefined {
    const { valueStart, end } = this.list.elements[position];
    return this.document.containerOf(this.array.values[position], valueStart, end);
  }

  replace(position: number, value: Value): Edit[] {
    const { valueStart, end } = this.list.elements[position];
    return [{ start: valueStart, end, content: this.document.spell(value) }];
  }

  abstract insert(position: number, key: Value, value: Value): Edit[];

  abstract remove(positions: readonly number[]): Edit[];
}
