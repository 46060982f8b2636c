import { Env } from "../../Env.js";
import { type EnvHooks, hooksOf } from "../../interpreter/EnvHooks.js";
import type { Source } from "../../model/errors/Source.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { checkInputSize } from "../../serialize/input.js";
import { readText } from "../../serialize/text/readText.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";

/** Has no classes, so a time stays the string that was typed. Warnings are left to whoever uses the text. */
class SpellingEnv extends Env {
  override message(): number {
    return 0;
  }
}

/** An array and its place in the text. */
export interface Literal extends ArraySpan {
  readonly array: ArrayValue;
}

/** A text as it is spelled: its values, untouched by class hooks, and where its arrays stand. */
export class Outline {
  readonly text: string;
  readonly hooks: EnvHooks;
  /** The whole text, which is an array without brackets. */
  readonly top: Literal;
  private readonly literals = new Map<ArrayValue, Literal>();

  constructor(source: Source) {
    const env = new SpellingEnv();
    env.limits = Env.get_default().limits;
    checkInputSize(source.text, env.limits);
    this.text = source.text;
    this.hooks = hooksOf(env);
    const top = readText(source, "array", this.hooks, {
      array: (array, span) => this.literals.set(array, { ...span, array }),
    });
    this.top = this.literalOf(top) as Literal;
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
