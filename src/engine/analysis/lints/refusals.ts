import { decimal34 } from "../../../model/decimals.js";
import { abridge } from "../../../model/errors/printable.js";
import { isConstant } from "../../../model/isConstant.js";
import type { Limits } from "../../../model/limits/limits.js";
import { isInt, isNumeric } from "../../../model/numbers.js";
import { isComparison, Op } from "../../../model/operators.js";
import { spellReference } from "../../../model/text/spelling.js";
import { bare, Expr, Reference, type Value } from "../../../model/values.js";
import { chainedConditional } from "../../../serialize/text/hints.js";
import type { SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import { asRefusal, type Finding, warning } from "./Finding.js";
import { operatorOf, type Site } from "./Site.js";

// Text that is valid, but all but certainly does not mean what its author thinks.

/** `a ? b : c ? d : e` */
export function unbracketedChain(site: Site): Finding | undefined {
  if (site.operator !== Op.COND || !isLink(site.node.children[0])) return undefined;
  if (site.parent?.operator === Op.COND && site.index === 0 && isLink(site.node)) return undefined;
  const links = [site.node];
  for (let link = site.node.children[0]; isLink(link); link = link.children[0]) links.push(link);
  const starts = links.reverse().map((link) => link.children[2].outer.start);
  const { end } = site.node;
  const parts = starts
    .slice(0, -1)
    .map((start, i) => site.text.slice(start, i === links.length - 2 ? end : starts[i + 1]));
  const { offset } = links[1].data as Expr;
  const { reason, suggestion } = chainedConditional;
  return {
    ...asRefusal(warning("chained_conditional", reason, { suggestion }, { start: offset, end: offset + 1 })),
    fix: { from: starts[0], to: end, text: `(${parts.join("(")}${")".repeat(parts.length)}` },
  };
}

function isLink(node: SyntaxNode): boolean {
  return operatorOf(node) === Op.COND && node.wrappers.length === 0;
}

/** `$x == null` and `age == 18` */
export function comparedWord({ node, parent, index, settings }: Site): Finding | undefined {
  if (node.kind !== "word" || node.wrappers.length > 0 || index > 1) return undefined;
  if (parent?.operator === undefined || !isComparison(parent.operator)) return undefined;
  const word = node.data as string;
  if (word === "null" || word === "undefined") return asRefusal(meantAs("nil", node));
  if (!isFixed(parent.node.children[1 - index].value, settings.limits)) return undefined;
  const suggestion = referenceTo(word);
  const reason = `${abridge(word)} is a string here, so the result is always the same; did you mean ${abridge(suggestion)}? If not, put it in quotes`;
  return asRefusal(warning("bare_word", reason, { word, suggestion }, node, suggestion));
}

/** For a word that another language has as a keyword. */
export function meantAs(keyword: string, node: SyntaxNode): Finding {
  const word = node.data as string;
  const reason = `${word} is a string here; did you mean ${keyword}? If not, put it in quotes`;
  return warning("bare_word", reason, { word, suggestion: keyword }, node, keyword);
}

export function referenceTo(name: string): string {
  return spellReference(new Reference(name), "unicode");
}

/** Constants, alone or joined by operators. */
export function isFixed(value: Value, limits: Limits): boolean {
  const data = bare(value);
  if (!(data instanceof Expr)) return isConstant(value, limits);
  return data.operator < Op.SEL && data.operands.every((operand) => isFixed(operand, limits));
}

/** A float that has lost digits before decimal arithmetic gets it. */
export function inexactLiteral(site: Site): Finding | undefined {
  const { node } = site;
  if (site.settings.numbers !== "decimal" || node.kind !== "number") return undefined;
  if (!isNumeric(node.data) || isInt(node.data)) return undefined;
  const text = site.spelled();
  // A float gives back any 15 digits, unless its exponent is extreme.
  if (/x/i.test(text) || (text.length <= 16 && !/e/i.test(text))) return undefined;
  if (decimal34(text).equals(Number(text))) return undefined;
  const suggestion = `{decimal}"${abridge(text)}"`;
  const reason = `${abridge(text)} has more digits than a float holds; write ${suggestion}`;
  const replacement = node.wrappers[0]?.kind === "class" ? `"${text}"` : `{decimal}"${text}"`;
  return asRefusal(warning("inexact_literal", reason, { text, suggestion }, node, replacement));
}
