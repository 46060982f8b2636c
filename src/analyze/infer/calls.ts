import { type Call, callOf, isQuote, takesFor } from "../../engine/analysis/calls.js";
import { Binding, type Match, matchCall, parametersFor } from "../../engine/analysis/scopes.js";
import { describeParameters } from "../../engine/declarations/describe.js";
import { declarationOf } from "../../engine/declarations/lookUp.js";
import type { Signature } from "../../engine/declarations/types.js";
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
import type { Application, Overload } from "./overloads.js";

/** A call as it is written, with what its name stands for. */
interface Written {
  readonly call: Call;
  readonly node: SyntaxNode;
  readonly nameNode: SyntaxNode;
  /** Of the arguments. The target of a method is the first. */
  readonly nodes: readonly SyntaxNode[];
  readonly match: Match | undefined;
}

/** Kept small, since a chain of calls has one of these on the stack for each. */
export function inferCall(node: SyntaxNode, context: Context, inference: Inference): Inferred {
  const written = read(node, context, inference);
  const first = written.nodes[0];
  let target: Inferred | undefined;
  if (first !== undefined && first.key === undefined)
    target = written.match?.args[0].parameter.forgiving
      ? inference.inferOptional(first, context)
      : inference.infer(first, context);
  const application = resolve(written, target, context, inference);
  return application ? applyFunction(application, inference) : computed(ANY, node, context);
}

function read(node: SyntaxNode, { scope }: Context, { prepared }: Inference): Written {
  const call = callOf(node.data as Expr);
  const [callee, list] = node.children;
  const nameNode = call.isMethod ? callee.children[1] : callee;
  const nodes = call.isMethod ? [callee.children[0], ...list.children] : list.children;
  const match = prepared.signatures.has(call.name as string)
    ? undefined
    : matchCall(call, prepared.settings, scope);
  return { call, node, nameNode, nodes, match };
}

/** Undefined if nothing is known of the result. The other arguments have then been looked at, and any mistake reported. */
function resolve(
  written: Written,
  target: Inferred | undefined,
  context: Context,
  inference: Inference,
): Application | undefined {
  const { prepared, problems, called } = inference;
  const { call, node, nameNode, nodes, match } = written;
  const { name, isMethod } = call;
  if (typeof name !== "string" || isQuote(call)) {
    const { type } = inference.infer(nameNode, context);
    readWhole(type);
    if (!isMethod && !isUnknown(type))
      problems.report(
        "error",
        "bad_operands",
        `${problems.spell(nameNode)} is no function; is an operator missing?`,
        node,
      );
    inferLoosely(isQuote(call) ? nodes.slice(0, 1) : nodes, target, context, inference);
    return undefined;
  }
  called.set(name, Math.min(nameNode.start, called.get(name) ?? Infinity));
  const declared = prepared.signatures.get(name) ?? declarationOf(name, prepared.settings)?.signatures;
  if (declared === undefined && appFunctionOf(prepared.settings, name) !== undefined) {
    for (let i = 0; i < nodes.length; i++)
      readWhole(((i === 0 && target) || inference.infer(nodes[i], context)).type);
    return undefined;
  }
  const signatures = [...(declared ?? []), ...methodsFor(name, target, inference)];
  const overloads = signatures.flatMap((signature): Overload[] => {
    const parameters = parametersFor(call.args, signature);
    return parameters ? [{ signature, parameters }] : [];
  });
  if (overloads.length > 0) return { name, span: node, isMethod, nodes, target, overloads, match, context };
  inferLoosely(nodes, target, context, inference);
  // The value may have a class of the app, whose methods come before all functions.
  if (target && prepared.hasOwnClasses && mayBe(target.type, "any")) return undefined;
  if (signatures.length === 0) reportUnknown(name, nameNode, inference);
  else if (!inference.isLinted(node.children[1]))
    reportArguments(name, written, declared ?? signatures, inference);
  return undefined;
}

/** Where a function has the same name, a method counts only if the value may have its class. */
function methodsFor(
  name: string,
  target: Inferred | undefined,
  { text, prepared }: Inference,
): readonly Signature[] {
  const methods = CLASS_METHODS.get(name) ?? [];
  if (target === undefined || isUnknown(target.type)) return methods;
  if (name === "split") return mayBe(target.type, "time") ? methods : [];
  // Types do not tell decimals from other numbers.
  return name !== "round" || prepared.settings.numbers === "decimal" || text.includes("decimal")
    ? methods
    : [];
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
  name: string,
  { call, node, nodes }: Written,
  signatures: readonly Signature[],
  { prepared, problems }: Inference,
): void {
  const names = signatures.flatMap(({ parameters }) =>
    parameters.filter(({ keyed }) => keyed).map((each) => each.name),
  );
  const key = nodes.find(({ key }) => typeof key?.value === "string" && !names.includes(key.value))?.key;
  if (key !== undefined && names.length > 0) {
    const near = nearest(key.value as string, names);
    const advice = near === undefined ? `it has ${[...new Set(names)].join(", ")}` : `did you mean ${near}?`;
    problems.report(
      "error",
      "bad_call",
      `${name}() has no argument ${problems.spell(key)}; ${advice}`,
      key,
      near,
    );
    return;
  }
  const declaration = prepared.signatures.has(name) ? undefined : declarationOf(name, prepared.settings);
  const takes = declaration ? takesFor(declaration, call.args) : describeParameters(signatures);
  problems.report("error", "bad_call", `${name}() takes ${takes}`, node);
}
