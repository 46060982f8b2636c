import { nativeClassOf } from "../../../interpreter/NativeClass.js";
import { abridge } from "../../../model/errors/printable.js";
import { isConstant } from "../../../model/isConstant.js";
import { Op, type Operator } from "../../../model/operators.js";
import { bare, type Expr, type Value } from "../../../model/values.js";
import { truthOf } from "../../../StdEnv/truth.js";
import type { Span } from "../../../serialize/text/SyntaxNode.js";
import type { Settings } from "../../options.js";
import { callOf } from "../calls.js";
import { findBinding, matchCall } from "../scopes.js";
import { asRefusal, type Finding, warning } from "./Finding.js";
import { referenceTo } from "./refusals.js";
import { operatorOf, type Site } from "./Site.js";
import { keywordMeantBy } from "./values.js";

// A test is a value of which only the truth is used. One that is constant decides nothing.

/** The operands or arguments of an expression that are tests. */
export function testsIn(expression: Expr, settings: Settings): readonly Value[] {
  const { operator, operands } = expression;
  if (operator !== Op.CALL) return operands.filter((_, i) => isTestOperand(operator, i));
  const call = callOf(expression);
  if (mayBeQuery(call.name, settings)) return [];
  const args = matchCall(call, settings, undefined)?.args ?? [];
  return args.filter(({ parameter }) => parameter.isTest).map(({ written }) => written);
}

export function isTestOperand(operator: Operator | undefined, index: number): boolean {
  return operator === Op.COND
    ? index === 0
    : operator === Op.NOT || operator === Op.AND || operator === Op.OR;
}

export function decidesNothing(test: Value, settings: Settings): boolean {
  return typeof bare(test) !== "boolean" && isConstant(test, settings.limits);
}

export function constantTest(site: Site): Finding | undefined {
  const { node, parent, index, settings } = site;
  const isTest = site.argument?.parameter.isTest ?? isTestOperand(parent?.operator, index);
  if (
    !isTest ||
    !decidesNothing(node.value, settings) ||
    (site.argument && mayBeQuery(site.functionName, settings))
  )
    return undefined;
  const word = site.bareWord;
  if (word === undefined) return otherConstant(site);
  const element = findBinding(site.scope, word) ? undefined : elementAround(site);
  const finding = wordAsTest(word, node, element);
  return isOneExpression(site) ? finding : { ...finding, refusedWith: word };
}

/** `$db.find(users)` may be a method of one of the app's classes, for which a constant is no test. */
function mayBeQuery(name: Value | undefined, settings: Settings): boolean {
  if (name !== "find" && name !== "count") return false;
  return [...settings.hooks.env.classEnv.values()].some((classEnv) => !nativeClassOf(classEnv));
}

/** `element` is the name that a loop around the word binds. */
export function wordAsTest(word: string, span: Span, element?: string): Finding {
  const variable = referenceTo(word);
  const keyword = keywordMeantBy(word);
  const suggestion = keyword ?? (element === undefined ? variable : `${referenceTo(element)}.${word}`);
  const meant = abridge(suggestion) + (element === undefined || keyword ? "" : ` or ${abridge(variable)}`);
  const reason = `${abridge(word)} is a string here, so this test is always true; did you mean ${meant}?`;
  return warning("bare_word", reason, { word, suggestion }, span, suggestion);
}

/** What the warning about a word as a test becomes, once a variable of that name is known. */
export function missingDollar({ refusedWith: word = "", from, to }: Finding): Finding {
  const suggestion = referenceTo(word);
  const reason = `${abridge(word)} is a string here, so this test is always true; write ${abridge(suggestion)} for the variable`;
  return asRefusal(warning("bare_word", reason, { word, suggestion }, { start: from, end: to }, suggestion));
}

export function constantAsTest(value: Value, spelled: string, span: Span, advice?: string): Finding {
  const text = abridge(spelled);
  const truth = String(truthOf(value));
  const suggestion = advice ?? `compare something with it, or write ${truth}`;
  return warning(
    "constant_test",
    `${text} as a test is always ${truth}; ${suggestion}`,
    { text, suggestion },
    span,
  );
}

function otherConstant(site: Site): Finding {
  const { node, parent, index } = site;
  const spelled = site.spelled(node.outer);
  const found = (advice?: string): Finding => constantAsTest(node.value, spelled, node.outer, advice);
  if (site.argument?.parameter.element !== undefined)
    return found(
      `compare the element with it, as in ${referenceTo(site.scope?.name ?? "it")} == ${abridge(spelled)}`,
    );
  if (index !== 1 || (parent?.operator !== Op.OR && parent?.operator !== Op.AND)) return found();
  let [before] = parent.node.children;
  while (operatorOf(before) === parent.operator) before = before.children[1];
  const operator = operatorOf(before);
  if (operator === Op.EQ || operator === Op.NE) {
    const text = `${site.spelled(before.children[0].outer)} ${operator === Op.EQ ? "==" : "!="} ${spelled}`;
    const finding = found(`repeat the comparison: ${abridge(text)}`);
    return { ...finding, fix: { from: finding.from, to: finding.to, text } };
  }
  if (parent.operator === Op.AND) return found();
  return found(
    `|| gives a bool, so for a fallback write default(${abridge(site.spelled(before.outer))}, ${abridge(spelled)})`,
  );
}

function elementAround(site: Site): string | undefined {
  for (let inner: Site | undefined = site; inner !== undefined; inner = inner.parent)
    if (inner.argument?.parameter.element !== undefined) return inner.scope?.name;
  return undefined;
}

/** Whether the text is all within one pair of parentheses, as the writer writes it, with its strings unquoted. */
function isOneExpression(site: Site): boolean {
  let root = site;
  while (root.parent !== undefined) root = root.parent;
  const { kind, start, end, children } = root.node;
  // A file that holds one value is an array without brackets around it.
  const isFile = kind === "array" && end === site.text.length && site.text[start] !== "[";
  const whole = isFile && children.length === 1 && children[0].key === undefined ? children[0] : root.node;
  return whole.wrappers.some((wrapper) => wrapper.kind === "parentheses");
}
