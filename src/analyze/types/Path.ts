import { isWord, quote } from "../../model/text/spelling.js";

/** A part of the variables that a rule reaches, with the parts of it that the rule reaches in turn. */
export class Path {
  /** Whether all of it is read. */
  isWhole = false;
  /** Whether the number or the keys of its elements are read. */
  isCounted = false;
  private readonly children = new Map<string | undefined, Path>();

  /** `reached` is shared by all paths of a rule, and lists them in the order of their first use. */
  constructor(
    private readonly reached: Path[] = [],
    private readonly parent?: Path,
    readonly key?: string,
  ) {}

  /** The part under a key or, without one, every element. */
  child(key?: string): Path {
    let child = this.children.get(key);
    if (child === undefined) {
      child = new Path(this.reached, this, key);
      this.children.set(key, child);
      this.reached.push(child);
    }
    return child;
  }

  /** The fewest paths that cover what is read. Each stands for everything within it. */
  list(): string[] {
    const open = new Map<Path | undefined, string>([[this, ""]]);
    const listed: string[] = [];
    for (const path of this.reached) {
      const before = open.get(path.parent);
      if (before === undefined) continue;
      const { key, children } = path;
      const name = key === undefined || isWord(key) ? key : quote(key, "unicode");
      const text = name === undefined ? `${before}[]` : before === "" ? name : `${before}.${name}`;
      if (path.isWhole || children.size === 0 || (path.isCounted && !children.has(undefined)))
        listed.push(text);
      else open.set(path, text);
    }
    return listed;
  }
}
