import { symbolName } from "../../model/arrays/Keys.js";
import type { Place } from "../../model/errors/SObjectError.js";
import { formatAddress, stepTo } from "../../model/errors/Trail.js";
import { isConstant } from "../../model/isConstant.js";
import type { Limits } from "../../model/limits/limits.js";
import { isInt } from "../../model/numbers.js";
import { classOf, type Value } from "../../model/values.js";
import { writeText } from "../../serialize/text/writeText.js";
import type { Layer } from "../layers/Layer.js";

/** One place in the merged config. It is a container of entries if an array was written there, and else a leaf. */
export class Entry {
  parent: Entry | undefined = undefined;
  position = 0;
  children: Entry[] | undefined = undefined;
  /** What an earlier layer had here. */
  replaced: Entry | undefined = undefined;
  /** Whether a later layer has replaced it. */
  isReplaced = false;
  /** Whether it joined a dictionary of an earlier layer. */
  isAdded = false;
  /** Whether it was written within `only()`. */
  isOnly = false;
  /** For an override that has to see a computed value: makes what stands here from the entries of that value. */
  derive: ((replaced: Entry) => Entry) | undefined = undefined;
  private byName: Map<string, Entry> | undefined = undefined;

  /** The value lies between `offset` and `end` in the layer's text. */
  constructor(
    public key: Value,
    public written: Value,
    readonly layer: Layer,
    readonly offset: number = 0,
    readonly end: number = layer.source?.text.length ?? 0,
  ) {}

  get isDictionary(): boolean {
    const { children } = this;
    if (children === undefined) return false;
    return children.length > 0 ? children.every(({ key }) => key !== null) : classOf(this.written) === "dict";
  }

  /** Whether it is a leaf whose value is known only once it is evaluated. */
  isComputed(limits: Limits): boolean {
    if (this.derive !== undefined) return true;
    return this.children === undefined && !this.layer.isData && !isConstant(this.written, limits);
  }

  /** JSON has only strings for keys, so `404` also finds `"404"`, and the reverse. */
  child(key: Value): Entry | undefined {
    return this.childWithKey(key) ?? this.childWithKey(twinOf(key));
  }

  childWithKey(key: Value): Entry | undefined {
    return key === null ? undefined : this.byName?.get(nameOf(key));
  }

  names(): Iterable<string> {
    return this.byName?.keys() ?? [];
  }

  /** Adds a child, by default in the place of the one with the same key if there is one. */
  adopt(child: Entry, position: number | undefined = this.childWithKey(child.key)?.position): void {
    const children = this.children as Entry[];
    child.parent = this;
    child.position = position ?? children.length;
    children[child.position] = child;
    if (child.key === null) return;
    this.byName ??= new Map();
    this.byName.set(nameOf(child.key), child);
  }

  /** Takes on another entry's address, the names that it sees and what it inherits. */
  standingFor({ parent, position, replaced, isReplaced, isAdded }: Entry): this {
    return Object.assign(this, { parent, position, replaced, isReplaced, isAdded });
  }

  address(): string {
    const path: (string | number)[] = [];
    for (let entry: Entry = this; entry.parent !== undefined; entry = entry.parent)
      path.push(isInt(entry.key) ? String(entry.key) : stepTo(entry.key, entry.position));
    return formatAddress(path.reverse());
  }

  place(offset: number = this.offset): Place {
    const { file, source, isSecret } = this.layer;
    const place = { file, ...source?.place(offset), address: this.address() };
    return isSecret ? { ...place, excerpt: undefined } : place;
  }
}

/** The string for an int, and the int for such a string. Null for any other key. */
export function twinOf(key: Value): Value {
  if (isInt(key)) return String(key);
  return typeof key === "string" && /^(?:0|-?[1-9]\d{0,14})$/.test(key) ? Number(key) : null;
}

/** No string holds U+0000, so other keys cannot collide with one. */
function nameOf(key: Value): string {
  return typeof key === "string"
    ? key
    : (symbolName(key) ?? `\0${writeText(key, { style: "compact", charset: "unicode" })}`);
}
