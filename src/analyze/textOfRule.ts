import { unwrap } from "../model/hooks/handle.js";
import type { SObject } from "../SObject.js";

export function expectRule(source: string | SObject): void {
  if (typeof source !== "string") unwrap(source, "a source that is no string");
}

/** The text that offsets refer to. */
export function textOfRule(source: string | SObject): string {
  return typeof source === "string" ? source : source.to_text();
}
