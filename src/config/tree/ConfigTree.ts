import { warn } from "../../engine/options.js";
import { spell } from "../../engine/runtime/failures.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { locate, newError, SObjectError } from "../../model/errors/SObjectError.js";
import { Budget } from "../../model/limits/Budget.js";
import { checkDepth, guarded } from "../../model/limits/limits.js";
import { ArrayValue, bare, classOf, type Value } from "../../model/values.js";
import { argumentsOf } from "../functions.js";
import { type Layer, startOf } from "../layers/Layer.js";
import type { ConfigSettings } from "../settings.js";
import { Entry } from "./Entry.js";
import { merge } from "./merge.js";

/** Reads the files that a layer names, relative to it. */
export interface Files {
  /** Gives the same layer for the same file. */
  include(path: string, from: Layer): Layer;
  text(path: string, from: Layer): string;
}

/** A layer that depends on those before it. It is given their root, and gives the new one. */
export type Override = (root: Entry, tree: ConfigTree) => Entry;

/** Files that include each other several times multiply, so each further copy is charged, and each entry in it. */
const STEPS_PER_INCLUDE = 500;
const STEPS_PER_COPIED_ENTRY = 10;
const NOTHING: Layer = { value: EMPTY_DICT };

/** The entries of a config, with its included files spliced in and its layers merged. Nothing is evaluated. */
export class ConfigTree {
  readonly root: Entry;
  readonly budget: Budget;
  /** Dictionaries that have replaced a computed value. */
  readonly overComputed: Entry[] = [];
  /** The layer that included each one that is being built, or was built last. */
  private readonly includers = new Map<Layer, Layer>();
  private readonly built = new Set<Layer>();

  /** Without `files` there is no `include` and no `read`. */
  constructor(
    layers: readonly (Layer | Override)[],
    readonly settings: ConfigSettings,
    readonly files?: Files,
  ) {
    this.budget = new Budget(settings.limits);
    this.root = guarded(() => this.merged(layers));
  }

  /** What stands in an entry's place once a layer lies over it. */
  over(base: Entry | undefined, layer: Layer): Entry {
    const overlay = this.build(layer, base);
    return base === undefined ? overlay : merge(base, overlay, this);
  }

  /** The entries of a layer, at the address of `at` or else as the root. */
  build(layer: Layer, at?: Entry, depth: number = 0): Entry {
    const isCopy = this.built.has(layer);
    this.built.add(layer);
    const entry = new Entry(at?.key ?? null, layer.value, layer, startOf(layer));
    entry.parent = at?.parent;
    entry.position = at?.position ?? 0;
    return this.expand(entry, depth, isCopy);
  }

  /** The entries of the file that an entry includes, to stand in its place. */
  include(path: string, at: Entry, depth: number = 0): Entry {
    this.budget.step(STEPS_PER_INCLUDE);
    checkDepth(depth, this.settings.limits);
    const layer = (this.files as Files).include(path, at.layer);
    const chain = [layer];
    for (let link: Layer | undefined = at.layer; link !== undefined; link = this.includers.get(link)) {
      chain.unshift(link);
      if (link !== layer) continue;
      const files = chain.map(({ file }) => file);
      throw newError("include_cycle", `a file includes itself: ${files.join(" → ")}`, { chain: files });
    }
    this.includers.set(layer, at.layer);
    return this.build(layer, at, depth);
  }

  private merged(layers: readonly (Layer | Override)[]): Entry {
    let root: Entry | undefined;
    for (const layer of layers) {
      if (typeof layer === "function") root = layer(root ?? this.build(NOTHING), this);
      else if (layer.value !== EMPTY_DICT) root = this.over(root, layer);
    }
    return root ?? this.build(layers.find((layer) => typeof layer !== "function") ?? NOTHING);
  }

  /** `only(x)` and `include("path")` become part of the tree, so that later layers merge into them. */
  private expand(entry: Entry, depth: number, isCopy: boolean): Entry {
    try {
      if (isCopy) this.budget.step(STEPS_PER_COPIED_ENTRY);
      const only = this.soleArgument(entry, "only");
      if (only !== undefined) entry.written = only;
      const path = this.files && this.soleArgument(entry, "include");
      const expanded = typeof path === "string" ? this.include(path, entry, depth) : entry;
      expanded.isOnly ||= only !== undefined;
      if (expanded !== entry) return expanded;
      const data = bare(entry.written);
      if (entry.layer.isSecret && typeof data === "string") this.settings.secrets.add(data);
      if (!(data instanceof ArrayValue)) return entry;
      checkDepth(depth, this.settings.limits);
      this.budget.buildElements(data.values.length);
    } catch (error) {
      locate(error, { ...entry.place(), address: undefined });
      if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
      this.settings.refuse(error);
      return entry;
    }
    this.addChildren(entry, bare(entry.written) as ArrayValue, depth, isCopy);
    return entry;
  }

  private addChildren(entry: Entry, array: ArrayValue, depth: number, isCopy: boolean): void {
    const { layer } = entry;
    const spans = layer.spans?.get(array)?.elements;
    entry.children = [];
    for (let i = 0; i < array.values.length; i++) {
      const { start = entry.offset, valueStart = entry.offset, end = entry.end } = spans?.[i] ?? {};
      const child = new Entry(array.keyAt(i), array.values[i], layer, valueStart, end);
      const repeated = entry.childWithKey(child.key);
      child.parent = entry;
      child.position = repeated?.position ?? entry.children.length;
      if (repeated && !isCopy) {
        const key = spell(child.key);
        const reason = `the key ${key} is repeated; this later value wins`;
        warn(newError("duplicate_key", reason, { key }, child.place(start)), this.settings);
      }
      entry.adopt(this.expand(child, depth + 1, isCopy), child.position);
    }
    if (array.keys !== null && classOf(entry.written) !== "map") this.refuseStrayValue(entry.children);
  }

  /** `name: Ada Lovelace` is an entry and a value without a key. That is never meant, and has no plain form. */
  private refuseStrayValue(entries: readonly Entry[]): void {
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (entry.key !== null || entries[i - 1]?.key === null) continue;
      const text = spell(entry.written);
      const reason = `${text} has no key, but its neighbours do; text with spaces needs quotes, and several values need [ ]`;
      this.settings.refuse(newError("missing_key", reason, { text }, entry.place()));
    }
  }

  private soleArgument({ written, layer }: Entry, name: string): Value | undefined {
    const args = layer.isData ? undefined : argumentsOf(written, name, this.settings);
    return args?.length === 1 ? args[0] : undefined;
  }
}
