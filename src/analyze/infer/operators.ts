import { isApproximate, isComparison, OPERATORS, Op, type Operator } from "../../model/operators.js";
import type { Expr } from "../../model/values.js";
import { holds } from "../../StdEnv/comparisons.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { elementsOf } from "../types/parts.js";
import { Fit, fitOf } from "../types/relations.js";
import {
  ANY,
  BOOL,
  constant,
  mayBe,
  NUMBER,
  onlyValueOf,
  readCount,
  readWhole,
  TIME,
  type Type,
  union,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { checkComparable, repairOf } from "./equality.js";
import { both, either, type Facts, withFact } from "./facts.js";
import type { Inference } from "./Inference.js";
import { type Context, chosen, computed, given, type Inferred, tested } from "./Inferred.js";
import { applyOperator } from "./operands.js";
import { didYouMean } from "./Problems.js";
import { equalTo, FALSY, ordered, otherThan, TRUTHY } from "./sieves.js";

/** A sign turns a bool or a time into a number. */
const SIGNED = union([NUMBER, BOOL, TIME]);

/** Any expression but a selection, an index or a call. `first` is its first operand. */
export function inferOperation(
  node: SyntaxNode,
  first: Inferred,
  context: Context,
  inference: Inference,
): Inferred {
  const { operator } = node.data as Expr;
  const [, second, third] = node.children;
  switch (operator) {
    case Op.NOT:
      readCount(first.type);
      return tested(
        node,
        context,
        () => first.narrow(FALSY),
        () => first.narrow(TRUTHY),
      );
    case Op.POS:
    case Op.NEG: {
      const value = onlyValueOf(first.type);
      checkOperand(OPERATORS[operator].sign, first, SIGNED, node, inference);
      return computed(
        typeof value === "number" ? constant(operator === Op.NEG ? -value : value) : NUMBER,
        node,
        context,
      );
    }
    case Op.AND:
    case Op.OR: {
      const goesOn = operator === Op.AND;
      const last = inference.infer(second, given(first, goesOn, context));
      readCount(last.type);
      const through = (): Facts => given(last, goesOn, context).facts;
      const stopped = (): Facts =>
        either(given(first, !goesOn, context).facts, given(last, !goesOn, context).facts);
      return goesOn ? tested(node, context, through, stopped) : tested(node, context, stopped, through);
    }
    case Op.COND: {
      const ifTrue = inference.infer(second, given(first, true, context));
      return chosen([ifTrue, inference.infer(third, given(first, false, context))], node, context);
    }
    case Op.SEQ:
      return inference.infer(second, context);
    case Op.EQ:
    case Op.NE:
      return inferEquality(node, first, inference.infer(second, context), context, inference);
    default: {
      const right = inference.infer(second, context);
      if (isApproximate(operator))
        checkOperand("+-", inference.infer(third, context), NUMBER, third, inference);
      const type = checkOperands(operator, first, right, node, inference);
      if (!isComparison(operator)) return computed(type, node, context);
      const outcome = (isTrue: boolean): Facts =>
        isApproximate(operator) ? context.facts : afterOrdering(operator, first, right, isTrue, context);
      return tested(
        node,
        context,
        () => outcome(true),
        () => outcome(false),
      );
    }
  }
}

function afterOrdering(
  operator: Operator,
  left: Inferred,
  right: Inferred,
  outcome: boolean,
  { facts }: Context,
): Facts {
  const [first, second] = [onlyValueOf(left.type), onlyValueOf(right.type)];
  if (typeof second === "number") return left.narrow(ordered(operator, second, 1, outcome));
  if (typeof first === "number") return right.narrow(ordered(operator, first, -1, outcome));
  // `$i < length($list)` shows that `$list[$i]` is there.
  if (holds(operator, 0) === outcome) return facts;
  const [{ place }, { lengthOf }] = holds(operator, -1) === outcome ? [left, right] : [right, left];
  if (!place || !lengthOf?.place || !lengthOf.type.members.every(({ kind }) => kind === "list")) return facts;
  return withFact(facts, lengthOf.place.other(place), elementsOf(lengthOf.type));
}

function inferEquality(
  node: SyntaxNode,
  left: Inferred,
  right: Inferred,
  context: Context,
  inference: Inference,
): Inferred {
  const isNil = ({ type }: Inferred): boolean => type.members.every(({ kind }) => kind === "nil");
  if (!isNil(left) && !isNil(right)) for (const { type } of [left, right]) readWhole(type);
  const [first, second] = checkComparable(left, right, node, inference);
  const equal = (): Facts => both(left.narrow(equalTo(second)), right.narrow(equalTo(first)));
  const from = (side: Inferred, { members }: Type): Facts =>
    members.length === 1 ? side.narrow(otherThan(members)) : context.facts;
  const unequal = (): Facts => both(from(left, second), from(right, first));
  return (node.data as Expr).operator === Op.EQ
    ? tested(node, context, equal, unequal)
    : tested(node, context, unequal, equal);
}

function checkOperand(
  sign: string,
  operand: Inferred,
  wanted: Type,
  span: Span,
  { problems }: Inference,
): void {
  const type = problems.notNil(operand);
  const found = fitOf(type, wanted);
  if (found === Fit.ALL) return;
  const message = `'${sign}' takes a number, and ${problems.spell(operand.span)} is of type ${kindsText(type)}`;
  problems.report(found === Fit.NONE ? "error" : "warning", "bad_operands", message, span);
  problems.refute(operand);
}

/** Gives the type of the result. */
function checkOperands(
  operator: Operator,
  left: Inferred,
  right: Inferred,
  span: Span,
  inference: Inference,
): Type {
  const { problems } = inference;
  const [first, second] = [left, right].map((operand) => {
    readWhole(operand.type);
    return operator === Op.CAT ? operand.type : problems.notNil(operand);
  });
  const { type, fit: found } = applyOperator(operator, first, second);
  if (found === Fit.ALL) return type;
  const isTextWrong = [left, right].some(({ type }) => typeof onlyValueOf(type) === "string");
  const repair =
    found === Fit.NONE && isTextWrong && operator !== Op.PLUS && operator !== Op.CAT
      ? repairOf(left, right, inference)
      : undefined;
  const kinds = `${kindsText(first)} and ${kindsText(second)}`;
  const advice = didYouMean(repair) || adviceFor(operator, first, second);
  const message = `'${OPERATORS[operator].sign}' does not apply to ${found === Fit.NONE ? "" : "all of "}${kinds}${advice}`;
  problems.report(found === Fit.NONE ? "error" : "warning", "bad_operands", message, span, repair);
  problems.refute(left, right);
  return found === Fit.NONE ? ANY : { ...type, isGuess: true };
}

function adviceFor(operator: Operator, left: Type, right: Type): string {
  const has = (kind: "string" | "number" | "time" | "list"): boolean =>
    mayBe(left, kind) || mayBe(right, kind);
  if (mayBe(left, "time") && mayBe(right, "string") && (operator === Op.PLUS || operator === Op.MINUS))
    return '; a delta is seconds, or text such as "1h30m" in ms, s, m, h and d, and add() counts months and years';
  if (has("time") && has("string")) return "; time() reads a time from text";
  if (mayBe(left, "bool") && isComparison(operator))
    return "; write a range as two comparisons, joined by &&";
  if (has("list") && isComparison(operator)) return "; use length(), any() or all() on the list";
  return has("string") && has("number") ? "; convert with string(), int() or float()" : "";
}
