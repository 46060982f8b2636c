import { effectiveIndex } from "../../address/operations.js";
import type { Path } from "../../address/Path.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { newError } from "../../model/errors/SObjectError.js";
import { isInt } from "../../model/numbers.js";
import { argumentsOf } from "../functions.js";
import type { ConfigTree, Override } from "../tree/ConfigTree.js";
import { Entry } from "../tree/Entry.js";
import { deferred } from "../tree/merge.js";
import type { Layer } from "./Layer.js";

/** Lays a layer over the entry at a path, and makes the dictionaries on the way that are missing. */
export function setAt(path: Path, layer: Layer): Override {
  const file = layer.file as string;
  const set = (entry: Entry, level: number, tree: ConfigTree): Entry => {
    if (level === path.length) return tree.over(entry, layer);
    const isEmpty =
      entry.written === null || argumentsOf(entry.written, "unset", tree.settings) !== undefined;
    if (entry.derive !== undefined || (!isEmpty && entry.isComputed(tree.settings.limits)))
      return deferred(entry, file, (value) => set(value, level, tree));
    const container = isEmpty ? tree.over(entry, { value: EMPTY_DICT, file }) : entry;
    const step = path[level];
    const { children = [] } = container;
    const index = step.kind === "index" ? effectiveIndex(step.index, children.length) : -1;
    const child = step.kind === "key" ? container.child(step.key) : children[index];
    if (child !== undefined) container.adopt(set(child, level + 1, tree), child.position);
    else if (step.kind === "key" && (container.isDictionary || container.children?.length === 0)) {
      const isAmongStrings = typeof children[0]?.key === "string";
      const place = new Entry(isAmongStrings && isInt(step.key) ? String(step.key) : step.key, null, layer);
      place.parent = container;
      const added = tree.build(level + 1 === path.length ? layer : { value: EMPTY_DICT, file }, place);
      added.isAdded = true;
      container.adopt(added);
      if (level + 1 < path.length) set(added, level + 1, tree);
    } else throw noPlace(container, step, file);
    return container;
  };
  return (root, tree) => set(root, 0, tree);
}

function noPlace(entry: Entry, step: Path[number], file: string): Error {
  const text = entry.address();
  let cause = `${text} has no element there`;
  if (step.kind === "slice") cause = "a slice cannot be set; to add to a list, set it to (inherited() ~ [x])";
  else if (entry.children === undefined) cause = `${text} is neither a dictionary nor a list`;
  else if (step.kind === "key")
    cause = `${text} is a list, so write a position, as in ${text}[${isInt(step.key) ? step.key : 0}]`;
  return newError("no_such_place", cause, { text }, { file });
}
