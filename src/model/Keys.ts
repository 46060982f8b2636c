import { isInt } from "./numbers.js";
import { bare, Classed, Template, type Value } from "./values.js";

/** Up to this many keys, a scan beats a hash lookup. */
const SCAN_LENGTH = 12;
/** An index costs several scans, which a dictionary that is looked into once or twice never earns back. */
const SCANS_BEFORE_INDEX = 2;

interface KeyIndex {
  readonly plain: Map<Value, number>;
  readonly symbols: Map<string, number>;
}

/** The keys of an array. Records of one shape share one instance, and with it the work done on it. */
export class Keys {
  private index: KeyIndex | null = null;
  private scans = 0;
  private templates: boolean | null = null;
  private strings: boolean | null = null;

  constructor(readonly list: readonly Value[]) {}

  /** Whether every key is a classless string without references. */
  get areStrings(): boolean {
    this.strings ??= this.list.every((key) => typeof key === "string");
    return this.strings;
  }

  /** Whether some key is a string with references, so that what it equals depends on the environment. */
  get haveTemplates(): boolean {
    this.templates ??= this.list.some((key) => bare(key) instanceof Template);
    return this.templates;
  }

  /** The last position of a classless string or int, or -1. */
  positionOf(key: string | number | bigint): number {
    const index = this.indexIfWorthwhile();
    if (index !== null) return index.plain.get(key) ?? -1;
    const { list } = this;
    for (let i = list.length - 1; i >= 0; i--) {
      // The float -0.0 is === 0, yet no int.
      if (list[i] === key && (key !== 0 || isInt(list[i]))) return i;
    }
    return -1;
  }

  /** The last position of `{symbol}name`, or -1. */
  positionOfSymbol(name: string): number {
    const index = this.indexIfWorthwhile();
    if (index !== null) return index.symbols.get(name) ?? -1;
    return this.list.findLastIndex((key) => symbolName(key) === name);
  }

  private indexIfWorthwhile(): KeyIndex | null {
    if (this.index === null && this.list.length > SCAN_LENGTH && this.scans++ >= SCANS_BEFORE_INDEX) {
      const index: KeyIndex = { plain: new Map(), symbols: new Map() };
      this.list.forEach((key, position) => {
        const name = symbolName(key);
        if (name !== undefined) index.symbols.set(name, position);
        else if (typeof key === "string" || isInt(key)) index.plain.set(key, position);
      });
      this.index = index;
    }
    return this.index;
  }
}

export function symbolName(key: Value): string | undefined {
  const isSymbol = key instanceof Classed && key.className === "symbol";
  return isSymbol && typeof key.value === "string" ? key.value : undefined;
}
