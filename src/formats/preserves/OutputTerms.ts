import { areDistinctStrings } from "../../model/arrays/areDistinctStrings.js";
import { locate } from "../../model/errors/SObjectError.js";
import { ArrayValue, Binary, bare, Expr, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { Mapping } from "./mapping/Mapping.js";
import type { Settings } from "./options.js";
import { encodedSorter } from "./order/encodedSorter.js";
import type { Sorter } from "./order/Sorter.js";
import { isAtom, Kind, type Term } from "./terms.js";
import { checkRecord } from "./validation/checkRecord.js";

/** An object as the writers see it: level by level, and sorted or validated as the options ask. */
export class OutputTerms {
  private readonly mapping: Mapping;
  /** Only canonical output has one. */
  private readonly sorter: Sorter | undefined;
  private hasSimplified = false;

  constructor(
    private readonly root: Value,
    private readonly context: WriteContext,
    readonly settings: Settings,
  ) {
    this.mapping = new Mapping(settings.syntax, context.limits, context.env);
    if (settings.canonical)
      this.sorter = settings.syntax === "2024" ? encodedSorter(this.mapping) : this.mapping.sorter;
  }

  /** The values that the document consists of. */
  topValues(): readonly Value[] {
    const { root, settings, context } = this;
    if (!settings.sequence) return [root];
    if (root instanceof ArrayValue && root.keys === null) return root.values;
    throw context.refusal("anything but a plain list as a sequence of values");
  }

  termOf(value: Value): Term {
    const term = this.mapping.termOf(value);
    if (isAtom(term)) return term;
    if (term.kind === Kind.RECORD && this.settings.validate) {
      const problem = checkRecord(term.items[0], term.items.slice(1), this.mapping);
      if (problem !== undefined) {
        this.seek(value, this.root);
        throw locate(problem, { address: this.context.address() });
      }
    }
    return this.sorter?.sorted(term) ?? term;
  }

  /** Whether the array is sure to be a dictionary with strings as keys, whose entries keep their order. */
  keepsEntries({ keys }: ArrayValue): boolean {
    return this.sorter === undefined && keys !== null && areDistinctStrings(keys);
  }

  /** To be called before an annotation is lost from its place. `loss` is as for `WriteContext.simplify`. */
  simplify(annotated: Value, loss: string): void {
    if (this.hasSimplified) return;
    this.hasSimplified = true;
    this.seek(annotated, this.root);
    this.context.simplify("annotation", loss);
    while (this.context.depth > 0) this.context.leave();
  }

  /** Moves the trail to an object. Items are not written in the object's own order, so none is kept on the way. */
  private seek(target: Value, value: Value): boolean {
    if (value === target) return true;
    const data = bare(value);
    if (data instanceof Binary) return this.seek(target, data.id);
    if (!(data instanceof ArrayValue || data instanceof Expr)) return false;
    const parts = data instanceof Expr ? data.operands : data.values;
    this.context.enter(data);
    for (let i = 0; i < parts.length; i++) {
      this.context.moveTo(i);
      if ((data instanceof ArrayValue && this.seek(target, data.keyAt(i))) || this.seek(target, parts[i]))
        return true;
    }
    this.context.leave();
    return false;
  }
}
