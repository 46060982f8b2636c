import { findBinding } from "../../engine/analysis/scopes.js";
import { abridge } from "../../model/errors/printable.js";
import { isInt } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, Expr, Reference, type Value } from "../../model/values.js";
import { pathExpressionOf, targetOf } from "../../StdEnv/referencePaths.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { elementsOf } from "../types/parts.js";
import { ANY, constant, isContainer, readWhole, STRING, without } from "../types/Type.js";
import type { Inference } from "./Inference.js";
import { type Context, computed, type Inferred, type Step } from "./Inferred.js";
import { selectIndex, selectKey } from "./selections.js";
import { reportVariable } from "./unknownNames.js";

/** A key, or the bounds of an index or a slice. */
type Written = { readonly key: Value } | { readonly bounds: readonly Value[] };

/** What follows `$db` in `"$db.host"`. */
const PATH_AS_TEXT = /(?:\.[A-Za-z_]\w*|\[-?\d+\])+/y;

export function inferReference(
  node: SyntaxNode,
  context: Context,
  isOptional: boolean,
  inference: Inference,
): Inferred {
  const inner = node.children.map((child) => inference.infer(child, context));
  const route = routeOf(node.data as Reference, inference);
  if (route === undefined) {
    // Its name is put together when the rule runs, so it may be any variable.
    for (const { type } of [...inner, { type: elementsOf(inference.variables(context).type) }])
      readWhole(type);
    return computed(ANY, node, context);
  }
  if (inference.text[node.start + 1] !== "{")
    return inferName(route.variable, node, node, context, isOptional, inference);

  // The tree has no nodes for the parts of `${a.b[0]}`, so each is looked for in the text, after the one before.
  const text = inference.text.slice(node.start, node.end);
  let at = 2;
  const spanOf = (spelled: string): Span => {
    const found = text.indexOf(spelled, at);
    if (found === -1) return node;
    at = found + spelled.length;
    const quotes = Number(/["']/.test(text[at]) && text[found - 1] === text[at]);
    return { start: node.start + found - quotes, end: node.start + at + quotes };
  };
  const partOf = (value: Value): Inferred => {
    if (typeof value === "string") return computed(constant(value), spanOf(value), context);
    if (isInt(value)) return computed(constant(Number(value)), spanOf(String(value)), context);
    const isIt = ({ data, start }: SyntaxNode): boolean =>
      value instanceof Reference && start >= node.start + at && (data as Reference).name === value.name;
    const found = inner[node.children.findIndex(isIt)];
    if (found !== undefined) at = found.span.end - node.start;
    return found ?? computed(ANY, node, context);
  };
  const name = spanOf(route.variable);
  let whole = inferName(
    route.variable,
    name,
    route.steps.length > 0 ? name : node,
    context,
    isOptional,
    inference,
  );
  for (const [i, written] of route.steps.entries()) {
    if (!isOptional) whole = inference.problems.present(whole);
    const parts = ("key" in written ? [written.key] : written.bounds).map(partOf);
    const end = node.start + at + Number(text[at] === "]");
    const span = i === route.steps.length - 1 ? node : { start: name.start, end };
    const step: Step = { whole, span, context, isOptional, isInBraces: true };
    whole = "key" in written ? selectKey(step, parts[0], inference) : selectIndex(step, parts, inference);
  }
  return whole;
}

/** Undefined if the variable's name is computed. */
function routeOf(
  reference: Reference,
  { prepared }: Inference,
): { variable: string; steps: Written[] } | undefined {
  const { hooks } = prepared.settings;
  if (typeof reference.name === "string") {
    const { variable, path } = targetOf(reference.name, hooks);
    const steps = path.map((step) =>
      step.kind === "key"
        ? step
        : { bounds: step.kind === "index" ? [step.index] : [step.lower, step.upper] },
    );
    return { variable, steps };
  }
  const steps: Written[] = [];
  let rest: Value | undefined = pathExpressionOf(reference, hooks);
  for (; rest instanceof Expr; rest = rest.operands[0]) {
    const part = rest.operands[1];
    steps.push(rest.operator === Op.SEL ? { key: part } : { bounds: (bare(part) as ArrayValue).values });
  }
  return rest instanceof Reference && typeof rest.name === "string"
    ? { variable: rest.name, steps: steps.reverse() }
    : undefined;
}

/** `spelled` is where the name stands, with its `$` unless it is within braces. */
function inferName(
  name: string,
  spelled: Span,
  span: Span,
  context: Context,
  isOptional: boolean,
  inference: Inference,
): Inferred {
  const binding = findBinding(context.scope, name);
  const bound = binding && inference.bound.get(binding);
  if (bound !== undefined) return bound(span, context);
  const step: Step = { whole: inference.variables(context), span, context, isOptional };
  const key = computed(constant(name), spelled, context);
  return selectKey(step, key, inference, () => reportVariable(name, spelled, step, inference));
}

/** A string with references. */
export function inferTemplate(node: SyntaxNode, context: Context, inference: Inference): Inferred {
  for (const child of node.children) {
    const { type } = inference.infer(child, context);
    readWhole(type);
    PATH_AS_TEXT.lastIndex = child.end;
    const path = PATH_AS_TEXT.exec(inference.text)?.[0];
    const { members } = without(type, "nil");
    const spelled = inference.text.slice(child.start, child.end);
    if (path === undefined || members.length === 0 || !members.every(isContainer) || !/^\$\w+$/.test(spelled))
      continue;
    const meant = `\${${spelled.slice(1)}${path}}`;
    const message = `in a string, the reference ${abridge(spelled)} ends before ${abridge(path)}; write ${abridge(meant)}`;
    inference.problems.report(
      "warning",
      "path_in_text",
      message,
      { start: child.start, end: child.end + path.length },
      meant,
    );
  }
  return computed(STRING, node, context);
}
