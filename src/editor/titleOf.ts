import type { Fix } from "../engine/analysis/lints/Finding.js";
import { abridge } from "../model/errors/printable.js";

/** The label of a fix in a menu or on a button. */
export function titleOf({ from, to, text }: Fix, source: string): string {
  if (text === "") return `Delete ${abridge(source.slice(from, to))}`;
  return text === " " ? "Use an ordinary space" : `${from === to ? "Insert" : "Change to"} ${abridge(text)}`;
}
