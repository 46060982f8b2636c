import { callOf } from "../../engine/analysis/calls.js";
import { matchCall } from "../../engine/analysis/scopes.js";
import type { Parameter } from "../../engine/declarations/types.js";
import type { Settings } from "../../engine/options.js";
import { Op, type Operator } from "../../model/operators.js";
import { ArrayValue, bare, Classed, Expr, Reference, Template, type Value } from "../../model/values.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";

/** A value of the rule with its node, and the parameter that it is the argument of. */
type Operand = readonly [value: Value, node: SyntaxNode, parameter?: Parameter];

/** A part of a rule that has been planned. The planner knows only its value, so this finds its text. */
export class Part {
  /** Those that are steps of their own. */
  readonly parts: Part[] = [];
  /** The name of the declared function that it calls. */
  readonly functionName: string | undefined;
  private readonly operands: (Operand | undefined)[];
  private next = 0;

  constructor(
    private readonly value: Value,
    readonly node: SyntaxNode,
    private readonly settings: Settings,
    readonly parent?: Part,
    readonly parameter?: Parameter,
  ) {
    const isCall = value instanceof Expr && value.operator === Op.CALL;
    const match = isCall ? matchCall(callOf(value), settings, undefined) : undefined;
    this.functionName = match?.declaration.name;
    this.operands = operandsOf(value, node).map(([part, child], i) => [
      part,
      child,
      match?.args[i]?.parameter,
    ]);
  }

  get operator(): Operator | undefined {
    return this.value instanceof Expr ? this.value.operator : undefined;
  }

  /** Whether a function evaluates it for each element. */
  get isRepeated(): boolean {
    return this.parameter?.element !== undefined;
  }

  get span(): Span {
    return this.value instanceof Classed ? this.node.outer : this.node;
  }

  /** Whether its text says what its value is. */
  get isLiteral(): boolean {
    return this.parts.length === 0 && !(this.value instanceof Expr || this.value instanceof Reference);
  }

  /** The part for an operand that is being planned. Undefined if it is no step of its own. */
  add(value: Value): Part | undefined {
    const { operands } = this;
    while (this.next < operands.length && operands[this.next] === undefined) this.next++;
    let i = this.next;
    while (i < operands.length && !(operands[i] && Object.is(operands[i]?.[0], value))) i++;
    const operand = operands[i];
    if (operand === undefined) return undefined;
    operands[i] = undefined;
    const part = new Part(value, operand[1], this.settings, this, operand[2]);
    this.parts.push(part);
    return part;
  }
}

/** A call's come in the order of its arguments. */
function operandsOf(value: Value, node: SyntaxNode): Operand[] {
  const paired = (values: readonly Value[], nodes: readonly SyntaxNode[]): Operand[] =>
    values.length === nodes.length ? values.map((each, i) => [each, nodes[i]]) : [];
  if (value instanceof Classed) return [[value.value, node]];
  if (value instanceof ArrayValue) return paired(value.values, node.children);
  if (value instanceof Template)
    return paired(
      value.parts.filter((part) => typeof part !== "string"),
      node.children,
    );
  if (!(value instanceof Expr) || node.kind !== "operation") return [];
  if (isStep(value)) return operandsOfPath(value, node);
  if (value.operator === Op.AND || value.operator === Op.OR) return operandsOfChain(value, node);
  if (value.operator !== Op.CALL) return paired(value.operands, node.children);
  const { args, isMethod } = callOf(value);
  const [callee, list] = node.children;
  return paired(args.values, isMethod ? [callee.children[0], ...list.children] : list.children);
}

/** `a && b && c` is one step with three operands. */
function operandsOfChain(chain: Expr, last: SyntaxNode): Operand[] {
  const operands: Operand[] = [];
  let [value, node]: [Value, SyntaxNode] = [chain, last];
  for (
    ;
    value instanceof Expr && value.operator === chain.operator;
    [value, node] = [value.operands[0], node.children[0]]
  )
    operands.push([value.operands[1], node.children[1]]);
  return [[value, node], ...operands.reverse()];
}

function isStep(value: Value): boolean {
  return value instanceof Expr && (value.operator === Op.SEL || value.operator === Op.INDEX);
}

/** `$user.address.city` is one step, which shows nothing else of the user. Only what is computed in it is an operand. */
function operandsOfPath(path: Expr, last: SyntaxNode): Operand[] {
  const operands: Operand[] = [];
  let [value, node]: [Value, SyntaxNode] = [path, last];
  for (; value instanceof Expr && isStep(value); [value, node] = [value.operands[0], node.children[0]]) {
    const [key, keyNode] = [value.operands[1], node.children[1]];
    const keys: Operand[] = value.operator === Op.SEL ? [[key, keyNode]] : operandsOf(bare(key), keyNode);
    operands.unshift(...keys.filter(([each]) => typeof each === "object"));
  }
  return value instanceof Reference ? operands : [[value, node], ...operands];
}
