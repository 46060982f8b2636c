import { callOf, isQuote, takesFor } from "../../engine/analysis/calls.js";
import { Binding, matchCall, parametersFor } from "../../engine/analysis/scopes.js";
import { describeParameters } from "../../engine/declarations/describe.js";
import { declarationOf } from "../../engine/declarations/lookUp.js";
import { functionNames } from "../../engine/functions/index.js";
import { appFunctionOf } from "../../engine/runtime/appFunctions.js";
import { unknownFunction } from "../../engine/runtime/failures.js";
import { nearest } from "../../model/errors/nearest.js";
import type { Expr } from "../../model/values.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { ANY, isUnknown, mayBe, readWhole } from "../types/Type.js";
import { applyFunction } from "./applications.js";
import { bindValue } from "./bindings.js";
import { CLASS_METHODS } from "./classMethods.js";
import type { Inference } from "./Inference.js";
import { type Context, computed, type Inferred } from "./Inferred.js";
import type { Overload } from "./overloads.js";

/** A method of the first argument's class comes first, then the app's function, then the built-in one. */
export function inferCall(node: SyntaxNode, context: Context, inference: Inference): Inferred {
  const { prepared, problems, called } = inference;
  const call = callOf(node.data as Expr);
  const [callee, list] = node.children;
  const nameNode = call.isMethod ? callee.children[1] : callee;
  const nodes = call.isMethod ? [callee.children[0], ...list.children] : list.children;
  const { name } = call;
  if (typeof name !== "string" || isQuote(call)) {
    const selector = inference.infer(nameNode, context);
    readWhole(selector.type);
    if (!call.isMethod && !isUnknown(selector.type))
      problems.report(
        "error",
        "bad_operands",
        `${problems.spell(callee)} is no function; is an operator missing?`,
        node,
      );
    inferLoosely(isQuote(call) ? nodes.slice(0, 1) : nodes, undefined, context, inference);
    return computed(ANY, node, context);
  }
  called.set(name, Math.min(nameNode.start, called.get(name) ?? Infinity));
  const described = prepared.signatures.get(name);
  const declaration = described ? undefined : declarationOf(name, prepared.settings);
  const match = declaration && matchCall(call, prepared.settings, context.scope);
  let target: Inferred | undefined;
  if (nodes.length > 0 && nodes[0].key === undefined)
    target = match?.args[0].parameter.forgiving
      ? inference.inferOptional(nodes[0], context)
      : inference.infer(nodes[0], context);
  const isOnTime = target !== undefined && (isUnknown(target.type) || mayBe(target.type, "time"));
  // Beside a function of the same name, a method counts only where it may be meant.
  const methods = isOnTime || name !== "split" ? CLASS_METHODS.get(name) : undefined;
  const overloads = [...(described ?? declaration?.signatures ?? []), ...(methods ?? [])].flatMap(
    (signature): Overload[] => {
      const parameters = parametersFor(call.args, signature);
      return parameters ? [{ signature, parameters }] : [];
    },
  );
  const isApps = !described && !declaration && appFunctionOf(prepared.settings, name) !== undefined;
  const mayBeMethod = target !== undefined && prepared.hasOwnClasses && mayBe(target.type, "any");
  if (overloads.length > 0 && !isApps) {
    const { isMethod } = call;
    return applyFunction({ name, span: node, isMethod, nodes, target, overloads, match, context }, inference);
  }
  const signatures = described ?? declaration?.signatures ?? methods;
  if (isApps)
    for (const [i, each] of nodes.entries())
      readWhole(((i === 0 && target) || inference.infer(each, context)).type);
  else inferLoosely(nodes, target, context, inference);
  if (isApps || mayBeMethod) return computed(ANY, node, context);
  if (signatures === undefined) reportUnknown(name, nameNode, inference);
  else if (!inference.isLinted(list)) {
    const takes = declaration ? takesFor(declaration, call.args) : describeParameters(signatures);
    const names = signatures.flatMap(({ parameters }) =>
      parameters.filter(({ keyed }) => keyed).map((each) => each.name),
    );
    reportArguments(`${name}() takes ${takes}`, node, nodes, names, inference);
  }
  return computed(ANY, node, context);
}

/** The arguments of a call that has no meaning. Any name that they may have been meant to see draws no problem. */
function inferLoosely(
  nodes: readonly SyntaxNode[],
  target: Inferred | undefined,
  context: Context,
  inference: Inference,
): void {
  let { scope } = context;
  for (const name of ["it", ...nodes.map(({ key }) => key?.value)]) {
    if (typeof name !== "string") continue;
    scope = new Binding(name, scope);
    bindValue(scope, ANY, inference);
  }
  for (const [i, node] of nodes.entries())
    readWhole(((i === 0 && target) || inference.infer(node, { scope, facts: context.facts })).type);
}

function reportUnknown(name: string, node: SyntaxNode, { prepared, problems }: Inference): void {
  const known = [...prepared.signatures.keys(), ...functionNames(prepared.settings), ...CLASS_METHODS.keys()];
  const { reason, args } = unknownFunction(name, known);
  problems.report("error", "unknown_function", reason, node, args.suggestion as string | undefined);
}

function reportArguments(
  takes: string,
  call: SyntaxNode,
  nodes: readonly SyntaxNode[],
  names: readonly string[],
  { problems }: Inference,
): void {
  for (const { key } of nodes) {
    if (typeof key?.value !== "string" || names.length === 0 || names.includes(key.value)) continue;
    const near = nearest(key.value, names);
    const advice =
      near === undefined ? `; it has ${[...new Set(names)].join(", ")}` : `; did you mean ${near}?`;
    problems.report(
      "error",
      "bad_call",
      `${takes.slice(0, takes.indexOf(" "))} has no argument ${problems.spell(key)}${advice}`,
      key,
      near,
    );
    return;
  }
  problems.report("error", "bad_call", takes, call);
}
