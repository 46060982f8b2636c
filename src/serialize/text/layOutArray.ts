import { isNumeric } from "../../model/numbers.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";

export const INDENT = "  ";
export const LINE_WIDTH = 80;

/** The pretty form of what stands between an array's brackets. The first is at `column` of a line with `indent`. */
export function layOutArray(
  array: ArrayValue,
  elements: readonly string[],
  indent: string,
  column: number,
): string {
  let width = column;
  for (const element of elements) width += element.length + 2;
  const holdsRecords = elements.length > 1 && array.values.some(isRecord);
  if (
    elements.length === 0 ||
    (width <= LINE_WIDTH && !holdsRecords && !elements.some((element) => element.includes("\n")))
  ) {
    return elements.join(", ");
  }
  const inner = indent + INDENT;
  const numbers = array.keys === null && array.values.every(isNumeric);
  const lines = numbers ? fillLines(elements, LINE_WIDTH - inner.length) : elements;
  let text = "";
  // Appending leaves the nested text uncopied, where `join` would copy it again at every level.
  for (const line of lines) text += `\n${inner}${line}`;
  return `${text}\n${indent}`;
}

function isRecord(value: Value): boolean {
  const data = bare(value);
  return data instanceof ArrayValue && data.keys !== null;
}

function fillLines(elements: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let line = elements[0];
  for (const element of elements.slice(1)) {
    if (line.length + element.length + 3 <= width) line += `, ${element}`;
    else {
      lines.push(`${line},`);
      line = element;
    }
  }
  lines.push(line);
  return lines;
}
