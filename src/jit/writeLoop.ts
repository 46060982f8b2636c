import type { BuiltinCall } from "../engine/analysis/builtinCalls.js";
import type { Binding } from "../engine/analysis/scopes.js";
import { isNameSelection, plainNameOf } from "../engine/plan/Input.js";
import { Op } from "../model/operators.js";
import { Expr } from "../model/values.js";
import { type Code, js, MARK, type Term } from "./Code.js";
import { expectObject, hasLiteralShape, writeOperand } from "./data.js";
import type { Generator } from "./Generator.js";

export interface List {
  readonly items: Code;
  readonly length: Code;
  /** Otherwise it may hold the app's data as that came. */
  readonly holdsOperands: boolean;
  /** A variable that holds only if all are object literals. */
  readonly areLiterals?: Code;
}

/** `first` is the call that gets each element first. */
export function writeLoop(
  list: List,
  first: BuiltinCall,
  out: Generator,
  writeTurn: (element: Term, index: Code) => void,
): void {
  const i = out.variable();
  out.line`for (${i} = 0; ${i} < ${list.length}; ${i}++) {`;
  const value = out.variable(js`${list.items}[${i}]`);
  const element = { value, isLiteral: out.variable(js`true`) };
  // In a loop, `instanceof` tells an object faster than `typeof`.
  const isLiteral = startsWithKey(first)
    ? expectObject(value, out).isLiteral
    : js`${value} instanceof Object && ${hasLiteralShape(value)}`;
  out.line`if (!(${list.areLiterals ?? js`false`} || ${isLiteral})) { ${MARK} ${element.isLiteral} = false;`;
  if (!list.holdsOperands) writeOperand(value, out);
  out.line`}`;
  writeTurn(element, i);
  out.line`}`;
}

/** Whether the first thing that the call's argument does is to read a key of the element. */
function startsWithKey({ args }: BuiltinCall): boolean {
  const { written, scope, parameter } = args[args.length - 1];
  let value = parameter.element === undefined ? null : written;
  while (value instanceof Expr && value.operator !== Op.CALL) {
    if (isNameSelection(value) && plainNameOf(value.operands[0]) === scope?.name) return true;
    [value] = (value as Expr).operands;
  }
  return false;
}

/** The link's last argument for an element, or without one the element itself. */
export function valueFor({ args }: BuiltinCall, element: Term, out: Generator): Term {
  const body = args[args.length - 1];
  if (args.length > 1) {
    out.names.bind(body.scope as Binding, element);
    return out.body(body);
  }
  out.lines.push(out.step(1));
  return element;
}
