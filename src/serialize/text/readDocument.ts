import { EMPTY_DICT } from "../../model/conventions.js";
import type { Source } from "../../model/errors/Source.js";
import type { Hooks } from "../../model/hooks/hooks.js";
import { ArrayValue, type Value } from "../../model/values.js";
import { readText } from "./readText.js";
import type { TextObserver } from "./TextObserver.js";

/** Reads a text file, in the array context. */
export function readDocument(source: Source, hooks: Hooks, observer?: TextObserver): Value {
  return documentOf(readText(source, "array", hooks, observer));
}

/** A file that holds a single element without a key is that element, and an empty one is an empty dictionary. */
export function documentOf(document: Value): Value {
  if (!(document instanceof ArrayValue) || document.keys !== null || document.values.length > 1)
    return document;
  return document.values.length === 0 ? EMPTY_DICT : document.values[0];
}
