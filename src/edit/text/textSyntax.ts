import { listOf } from "../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { Source } from "../../model/errors/Source.js";
import { ArrayValue, bare, classOf, Expr, type Value } from "../../model/values.js";
import { type Edit, insertion } from "../Edit.js";
import { inOctalLike } from "../inOctalLike.js";
import { hasComments } from "../list/gaps.js";
import { insertElement } from "../list/insertElement.js";
import { removeElements } from "../list/removeElements.js";
import type { Container, OpenText, Syntax } from "../Syntax.js";
import { type Literal, Outline } from "./Outline.js";
import { Style } from "./Style.js";

/** Simple Objects text, read as a file is. */
export function textSyntax(): Syntax {
  return { open };
}

function open(text: string): OpenText {
  const outline = new Outline(new Source(text));
  const { array } = outline.top;
  const top = new TextContainer(outline, outline.top, null);
  return {
    value: outline.isSingle ? array.values[0] : array,
    root: outline.isSingle ? top.child(0) : top,
    replace: (value) => top.overwrite(0, array.length, listOf([value]), false),
  };
}

function containerOf(outline: Outline, value: Value): Container | undefined {
  const literal = outline.literalOf(value);
  if (literal !== undefined) return new TextContainer(outline, literal, classOf(value));
  const data = bare(value);
  if (!(data instanceof Expr || data instanceof ArrayValue)) return undefined;
  // An expression is only written as a whole, but an array literal within it can be edited.
  const parts = data instanceof Expr ? data.operands : data.values;
  const anew = (): undefined => undefined;
  return {
    child: (position) => containerOf(outline, parts[position]),
    replace: anew,
    insert: anew,
    remove: anew,
  };
}

class TextContainer implements Container {
  constructor(
    private readonly outline: Outline,
    private readonly literal: Literal,
    private readonly className: string | null,
  ) {}

  child(position: number): Container | undefined {
    return containerOf(this.outline, this.literal.array.values[position]);
  }

  replace(position: number, value: Value): Edit[] {
    const { start, valueStart, end } = this.literal.elements[position];
    const octal = inOctalLike(this.literal.text.slice(valueStart, end), value);
    return [
      { start: valueStart, end, content: octal ?? this.styleAt(position).value(value, valueStart - start) },
    ];
  }

  insert(position: number, key: Value, value: Value): Edit[] {
    return this.insertElement(position, key, value, false);
  }

  remove(positions: readonly number[]): Edit[] | undefined {
    const { literal } = this;
    const { array, elements } = literal;
    if (positions.length === elements.length) {
      if (literal.isTop) return undefined;
      if (array.keys !== null && this.className === null) return this.emptyDictionary();
    }
    const edits = removeElements(literal, positions);
    const left = this.loneValueWithout(positions);
    if (left === undefined) return edits;
    return [...edits, insertion(elements[left].start, "["), insertion(elements[left].end, "]")];
  }

  splice(start: number, count: number, replacement: ArrayValue): Edit[] | undefined {
    if (replacement.length === 0) return this.remove(range(start, count));
    const isLone =
      this.literal.elements.length - count + replacement.length === 1 && replacement.keys === null;
    return this.overwrite(start, count, replacement, isLone && this.literal.isTop === true);
  }

  /** If `count` is 0, the replacement is one element. */
  overwrite(start: number, count: number, replacement: ArrayValue, inBrackets: boolean): Edit[] {
    if (count === 0)
      return this.insertElement(start, replacement.keyAt(0), replacement.values[0], inBrackets);
    const style = this.styleAt(start);
    const elements = replacement.values.map((value, i) => style.element(replacement.keyAt(i), value));
    const content = elements.join(style.separator);
    return [
      { ...this.literal.elements[start], content: inBrackets ? `[${content}]` : content },
      ...removeElements(this.literal, range(start + 1, count - 1)),
    ];
  }

  private insertElement(position: number, key: Value, value: Value, inBrackets: boolean): Edit[] {
    const style = this.styleAt(Math.max(0, position - 1));
    const element = style.element(key, value);
    return insertElement(this.literal, position, inBrackets ? `[${element}]` : element, style);
  }

  /** One value that is left of a list without brackets would be taken for the document. This is its position. */
  private loneValueWithout(removed: readonly number[]): number | undefined {
    const { isTop, array } = this.literal;
    if (!isTop || array.length - removed.length !== 1) return undefined;
    const skipped = removed.findIndex((position, i) => position !== i);
    const left = skipped === -1 ? removed.length : skipped;
    return array.keyAt(left) === null ? left : undefined;
  }

  /** Without its class, a dictionary that loses its last key would become a list. */
  private emptyDictionary(): Edit[] {
    const { literal } = this;
    const removal = hasComments(literal)
      ? removeElements(literal, [...literal.elements.keys()])
      : [{ start: literal.contentStart, end: literal.contentEnd, content: "" }];
    const before = literal.text.slice(0, literal.contentStart - 1).trimEnd();
    const naming = before.endsWith("{}")
      ? insertion(before.length - 1, EMPTY_DICT.className)
      : insertion(literal.contentStart - 1, `{${EMPTY_DICT.className}}`);
    return [naming, ...removal];
  }

  private styleAt(position: number): Style {
    return new Style(this.outline, this.literal, position);
  }
}

function range(start: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => start + i);
}
