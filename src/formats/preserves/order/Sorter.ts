import { type Keys, symbolName } from "../../../model/arrays/Keys.js";
import { HASHED_LENGTH } from "../../../model/v8.js";
import type { Value } from "../../../model/values.js";
import { RecentCache } from "../RecentCache.js";
import { type Compound, isAtom, Kind, type Term, type Tree } from "../terms.js";

/**
 * Sorts objects as Preserves values, and finds the equal ones. Each compound becomes a tree once, so sets
 * within sets cost no more than they would side by side.
 */
export class Sorter {
  private readonly trees = new Map<Value, Tree>();
  private readonly repeats = new RecentCache<Keys, number>();

  constructor(
    private readonly mapping: { termOf(value: Value): Term },
    private readonly order: (left: Tree, right: Tree) => number,
  ) {}

  compare(left: Value, right: Value): number {
    return this.order(this.treeOf(left), this.treeOf(right));
  }

  /** The items of a set, or of a dictionary by their keys, in ascending order. Any other compound stays as it is. */
  sorted(compound: Compound<Value>): Compound<Value> {
    return this.sortedBy(compound, (item) => this.treeOf(item));
  }

  /** Like `repeatedItem`. Records of one shape share their keys, which are then checked once. */
  repeatedKey(keys: Keys): number {
    return this.repeats.get(keys) ?? this.repeats.keep(keys, this.repeatedItem(keys.list));
  }

  /** The first position whose item equals an earlier one, or -1. */
  repeatedItem(items: readonly Value[]): number {
    if (items.length < 2 || areDifferentNames(items)) return -1;
    const trees: Tree[] = [];
    for (let i = 0; i < items.length; i++) trees.push(this.treeOf(items[i]));
    const ranks = this.ranked(trees);
    const repeats = ranks.filter(
      (position, i) => i > 0 && this.order(trees[ranks[i - 1]], trees[position]) === 0,
    );
    return repeats.length === 0 ? -1 : repeats.reduce((first, position) => Math.min(first, position));
  }

  private treeOf(value: Value): Tree {
    const known = typeof value === "object" ? this.trees.get(value) : undefined;
    if (known !== undefined) return known;
    const term = this.mapping.termOf(value);
    if (isAtom(term)) return term;
    if (term.kind === Kind.ANNOTATED) return this.treeOf(term.items[0]);
    const items: Tree[] = [];
    for (let i = 0; i < term.items.length; i++) items.push(this.treeOf(term.items[i]));
    const tree = this.sortedBy({ kind: term.kind, items }, (item) => item);
    this.trees.set(value, tree);
    return tree;
  }

  private sortedBy<Item>(compound: Compound<Item>, treeOf: (item: Item) => Tree): Compound<Item> {
    const { kind, items } = compound;
    if (kind !== Kind.SET && kind !== Kind.DICTIONARY) return compound;
    const width = kind === Kind.SET ? 1 : 2;
    const keys: Tree[] = [];
    for (let i = 0; i < items.length; i += width) keys.push(treeOf(items[i]));
    const sorted: Item[] = [];
    for (const position of this.ranked(keys)) {
      for (let i = 0; i < width; i++) sorted.push(items[position * width + i]);
    }
    return { kind, items: sorted };
  }

  /** The positions of the trees, from the least tree to the greatest. Equal ones keep their order. */
  private ranked(trees: readonly Tree[]): number[] {
    return trees.map((_, position) => position).sort((a, b) => this.order(trees[a], trees[b]));
  }
}

/** Settles the usual case, strings and symbols, without sorting. */
function areDifferentNames(items: readonly Value[]): boolean {
  const names = new Set<string>();
  for (const item of items) {
    const name = typeof item === "string" ? item : symbolName(item);
    if (name === undefined || name.length > HASHED_LENGTH) return false;
    names.add(name);
  }
  return names.size === items.length;
}
