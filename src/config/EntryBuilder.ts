import type { Settings } from "../engine/options.js";
import { appFunctionOf } from "../engine/runtime/appFunctions.js";
import { spell } from "../engine/runtime/failures.js";
import { locate, newError } from "../model/errors/SObjectError.js";
import type { Budget } from "../model/limits/Budget.js";
import { checkDepth } from "../model/limits/limits.js";
import { Op } from "../model/operators.js";
import { ArrayValue, bare, classOf, Expr, type Value, withClass } from "../model/values.js";
import { Entry } from "./Entry.js";
import type { Layer } from "./layers.js";

/** Reads the file that `include(path)` names in a layer. It gives the same layer for the same file. */
export type Includer = (path: string, from: Layer) => Layer;

/** Files that include each other several times multiply, so each further copy is charged, and each entry in it. */
const STEPS_PER_INCLUDE = 500;
const STEPS_PER_COPIED_ENTRY = 10;

/** Builds the tree of entries: it splices included files in, and merges layers. */
export class EntryBuilder {
  /** The layer that included each one that is being built, or was built last. */
  private readonly includers = new Map<Layer, Layer>();
  private readonly built = new Set<Layer>();
  /** Sent once the entries have their addresses. */
  private readonly repeats: { entry: Entry; keyOffset: number }[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly budget: Budget,
    private readonly includer: Includer | undefined,
  ) {}

  merged(layers: readonly Layer[]): Entry {
    const root = layers.map((layer) => this.layer(null, layer, 0)).reduce(merge);
    this.warnOfRepeats();
    return root;
  }

  /** The tree of a file whose name was computed, to stand in the place of the entry that includes it. */
  includedBy(entry: Entry, path: string): Entry {
    const included = this.include(path, entry, 0);
    included.parent = entry.parent;
    included.position = entry.position;
    this.warnOfRepeats();
    return included;
  }

  private include(path: string, { key, layer: from }: Entry, depth: number): Entry {
    this.budget.step(STEPS_PER_INCLUDE);
    checkDepth(depth, this.settings.limits);
    const layer = (this.includer as Includer)(path, from);
    const chain = [layer];
    for (let link: Layer | undefined = from; link !== undefined; link = this.includers.get(link)) {
      chain.unshift(link);
      if (link !== layer) continue;
      const files = chain.map(({ file }) => file);
      throw newError("include_cycle", `a file includes itself: ${files.join(" → ")}`, {
        chain: files,
      });
    }
    this.includers.set(layer, from);
    return this.layer(key, layer, depth);
  }

  private layer(key: Value, layer: Layer, depth: number): Entry {
    const isCopy = this.built.has(layer);
    this.built.add(layer);
    const start = layer.source?.text.search(/^[ \t]*[^\s#]/m) ?? 0;
    return this.entry(new Entry(key, layer.value, layer, Math.max(start, 0)), depth, isCopy);
  }

  private entry(entry: Entry, depth: number, isCopy: boolean): Entry {
    const array = bare(entry.written);
    try {
      if (isCopy) this.budget.step(STEPS_PER_COPIED_ENTRY);
      const path = this.includedPath(entry.written);
      if (path !== undefined) return this.include(path, entry, depth);
      if (!(array instanceof ArrayValue)) return entry;
      checkDepth(depth, this.settings.limits);
      this.budget.buildElements(array.values.length);
    } catch (error) {
      throw locate(error, { ...entry.place(), address: undefined });
    }
    const spans = entry.layer.spans?.get(array)?.elements;
    entry.children = [];
    for (let i = 0; i < array.values.length; i++) {
      const written = new Entry(
        array.keyAt(i),
        array.values[i],
        entry.layer,
        spans?.[i].valueStart ?? entry.offset,
      );
      if (!isCopy && entry.child(written.key))
        this.repeats.push({ entry: written, keyOffset: spans?.[i].start ?? entry.offset });
      written.parent = entry;
      entry.adopt(this.entry(written, depth + 1, isCopy));
    }
    return entry;
  }

  /** The path in `include("path")`. Such a file becomes part of the tree, so that later layers merge into it. */
  private includedPath(written: Value): string | undefined {
    if (!(written instanceof Expr) || written.operator !== Op.CALL || written.operands[0] !== "include")
      return undefined;
    if (this.includer === undefined || appFunctionOf(this.settings, "include") !== undefined)
      return undefined;
    const { keys, values } = bare(written.operands[1]) as ArrayValue;
    return keys === null && values.length === 1 && typeof values[0] === "string" ? values[0] : undefined;
  }

  private warnOfRepeats(): void {
    for (const { entry, keyOffset } of this.repeats.splice(0)) {
      const key = spell(entry.key);
      this.settings.hooks.warn(
        newError(
          "duplicate_key",
          `the key ${key} is repeated; this later value wins`,
          { key },
          entry.place(keyOffset),
        ),
      );
    }
  }
}

function isDictionary({ children, written }: Entry): boolean {
  return (
    children !== undefined &&
    (children.length > 0 ? children.every((child) => child.key !== null) : classOf(written) === "dict")
  );
}

/** Dictionaries merge deeply, and anything else is replaced. */
function merge(base: Entry, overlay: Entry): Entry {
  if (!isDictionary(base) || !isDictionary(overlay)) return overlay;
  for (const child of overlay.children as Entry[]) {
    const existing = base.child(child.key);
    base.adopt(existing ? merge(existing, child) : child);
  }
  // The class `dict` only marks emptiness, so it neither replaces a class nor outlasts the first key.
  const className = [overlay, base]
    .map(({ written }) => classOf(written))
    .find((name) => name !== null && name !== "dict");
  if (base.children?.length) base.written = withClass(base.written, className ?? null);
  return base;
}
