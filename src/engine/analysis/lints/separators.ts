import { abridge } from "../../../model/errors/printable.js";
import { Op } from "../../../model/operators.js";
import { isSymbolic } from "../../../model/values.js";
import type { SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import { declarationOf } from "../../declarations/lookUp.js";
import { asRefusal, type Finding, warning } from "./Finding.js";
import { calleeOf, gapBefore, operatorOf, type Site } from "./Site.js";

// A comma or a space that parts what was meant as one value.

const THOUSANDS = /(?<![\d.],?)-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?![\w.]|,\d)/y;
const DECIMAL_COMMA = /(?<![\d.],?)-?\d+,\d+(?![\w.]|,\d)/y;

/** Remembered, since a list is asked once for each of its numbers. */
const spacedLists = new WeakMap<SyntaxNode, boolean>();

/** `1,000` and `$price * 0,5` */
export function commaInNumber(site: Site): Finding | undefined {
  const { node, text } = site;
  if (node.kind !== "number" || text[node.end] !== "," || !site.isValue) return undefined;
  let around = site.parent;
  while (around !== undefined && around.node.end === node.end) around = around.parent;
  if (around === undefined) return undefined;
  const isSequence = around.operator === Op.SEQ;
  const thousands = matchAt(THOUSANDS, site);
  // In a list, `[1,200]` is two numbers, unless a zero or the other commas say otherwise.
  if (thousands !== undefined && (isSequence || thousands.includes(",0") || spacesItsCommas(around)))
    return withoutComma(site, thousands, thousands.replaceAll(",", ""));
  const fraction = isSequence && around !== site.parent ? matchAt(DECIMAL_COMMA, site) : undefined;
  return fraction === undefined ? undefined : withoutComma(site, fraction, fraction.replace(",", "."));
}

function matchAt(pattern: RegExp, { node, text }: Site): string | undefined {
  pattern.lastIndex = node.start;
  return pattern.exec(text)?.[0];
}

function spacesItsCommas(list: Site): boolean {
  let spaced = spacedLists.get(list.node);
  if (spaced === undefined) {
    spaced = list.node.children.some((_, i) => i > 0 && /^, +$/.test(gapBefore(list, i)));
    spacedLists.set(list.node, spaced);
  }
  return spaced;
}

function withoutComma({ node: { start } }: Site, spelled: string, number: string): Finding {
  const [text, suggestion] = [abridge(spelled), abridge(number)];
  const reason = `a comma separates values, so ${text} is not one number; write ${suggestion}, or put a space after the comma`;
  return warning(
    "split_number",
    reason,
    { text, suggestion },
    { start, end: start + spelled.length },
    number,
  );
}

/** `f($n -1)` */
export function minusStartsElement(list: Site): Finding[] | undefined {
  const { kind, children } = list.node;
  if (kind !== "arguments" && kind !== "array") return undefined;
  const findings: Finding[] = [];
  let hasCommas: boolean | undefined;
  for (let i = 1; i < children.length; i++) {
    const [before, element] = [children[i - 1], children[i]];
    if (element.key !== undefined || list.text[element.outer.start] !== "-") continue;
    if (!/^[ \t]+$/.test(list.spelled({ start: before.outer.end, end: element.outer.start }))) continue;
    hasCommas ??= children.some((_, at) => at > 0 && gapBefore(list, at).includes(","));
    // Without commas, `max(1 -2)` and `[$x -1]` are a style. So are words, as in `[run -v, stop]`.
    const computed = isSymbolic(before.data);
    const meantAsOne =
      kind === "arguments"
        ? computed || (hasCommas && before.kind === "number")
        : computed && element.kind === "number" && (hasCommas || before.key !== undefined);
    if (meantAsOne) findings.push(subtraction(list, before, element));
  }
  return findings;
}

function subtraction(list: Site, before: SyntaxNode, element: SyntaxNode): Finding {
  const { start, end } = element.outer;
  const text = abridge(list.spelled(element.outer));
  const inArguments = list.node.kind === "arguments";
  const difference = `${list.spelled(before.outer)} - ${list.text.slice(start + 1, end)}`;
  const replacement = inArguments ? difference : `(${difference})`;
  const suggestion = abridge(replacement);
  const reason = `${text} after a space is ${inArguments ? "an argument" : "an element"} of its own; to subtract, write ${suggestion}, or else put a comma before it`;
  const finding = warning("split_subtraction", reason, { text, suggestion }, { start, end: start + 1 });
  return { ...finding, to: end, fix: { from: before.outer.start, to: end, text: replacement } };
}

/** Operators of other languages, and how we say them. */
export const OPERATOR_WORDS: ReadonlyMap<string, (left: string, right: string) => string> = new Map([
  ["in", (left: string, right: string) => `${left}.in(${right})`],
  ["and", (left: string, right: string) => `${left} && ${right}`],
  ["or", (left: string, right: string) => `${left} || ${right}`],
]);

/** `$l.any($it in $m)` and `[a: $x in $m]`, where the word is an element between two others. */
export function operatorWord(site: Site): Finding | undefined {
  const { node, parent, index } = site;
  const spell = OPERATOR_WORDS.get(site.bareWord ?? "");
  const inArray = parent?.node.kind === "array";
  if (spell === undefined || !(inArray || parent?.node.kind === "arguments")) return undefined;
  const [left, right] = [parent.node.children[index - 1], parent.node.children[index + 1]];
  if (left === undefined || right === undefined || node.key || right.key) return undefined;
  if (![left, right].some(({ data }) => isSymbolic(data))) return undefined;
  const gaps = gapBefore(parent, index) + gapBefore(parent, index + 1);
  if (gaps.includes(",")) return undefined;
  // `[run $job in $folder]` is a list of words.
  if (inArray && (gaps.includes("\n") || parent.node.children.some(isOtherWord))) return undefined;
  const word = node.data as string;
  const isTight =
    left.wrappers.length > 0 || (left.kind !== "number" && (operatorOf(left) ?? Op.SEL) >= Op.SEL);
  const expression = spell(site.spelled(left.outer), site.spelled(right.outer));
  const text = inArray ? `(${expression})` : expression;
  const clear = isTight || word !== "in";
  const suggestion = clear ? abridge(text) : "$x.in($list)";
  const reason = `there is no operator ${word}, so this is ${inArray ? "an element" : "an argument"} of its own; write ${suggestion}`;
  const found = warning("bare_word", reason, { word, suggestion }, node);
  const finding = clear ? { ...found, fix: { from: left.outer.start, to: right.outer.end, text } } : found;
  // A loop takes no further arguments, so its call is bound to fail.
  const declaration = inArray
    ? undefined
    : site.call && declarationOf(calleeOf(site.call.node) ?? "", site.settings);
  const isLoop = declaration?.signatures[0].parameters.some(({ element }) => element !== undefined);
  return isLoop ? asRefusal(finding) : finding;
}

function isOtherWord({ kind, key, data }: SyntaxNode): boolean {
  return kind === "word" && key === undefined && !OPERATOR_WORDS.has(data as string);
}
