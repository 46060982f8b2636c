import { effectiveIndex } from "../../address/operations.js";
import type { Path, Step } from "../../address/Path.js";
import { warn } from "../../engine/options.js";
import { EMPTY_ARRAY } from "../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { isInt, isNumeric } from "../../model/numbers.js";
import { quote } from "../../model/text/spelling.js";
import { classOf, isText, type Value } from "../../model/values.js";
import { argumentsOf } from "../functions.js";
import type { ConfigTree, Override } from "../tree/ConfigTree.js";
import { Entry } from "../tree/Entry.js";
import { deferred } from "../tree/merge.js";
import type { Layer } from "./Layer.js";

/** Lays a layer over the entry at a path, and makes the dictionaries on the way that are missing. */
export function setAt(path: Path, layer: Layer): Override {
  return (root, tree) => new Setting(path, layer, tree).setIn(root, 0);
}

class Setting {
  private readonly file: string;

  constructor(
    private readonly path: Path,
    private readonly layer: Layer,
    private readonly tree: ConfigTree,
  ) {
    this.file = layer.file as string;
  }

  /** What stands in the place of the entry that the first `level` steps lead to. */
  setIn(entry: Entry, level: number): Entry {
    const { tree, file } = this;
    if (level === this.path.length) return this.set(entry);
    const isNothing =
      entry.written === null || argumentsOf(entry.written, "unset", tree.settings) !== undefined;
    if (entry.derive !== undefined || (!isNothing && entry.isComputed(tree.settings.limits)))
      return deferred(entry, file, (value) => this.setIn(value, level));
    const container = isNothing ? tree.over(entry, { value: EMPTY_DICT, file }) : entry;
    const step = this.path[level];
    const { children = [] } = container;
    const index = step.kind === "index" ? effectiveIndex(step.index, children.length) : -1;
    const child = step.kind === "key" ? container.child(step.key) : children[index];
    if (child !== undefined) container.adopt(this.setIn(child, level + 1), child.position);
    else if (step.kind === "key" && (container.isDictionary || container.children?.length === 0))
      this.add(container, step.key, level);
    else throw noPlace(container, step, file);
    return container;
  }

  private set(entry: Entry): Entry {
    const { layer, tree, file } = this;
    if (isNumeric(layer.value) && isText(entry.written)) {
      const suggestion = `"${abridge(layer.source?.text ?? "")}"`;
      const reason = `a number replaces a string; to keep a string write ${suggestion}, and for the number (only(…))`;
      warn(newError("number_for_string", reason, { suggestion }, { file }), tree.settings);
    }
    return tree.over(entry, layer);
  }

  private add(container: Entry, key: Value, level: number): void {
    const { layer, tree, file } = this;
    this.warnOfDottedKey(container, level);
    const isAmongStrings = typeof container.children?.[0]?.key === "string";
    const place = new Entry(isAmongStrings && isInt(key) ? String(key) : key, null, layer);
    place.parent = container;
    const isLast = level + 1 === this.path.length;
    const added = tree.build(isLast ? layer : { value: EMPTY_DICT, file }, place);
    added.isAdded = true;
    // The class `dict` only marks emptiness.
    if (classOf(container.written) === "dict") container.written = EMPTY_ARRAY;
    container.adopt(added);
    if (!isLast) this.setIn(added, level + 1);
  }

  private warnOfDottedKey(container: Entry, level: number): void {
    const names = this.path.slice(level).map((step) => (step.kind === "key" ? String(step.key) : ""));
    const dotted = names.map((_, i) => names.slice(0, i + 1).join(".")).find((name) => container.child(name));
    if (dotted === undefined) return;
    const suggestion = `.${abridge(quote(dotted, "unicode"))}`;
    const reason = `each dot starts a key, so this makes a new entry; the one with dots is ${suggestion}`;
    warn(newError("dotted_key", reason, { suggestion }, { file: this.file }), this.tree.settings);
  }
}

function noPlace(entry: Entry, step: Step, file: string): SObjectError {
  const text = entry.address();
  let cause = `${text} has no element there`;
  if (step.kind === "slice") cause = "a slice cannot be set; to add to a list, set it to (inherited() ~ [x])";
  else if (entry.children === undefined) cause = `${text} is neither a dictionary nor a list`;
  else if (step.kind === "key")
    cause = `${text} is a list, so write a position, as in ${text}[${isInt(step.key) ? step.key : 0}]`;
  return newError("no_such_place", cause, { text }, { file });
}
