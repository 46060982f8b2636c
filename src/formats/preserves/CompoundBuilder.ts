import { areDistinctStrings } from "../../model/arrays/areDistinctStrings.js";
import { listOf } from "../../model/arrays/arrays.js";
import { Keys, symbolName } from "../../model/arrays/Keys.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { locate, newError, type Place, type SObjectError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { ArrayValue, Classed, type Value } from "../../model/values.js";
import { Class } from "./mapping/classes.js";
import type { Mapping } from "./mapping/Mapping.js";
import { hasDecoder, recordValue } from "./mapping/records.js";
import type { Settings } from "./options.js";
import { RecentCache } from "./RecentCache.js";
import { checkRecord } from "./validation/checkRecord.js";

/**
 * Makes objects of the compounds that the four readers find, and holds them to the rules that all share.
 * A `depth` counts the levels around a value, and a `start` is its offset in the input.
 */
export class CompoundBuilder {
  /** The keys and members of all open dictionaries and sets, and where each starts. */
  private readonly members: Value[] = [];
  private readonly starts: number[] = [];
  private memberCount = 0;
  /** How many records are open, for each label that adds no level of its own. */
  private openRecords: Map<string, number> | undefined = undefined;
  /** The keys of dictionaries with only symbols as keys, by the shape that their names have. */
  private symbolShapes: RecentCache<Keys, Keys> | undefined = undefined;

  constructor(
    private readonly mapping: Mapping,
    private readonly settings: Settings,
    private readonly placeOf: (offset: number) => Place,
  ) {}

  /** The depth of a compound's items. */
  enter(depth: number, start: number): number {
    if (depth >= this.mapping.limits.depth) throw this.tooDeep(start);
    return depth + 1;
  }

  /** The depth of a label or an annotation, which a scalar on the deepest level may still have. */
  enterPrefix(depth: number, start: number): number {
    return this.enter(depth - 1, start) + 1;
  }

  /**
   * The depth of a record's fields. The limit is on the object, so that whatever can be written can be read:
   * records such as `null()` and `sobj.class(…)` are counted apart, by label.
   */
  enterRecord(label: Value, depth: number, start: number): number {
    const name = symbolName(label);
    if (!hasDecoder(name)) return this.enter(depth, start);
    this.openRecords ??= new Map();
    const open = this.openRecords.get(name) ?? 0;
    if (open > this.mapping.limits.depth) throw this.tooDeep(start);
    this.openRecords.set(name, open + 1);
    return depth;
  }

  leaveRecord(label: Value): void {
    const name = symbolName(label);
    if (hasDecoder(name)) this.openRecords?.set(name, (this.openRecords.get(name) as number) - 1);
  }

  /** Leaves the record, and makes its object. */
  record(label: Value, fields: readonly Value[], start: number): Value {
    this.leaveRecord(label);
    const problem = this.settings.validate ? checkRecord(label, fields, this.mapping) : undefined;
    if (problem !== undefined) throw locate(problem, this.placeOf(start));
    return recordValue(label, fields, this.mapping);
  }

  /** Adds a key to the innermost open dictionary, or a member to the innermost open set. */
  add(member: Value, start: number): void {
    this.members[this.memberCount] = member;
    this.starts[this.memberCount++] = start;
  }

  /** The set of the last members that were added. */
  set(count: number): Value {
    const first = this.take(count);
    const members = this.members.slice(first, first + count);
    this.refuseRepeat(this.mapping.sorter.repeatedItem(members), first, "set");
    return new Classed("set", listOf(members));
  }

  /** The dictionary of the last keys that were added. */
  dictionary(values: readonly Value[]): Value {
    if (values.length === 0) return EMPTY_DICT;
    const first = this.take(values.length);
    const end = first + values.length;
    const keys = this.symbolKeys(first, end) ?? sharedKeys(this.members, first, end);
    if (keys !== null && areDistinctStrings(keys)) return new ArrayValue(keys, values);
    const { sorter } = this.mapping;
    const repeat =
      keys === null ? sorter.repeatedItem(this.members.slice(first, end)) : sorter.repeatedKey(keys);
    this.refuseRepeat(repeat, first, "dictionary");
    const array = new ArrayValue(keys, values);
    // Without a class, an element whose key is NIL would be one without a key.
    return keys !== null && (keys.areStrings || !keys.list.includes(null))
      ? array
      : new Classed("map", array);
  }

  embedded(value: Value): Value {
    return new Classed(Class.EMBEDDED, listOf([value]));
  }

  annotated(value: Value, annotations: readonly Value[]): Value {
    if (!this.settings.annotations) return value;
    return new Classed(Class.ANNOTATED, listOf([value, ...annotations]));
  }

  /** Removes the last members, and returns where they still lie. */
  private take(count: number): number {
    this.memberCount -= count;
    return this.memberCount;
  }

  /** Records of one shape share their keys, as they do with strings. Undefined unless all are symbols. */
  private symbolKeys(first: number, end: number): Keys | undefined {
    if (symbolName(this.members[first]) === undefined) return undefined;
    const symbols = this.members.slice(first, end);
    const names = symbols.map(symbolName);
    if (names.includes(undefined)) return undefined;
    const shape = sharedKeys(names as string[], 0, names.length) as Keys;
    this.symbolShapes ??= new RecentCache();
    return this.symbolShapes.get(shape) ?? this.symbolShapes.keep(shape, new Keys(symbols));
  }

  private refuseRepeat(position: number, first: number, container: "set" | "dictionary"): void {
    if (position === -1) return;
    const place = this.placeOf(this.starts[first + position]);
    throw container === "set"
      ? newError("duplicate_element", "the set already has this member", {}, place)
      : newError("duplicate_key", "the dictionary already has this key", {}, place);
  }

  private tooDeep(start: number): SObjectError {
    return limitExceeded("depth", this.mapping.limits, this.placeOf(start));
  }
}
