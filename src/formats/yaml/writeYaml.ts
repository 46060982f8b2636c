import { ArrayValue, Classed, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { withoutClass, writeElements } from "../plainer.js";
import { DEFAULT_STYLE, type Plain, type Style, spellCompact } from "./layOut.js";
import { toPlain } from "./toPlain.js";

export function writeYaml(value: Value, context: WriteContext, sequence: boolean): string {
  const write = (document: Value): string =>
    `${documentLines(toPlain(document, context), DEFAULT_STYLE).join("\n")}\n`;
  if (!sequence) return write(value);
  const list = value instanceof Classed ? withoutClass(value, context) : value;
  if (!(list instanceof ArrayValue) || list.keys !== null)
    throw context.refusal("anything but a list as a sequence of documents");
  return writeElements(list, context, write).join("---\n");
}

export function documentLines(value: Plain, style: Style): string[] {
  const { head, body } = spellCompact(value, style, "");
  return [head, ...body];
}
