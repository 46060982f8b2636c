import { readJson } from "../../formats/json/readJson.js";
import { Env } from "../../index.js";
import { hooksOf } from "../../interpreter/EnvHooks.js";
import { Source } from "../../model/errors/Source.js";
import { ArrayValue, type Value } from "../../model/values.js";
import type { ArraySpan, ElementSpan } from "../../serialize/text/TextObserver.js";
import { applyEdits, type Edit } from "../Edit.js";
import { indentationOf, indentUnitOf, lineBefore, lineEndOf, reindent } from "../lines.js";

/** A value and where it stands in one of the two texts. */
interface Spelled {
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

/**
 * JSON with the meaning of `rewritten`, which the writer made after one change to `original`.
 * Only the part that differs is taken from it, so indentation, inline arrays and spellings stay.
 */
export function patchJson(original: string, rewritten: string): string {
  const patcher = new Patcher(original, rewritten);
  return applyEdits(original, [patcher.difference(patcher.read(original), patcher.read(rewritten), true)]);
}

class Patcher {
  private readonly spans = new Map<Value, ArraySpan>();
  private readonly hooks = hooksOf(Env.get_default());

  constructor(
    private readonly original: string,
    private readonly rewritten: string,
  ) {}

  read(text: string): Spelled {
    const value = readJson(new Source(text), this.hooks.limits, {
      array: (array, span) => this.spans.set(array, span),
    });
    return { value, start: text.search(/\S/), end: text.trimEnd().length };
  }

  /** `ownLine` tells whether the old value's element starts a line, and so may take several. */
  difference(old: Spelled, fresh: Spelled, ownLine: boolean): Edit {
    const [before, after] = [old.value, fresh.value];
    if (!hasElements(before) || !hasElements(after) || (before.keys === null) !== (after.keys === null))
      return { ...old, content: this.take(fresh.start, fresh.end, old.start, ownLine) };
    const span = this.spans.get(before) as ArraySpan;
    const olds = span.elements;
    const news = (this.spans.get(after) as ArraySpan).elements;
    const same = (i: number, j: number): boolean =>
      this.same(before.keyAt(i), after.keyAt(j)) && this.same(before.values[i], after.values[j]);
    let [first, oldEnd, newEnd] = [0, olds.length, news.length];
    while (first < Math.min(oldEnd, newEnd) && same(first, first)) first++;
    while (first < Math.min(oldEnd, newEnd) && same(oldEnd - 1, newEnd - 1))
      [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];

    const opening = this.original.slice(span.contentStart, olds[0].start);
    const onLines = /[\r\n]/.test(opening);
    if (oldEnd === first + 1 && newEnd === first + 1 && this.same(before.keyAt(first), after.keyAt(first)))
      return this.difference(valueAt(before, olds, first), valueAt(after, news, first), onLines);

    const [model] = olds;
    const sign = this.original.slice(model.keyEnd, model.valueStart);
    const separator =
      olds.length > 1
        ? this.original.slice(model.end, olds[1].start)
        : `,${opening || (this.original.includes('": ') ? " " : "")}`;
    const added = news
      .slice(first, newEnd)
      .map(
        ({ start, keyEnd, valueStart, end }) =>
          this.rewritten.slice(start, keyEnd) + sign + this.take(valueStart, end, model.start, onLines),
      );
    // Each element goes with the separator before it, or at the start with the one after it.
    if (first > 0)
      return {
        start: olds[first - 1].end,
        end: olds[oldEnd - 1].end,
        content: ["", ...added].join(separator),
      };
    if (oldEnd < olds.length)
      return { start: model.start, end: olds[oldEnd].start, content: [...added, ""].join(separator) };
    return { start: model.start, end: olds[oldEnd - 1].end, content: added.join(separator) };
  }

  private same(left: Value, right: Value): boolean {
    return this.hooks.compare(left, right) === 0;
  }

  /** A part of the rewritten text, laid out for the line of the original that holds `offset`. */
  private take(start: number, end: number, offset: number, mayBreak: boolean): string {
    const { original, rewritten } = this;
    const part = rewritten.slice(start, end);
    if (!mayBreak) return part.replace(/(,?)\n */g, (_, comma) => comma && ", ");
    const outdented = part.replaceAll(`\n${indentationOf(lineBefore(rewritten, start))}`, "\n");
    return reindent(
      outdented,
      indentUnitOf(original) ?? "  ",
      lineEndOf(original) + indentationOf(lineBefore(original, offset)),
    );
  }
}

function hasElements(value: Value): value is ArrayValue {
  return value instanceof ArrayValue && value.values.length > 0;
}

function valueAt(array: ArrayValue, elements: readonly ElementSpan[], position: number): Spelled {
  return { value: array.values[position], start: elements[position].valueStart, end: elements[position].end };
}
