import { abridge } from "../../../model/errors/printable.js";
import { isComparison, Op } from "../../../model/operators.js";
import { hasSwallowedBackslash, quote } from "../../../model/text/spelling.js";
import type { ArrayValue } from "../../../model/values.js";
import type { SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import { type Finding, warning } from "./Finding.js";
import { meantAs } from "./refusals.js";
import { calleeOf, gapBefore, operatorOf, type Site } from "./Site.js";
import { keywordMeantBy } from "./values.js";

// Habits from YAML, INI files and the shell, which give a config another value than its writer expects.

const REST_OF_VALUE = /[^\s,\])]*/y;

function isUnquoted({ kind }: SyntaxNode): boolean {
  return kind === "word" || kind === "number" || kind === "keyword";
}

/** `pw: abc#123` */
export function cutByComment(site: Site): Finding | undefined {
  const { node, text } = site;
  if (text[node.end] !== "#" || !(isUnquoted(node) || node.kind === "reference")) return undefined;
  if (site.parent?.node.kind === "string" || site.parent?.node.kind === "reference") return undefined;
  REST_OF_VALUE.lastIndex = node.end;
  const span = { start: node.start, end: node.end + (REST_OF_VALUE.exec(text)?.[0].length ?? 0) };
  const whole = site.spelled(span);
  const quoted = isUnquoted(node) ? quote(whole, "unicode") : `"${whole}"`;
  const suggestion = abridge(quoted);
  const reason = `# starts a comment, so this is only ${abridge(site.spelled())}; put it in quotes, as ${suggestion}, or a space before the #`;
  return warning("cut_by_comment", reason, { suggestion }, span, site.isValue ? quoted : undefined);
}

/** `zip: 01234` */
export function leadingZero(site: Site): Finding | undefined {
  const { node } = site;
  const match = node.kind === "number" ? /^(-?)0+(\d.*)$/.exec(site.spelled()) : null;
  if (match === null) return undefined;
  const [spelled, sign, digits] = match;
  const [text, plain] = [abridge(spelled), abridge(sign + digits)];
  const isOctal = /^[0-7]+$/.test(digits) && digits.length > 1;
  const replacement = isOctal ? `${sign}0o${digits}` : sign + digits;
  const reason = isOctal
    ? `${text} starts with 0, so it is octal for ${node.data}; write ${replacement} if that is meant, ${plain} if not, or "${text}" for text`
    : `${text} is a number, and loses its leading zero; write ${plain}, or "${text}" for text`;
  return warning("leading_zero", reason, { text, suggestion: abridge(replacement) }, node, replacement);
}

/** `debug: no`. Where such a word is compared or passed on, it is most likely meant as text. */
export function wordAsBool(site: Site): Finding | undefined {
  const keyword = keywordMeantBy(site.bareWord ?? "");
  if (keyword === undefined || keyword === "nil") return undefined;
  const { parent, functionName } = site.result;
  if (parent?.operator !== undefined && isComparison(parent.operator)) return undefined;
  const isResult =
    parent?.node.kind !== "arguments" || functionName === "default" || functionName === "cases";
  return isResult ? meantAs(keyword, site.node) : undefined;
}

/** `dir: 'C:\temp\new'` */
export function windowsPath(site: Site): Finding | undefined {
  const { node, text } = site;
  if (node.kind !== "string" || text[node.start] === "`") return undefined;
  const content = text.slice(node.start + 1, node.end - 1);
  if (!hasSwallowedBackslash(content)) return undefined;
  const canBeRaw = node.children.length === 0 && !/`|.\\\\|\\["']/.test(content);
  const doubled = content.replace(/\\([\s\S])/g, (pair, next) => (/[\\"']/.test(next) ? pair : `\\${pair}`));
  const replacement = canBeRaw ? `\`${content}\`` : text[node.start] + doubled + text[node.start];
  const suggestion = abridge(replacement);
  const reason = `a backslash in quotes starts an escape, such as \\t for a tab; for a Windows path write ${suggestion}`;
  return warning("windows_path", reason, { suggestion }, node, replacement);
}

/** `ports: (80, 443)` */
export function listInParentheses(site: Site): Finding | undefined {
  const { node, settings } = site;
  const [parentheses] = node.wrappers;
  if (site.operator !== Op.SEQ || parentheses?.kind !== "parentheses") return undefined;
  // That is one number with a comma in it.
  if (/\d,0\d\d/.test(site.spelled())) return undefined;
  const items: SyntaxNode[] = [];
  let rest = node;
  for (
    ;
    rest === node || (operatorOf(rest) === Op.SEQ && rest.wrappers.length === 0);
    rest = rest.children[0]
  )
    items.push(rest.children[1]);
  items.push(rest);
  // Only the app's own functions can have an effect, for which a sequence is of use.
  const hasEffect = (item: SyntaxNode): boolean =>
    operatorOf(item) === Op.CALL && Object.hasOwn(settings.functions ?? {}, calleeOf(item) ?? "");
  if (items.slice(1).some(hasEffect)) return undefined;
  const asElement = (item: SyntaxNode): string =>
    item.kind === "operation" && item.wrappers.length === 0
      ? `(${site.spelled(item)})`
      : site.spelled(item.outer);
  const replacement = `[${items.reverse().map(asElement).join(", ")}]`;
  const suggestion = abridge(replacement);
  const reason = `parentheses give only their last value; a list is written ${suggestion}`;
  return warning("list_in_parentheses", reason, { suggestion }, parentheses, replacement);
}

/** `[New York, Los Angeles]`: a list with commas, in which some words have only spaces between them. */
export function wordsInList(list: Site): Finding[] | undefined {
  const { kind, data, children } = list.node;
  if (kind !== "array" || (data as ArrayValue).keys !== null) return undefined;
  if (!children.some((child) => child.kind === "word")) return undefined;
  const gaps = children.map((_, i) => (i === 0 ? "" : gapBefore(list, i)));
  if (!gaps.some((gap) => gap.includes(","))) return undefined;
  const groups: SyntaxNode[][] = [];
  for (const [i, child] of children.entries()) {
    if (/^[ \t]+$/.test(gaps[i])) groups[groups.length - 1].push(child);
    else groups.push([child]);
  }
  const isPhrase = (group: SyntaxNode[]): boolean =>
    group.length > 1 &&
    group.some((each) => each.kind === "word") &&
    group.every((each) => isUnquoted(each) && each.wrappers.length === 0);
  return groups.filter(isPhrase).map((group) => {
    const span = { start: group[0].start, end: group[group.length - 1].end };
    const replacement = `"${group.map((each) => list.spelled(each)).join(" ")}"`;
    const suggestion = abridge(replacement);
    const reason = `a space separates elements as a comma does, so these are ${group.length}; put them in quotes, as ${suggestion}, or commas between them`;
    return warning("split_words", reason, { suggestion }, span, replacement);
  });
}

/** For an unknown variable of a config, if it is named as those of the environment are. */
export function environmentHint(name: string): string | undefined {
  if (!/^[A-Z][A-Z\d_]+$/.test(name)) return undefined;
  return "the environment is visible only with --env, or with the option variables: process.env";
}
