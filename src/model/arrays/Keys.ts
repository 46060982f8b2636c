import { LongKeyMap } from "../LongKeyMap.js";
import { isInt, isNumeric } from "../numbers.js";
import { bare, Classed, Template, type Value } from "../values.js";

/** Up to this many keys, a scan beats a hash lookup. */
const SCAN_LENGTH = 12;
/** An index costs several scans, which a dictionary that is looked into once or twice never earns back. */
const SCANS_BEFORE_INDEX = 2;

/** What has been worked out about some keys. It stands apart, so that keys which need none stay small. */
export class KeyMemo {
  scans = 0;
  haveTemplates: boolean | undefined = undefined;
  haveFloats: boolean | undefined = undefined;
  positions: LongKeyMap<Value, number> | undefined = undefined;
  symbolPositions: LongKeyMap<string, number> | undefined = undefined;
  /** Whether several records have these keys, so that preparing something for them pays. */
  shared = false;
  areDistinctStrings: boolean | undefined = undefined;
  /** The keys in the binary serialization, laid out by its writer. */
  encoded: Int32Array | undefined = undefined;
}

/** The keys of an array. Records of one shape share one instance, and with it the work done on it. */
export class Keys {
  memo: KeyMemo | undefined = undefined;

  /** `areStrings`: whether every key is a classless string without references. */
  constructor(
    readonly list: readonly Value[],
    readonly areStrings: boolean = list.every((key) => typeof key === "string"),
  ) {}

  /** Whether some key is a string with references, so that what it equals depends on the environment. */
  get haveTemplates(): boolean {
    const memo = this.remember();
    memo.haveTemplates ??= this.list.some((key) => bare(key) instanceof Template);
    return memo.haveTemplates;
  }

  /** Whether some key is a float, which in some number modes an int finds too. */
  get haveFloats(): boolean {
    const memo = this.remember();
    memo.haveFloats ??= this.list.some((key) => isNumeric(key) && !isInt(key));
    return memo.haveFloats;
  }

  remember(): KeyMemo {
    this.memo ??= new KeyMemo();
    return this.memo;
  }

  /** The last position of a classless string or int, or -1. */
  positionOf(key: string | number | bigint): number {
    const { list } = this;
    const positions = list.length > SCAN_LENGTH ? this.indexed().positions : undefined;
    if (positions !== undefined) return positions.get(key) ?? -1;
    if (typeof key === "string" && this.areStrings) return lastPositionOf(key, list as readonly string[]);
    for (let i = list.length - 1; i >= 0; i--) {
      // The float -0.0 is === 0, yet no int.
      if (list[i] === key && (key !== 0 || isInt(list[i]))) return i;
    }
    return -1;
  }

  /** The last position of `{symbol}name`, or -1. */
  positionOfSymbol(name: string): number {
    const positions = this.list.length > SCAN_LENGTH ? this.indexed().symbolPositions : undefined;
    return positions === undefined
      ? this.list.findLastIndex((key) => symbolName(key) === name)
      : (positions.get(name) ?? -1);
  }

  /** The memo, with an index once that is worth its cost. */
  private indexed(): KeyMemo {
    const memo = this.remember();
    if (memo.positions !== undefined || memo.scans++ < SCANS_BEFORE_INDEX) return memo;
    memo.positions = new LongKeyMap();
    memo.symbolPositions = new LongKeyMap();
    for (const [position, key] of this.list.entries()) {
      const name = symbolName(key);
      if (name !== undefined) memo.symbolPositions.set(name, position);
      else if (typeof key === "string" || isInt(key)) memo.positions.set(key, position);
    }
    return memo;
  }
}

export function symbolName(key: Value): string | undefined {
  const isSymbol = key instanceof Classed && key.className === "symbol";
  return isSymbol && typeof key.value === "string" ? key.value : undefined;
}

/** A loop of its own, so that V8 knows both sides to be strings. */
function lastPositionOf(name: string, names: readonly string[]): number {
  let i = names.length - 1;
  while (i >= 0 && names[i] !== name) i--;
  return i;
}
