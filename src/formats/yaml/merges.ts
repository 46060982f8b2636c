import { isScalar, type ParsedNode } from "yaml";
import { newError } from "../../model/errors/SObjectError.js";
import { ArrayValue, bare, classOf, type Value } from "../../model/values.js";
import { writeText } from "../../serialize/text/writeText.js";
import type { Member, Part } from "./Part.js";

export function isMergeKey(key: ParsedNode): boolean {
  return isScalar(key) && key.source === "<<" && key.type === "PLAIN" && key.tag === undefined;
}

/** The entries that the value of `<<` offers, those that win first. */
export function mergedMembers(part: Part): Member[] {
  const mappings =
    isMapping(part) || !(part.value instanceof ArrayValue)
      ? [part]
      : part.members.map((member) => member.part);
  if (mappings.every(isMapping)) return mappings.flatMap(({ members }) => members);
  const expected = "a mapping, or a list of mappings";
  throw newError("syntax", `the merge key << takes ${expected}`, { expected });
}

function isMapping({ value }: Part): boolean {
  const data = bare(value);
  return data instanceof ArrayValue && (data.keys !== null || classOf(value) === "dict");
}

/** A string that is the same exactly for equal keys. */
export function identityOf(key: Value): string {
  return typeof key === "string" ? ` ${key}` : writeText(key, { style: "compact", charset: "unicode" });
}
