import { Decimal } from "decimal.js";
import { abridge, printable } from "../../model/errors/printable.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { isBytes, isDate, isMap, isSet } from "../../model/js/kinds.js";
import { numberText } from "../../model/numbers.js";
import { isWord, quote } from "../../model/text/spelling.js";
import { SObject } from "../../SObject.js";
import type { Step } from "./Step.js";

/** What the text of a step needs beyond its public members. */
export interface Layout {
  /** A constant, whose line would only repeat its text. */
  readonly isLiteral: boolean;
  /** Its key, as a value of `let` or of a dictionary. */
  readonly name: string | undefined;
  /** Its value is beyond the limits. */
  readonly isTooLarge: boolean;
}

const MAX_TEXT = 100;
/** Of a container's elements: about as many characters, and so many levels. */
const MAX_VALUE = 80;
const MAX_DEPTH = 2;

export function stepText(root: Step, layoutOf: (step: Step) => Layout): string {
  const lines: string[] = [];
  const write = (step: Step, indent: string, isDecisive: boolean): void => {
    const { name, isTooLarge } = layoutOf(step);
    const text = abridge(step.text.slice(0, 10 * MAX_TEXT).replace(/\s+/g, " "), MAX_TEXT);
    const outcome = isTooLarge ? "too large to show" : outcomeOf(step);
    lines.push(
      printable(
        `${indent}${name === undefined ? "" : `${name}: `}${text} → ${outcome}${isDecisive ? " (decides)" : ""}`,
      ),
    );
    if (!step.skipped) writeChildren(step, `${indent}  `);
  };
  const writeChildren = (step: Step, indent: string): void => {
    for (const child of step.children) {
      const { element } = child;
      const { isLiteral } = layoutOf(child);
      const isDecisive = child.decisive === true;
      if (element) {
        lines.push(
          printable(
            `${indent}element ${valueText(element.key)}: ${valueText(element.value)}${isDecisive ? " (decides)" : ""}`,
          ),
        );
        if (!isLiteral) write(child, `${indent}  `, false);
      } else if (!isLiteral) write(child, indent, isDecisive);
    }
    if (step.omitted)
      lines.push(`${indent}… and ${step.omitted} more ${step.omitted === 1 ? "element" : "elements"}`);
  };
  write(root, "", false);
  return lines.join("\n");
}

function outcomeOf({ skipped, error, children, value }: Step): string {
  if (skipped) return "skipped";
  if (error === undefined) return value === undefined ? "missing" : valueText(value);
  if (children.some((child) => child.error !== undefined)) return "fails";
  return `fails: ${error instanceof SObjectError ? error.reason : error.message}`;
}

/** Plain JS as a rule would write it, cut short. */
function valueText(value: unknown, depth: number = 0): string {
  if (value === null || value === undefined) return "nil";
  if (typeof value === "string") return quote(abridge(value), "unicode");
  if (typeof value === "number") return numberText(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || Decimal.isDecimal(value)) return abridge(String(value));
  if (isDate(value)) return value.toJSON() ?? "an invalid time";
  if (isBytes(value)) return `${value.length} bytes`;
  if (value instanceof SObject) return abridge(value.to_text());
  const isList = Array.isArray(value) || isSet(value);
  const [keys, values] = entriesOf(value);
  if (values.length > 0 && depth >= MAX_DEPTH) return "[…]";
  const texts: string[] = [];
  for (let i = 0, length = 0; i < values.length && length < MAX_VALUE >> depth; i++) {
    const key = keys?.[i];
    const name = isList
      ? ""
      : `${typeof key === "string" && isWord(key) ? abridge(key) : valueText(key, MAX_DEPTH)}: `;
    texts.push(name + valueText(values[i], depth + 1));
    length += texts[i].length + 2;
  }
  if (texts.length < values.length) texts.push(`… ${values.length - texts.length} more`);
  return `[${texts.join(", ")}]`;
}

/** The keys of a container of plain JS, unless it is a list, and its values. */
export function entriesOf(
  container: object,
): [keys: readonly unknown[] | undefined, values: readonly unknown[]] {
  if (Array.isArray(container)) return [undefined, container];
  if (isSet(container)) return [undefined, [...container]];
  return isMap(container)
    ? [[...container.keys()], [...container.values()]]
    : [Object.keys(container), Object.values(container)];
}
