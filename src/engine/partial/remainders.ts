import { arrayOf, listOf } from "../../model/arrays/arrays.js";
import { isConstant } from "../../model/isConstant.js";
import { Op } from "../../model/operators.js";
import { ArrayValue, Expr, Reference, type Value, withClass } from "../../model/values.js";
import type { ReferencePath } from "../../StdEnv/referencePaths.js";
import { looksLikeMonths } from "../analysis/lints/values.js";
import { type ReadListener, visitReads } from "../analysis/reads.js";
import type { Argument, Binding } from "../analysis/scopes.js";
import { type Operand, toStoredValue } from "../runtime/operands.js";
import type { Run } from "../runtime/Run.js";

// How `partial` writes what is left, so that it means the same when it is read again, and draws no warning.

/** Data that holds references or expressions is quoted, so that it stays data. */
export function embed(result: Operand, run: Run): Value {
  const value = toStoredValue(result, run);
  return isConstant(value, run.budget.limits) ? value : quoted(value);
}

function quoted(value: Value): Value {
  return new Expr(Op.CALL, [new Expr(Op.SEL, [null, "quote"]), listOf([value])]);
}

/** Data such as "1M" would draw a warning if it were written where a delta may stand. */
export function asDelta(value: Value): Value {
  if (typeof value === "string") return looksLikeMonths(value) ? quoted(value) : value;
  if (!(value instanceof Expr) || value.operator !== Op.COND) return value;
  return new Expr(
    Op.COND,
    value.operands.map((operand, i) => (i === 0 ? operand : asDelta(operand))),
  );
}

/** A class converts a result, as `{decimal}` does, only where it stands on something that is evaluated. */
export function castLater(folded: Value, className: string | null): Value {
  if (className === null) return folded;
  const evaluatedAgain =
    folded instanceof Expr || folded instanceof Reference || folded instanceof ArrayValue;
  return withClass(evaluatedAgain ? folded : new Expr(Op.SEQ, [null, folded]), className);
}

/** The path as an expression. Undefined if the name of its variable would itself be read as a path. */
export function pathFrom({ variable, path }: ReferencePath): Value | undefined {
  if (variable.startsWith("{")) return undefined;
  return path.reduce<Value>((container, step) => {
    if (step.kind === "key") return new Expr(Op.SEL, [container, step.key]);
    return new Expr(Op.INDEX, [
      container,
      listOf(step.kind === "index" ? [step.index] : [step.lower, step.upper]),
    ]);
  }, new Reference(variable));
}

/** The folded `values` of a call's arguments, less the names of `let` that nothing reads any more. */
export function withoutUnread(args: readonly Argument[], values: readonly Value[], run: Run): ArrayValue {
  const isName = ({ binds, parameter }: Argument): boolean => binds !== undefined && parameter.lazy;
  const read = new Set<Binding | undefined>();
  let readsAny = !args.some(isName);
  const listener: ReadListener = {
    variable: () => {},
    bound: (binding) => read.add(binding),
    unnamed: () => {
      readsAny = true;
    },
    charge: (steps) => run.budget.step(steps),
  };
  const kept: number[] = [];
  for (let i = args.length - 1; i >= 0; i--) {
    const { binds, scope } = args[i];
    // An expression from the environment may read `$it`.
    if (!readsAny && isName(args[i]) && !read.has(binds) && binds?.name !== "it") continue;
    if (!readsAny) visitReads(values[i], run.settings, listener, scope);
    kept.push(i);
  }
  kept.reverse();
  return arrayOf(
    kept.map((i) => args[i].key),
    kept.map((i) => values[i]),
  );
}
