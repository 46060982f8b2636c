import type { Source } from "../../model/errors/Source.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { checkInputSize } from "../../serialize/input.js";
import { readText } from "../../serialize/text/readText.js";
import { type List, punctuationOf } from "../list/gaps.js";
import { spellingHooks } from "../spellingHooks.js";

const PUNCTUATION = punctuationOf(/#[^\r\n]*|\/\*.*?\*\//, ",", false);

/** An array and its place in the text. */
export interface Literal extends List {
  readonly array: ArrayValue;
}

/** A text as it is spelled: its values, untouched by class hooks, and where its arrays stand. */
export class Outline {
  readonly text: string;
  /** The whole text, which is an array without brackets. */
  readonly top: Literal;
  private readonly literals = new Map<ArrayValue, Literal>();

  constructor(source: Source) {
    const { text } = source;
    const hooks = spellingHooks();
    checkInputSize(text, hooks.limits);
    this.text = text;
    const top = readText(source, "array", hooks, {
      array: (array, span) => this.literals.set(array, { ...span, array, text, punctuation: PUNCTUATION }),
    });
    this.top = { ...(this.literalOf(top) as Literal), isTop: true };
  }

  /** Undefined if the value was not written as an array literal. */
  literalOf(value: Value): Literal | undefined {
    const data = bare(value);
    return data instanceof ArrayValue ? this.literals.get(data) : undefined;
  }

  /** Whether the document is its one element, rather than the array of its elements. */
  get isSingle(): boolean {
    return this.top.array.keys === null && this.top.elements.length === 1;
  }
}
