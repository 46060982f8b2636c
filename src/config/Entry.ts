import { symbolName } from "../model/arrays/Keys.js";
import type { Place } from "../model/errors/SObjectError.js";
import { formatAddress, stepTo } from "../model/errors/Trail.js";
import type { Value } from "../model/values.js";
import { writeText } from "../serialize/text/writeText.js";
import type { Layer } from "./layers.js";

/** One place in the merged config. It is a container of entries if an array was written there, and else a leaf. */
export class Entry {
  parent: Entry | undefined = undefined;
  position = 0;
  children: Entry[] | undefined = undefined;
  private byName: Map<string, Entry> | undefined = undefined;

  /** `offset` is where the value starts in the layer's text. */
  constructor(
    readonly key: Value,
    public written: Value,
    readonly layer: Layer,
    readonly offset: number,
  ) {}

  child(key: Value): Entry | undefined {
    return key === null ? undefined : this.byName?.get(nameOf(key));
  }

  names(): Iterable<string> {
    return this.byName?.keys() ?? [];
  }

  /** Adds a child, in the place of the one with the same key if there is one. */
  adopt(child: Entry): void {
    const children = this.children as Entry[];
    child.parent = this;
    child.position = this.child(child.key)?.position ?? children.length;
    children[child.position] = child;
    if (child.key === null) return;
    this.byName ??= new Map();
    this.byName.set(nameOf(child.key), child);
  }

  address(): string {
    const path: (string | number)[] = [];
    for (let entry: Entry = this; entry.parent !== undefined; entry = entry.parent)
      path.push(stepTo(entry.key, entry.position));
    return formatAddress(path.reverse());
  }

  place(offset: number = this.offset): Place {
    return { file: this.layer.file, ...this.layer.source?.place(offset), address: this.address() };
  }
}

/** No string holds U+0000, so other keys cannot collide with one. */
function nameOf(key: Value): string {
  return typeof key === "string"
    ? key
    : (symbolName(key) ?? `\0${writeText(key, { style: "compact", charset: "unicode" })}`);
}
