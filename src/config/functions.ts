import { asFunctions } from "../engine/declarations/asFunctions.js";
import { declareAll } from "../engine/declarations/Declaration.js";
import type { FunctionOptions } from "../engine/options.js";
import { appFunctionOf } from "../engine/runtime/appFunctions.js";
import type { Operand } from "../engine/runtime/operands.js";
import type { Run } from "../engine/runtime/Run.js";
import type { Evaluation } from "../interpreter/Evaluation.js";
import { newError } from "../model/errors/SObjectError.js";
import { Op } from "../model/operators.js";
import { type ArrayValue, bare, Expr, type Value } from "../model/values.js";
import { type EntryScope, UNSET } from "./evaluation/views.js";

/** The functions of every config, as the option `functions` takes them. */
export const LAYER_FUNCTIONS = asFunctions(
  declareAll(
    {
      signature: "inherited(): any",
      doc: "The value that this entry replaces. With none it is missing, which `default` and `has` can ask.",
      volatile: true,
      apply(_, evaluation) {
        const value = inheritedIn(evaluation);
        if (value !== undefined) return value;
        const reason = "no earlier layer has a value for this entry; default(inherited(), …) allows for that";
        throw newError("nothing_inherited", reason);
      },
    },
    {
      signature: "unset(): any",
      doc: "Removes the entry whose value it is.",
      volatile: true,
      apply: () => UNSET,
    },
    {
      signature: "only(x: T): T",
      doc: "`x`, which replaces a dictionary of an earlier layer and does not merge with it.",
      apply: ([value]) => value,
    },
  ),
);

/** The functions of a config that is read from files. */
export const FILE_FUNCTIONS = asFunctions(
  declareAll(
    {
      signature: "include(path: string): any",
      doc: "The content of another config file, which is relative to this one and lies within the root folder.",
      takes: "the path of a file",
      volatile: true,
      apply: ([path], evaluation) =>
        typeof path === "string" ? scopeOf(evaluation).include(path) : undefined,
    },
    {
      signature: "read(path: string): string",
      doc: "The text of a file, which is relative to this one and lies within the root folder.",
      takes: "the path of a file",
      volatile: true,
      apply: ([path], evaluation) => (typeof path === "string" ? scopeOf(evaluation).read(path) : undefined),
    },
  ),
);

export function inheritedIn(evaluation: Evaluation): Operand | undefined {
  return scopeOf(evaluation).inherited(evaluation);
}

function scopeOf(evaluation: Evaluation): EntryScope {
  return (evaluation as Run).variables as EntryScope;
}

/** The arguments, if a value is `name(…)` without keys and the app has no function of its own by that name. */
export function argumentsOf(value: Value, name: string, app: FunctionOptions): readonly Value[] | undefined {
  if (!(value instanceof Expr) || value.operator !== Op.CALL || value.operands[0] !== name) return undefined;
  const { keys, values } = bare(value.operands[1]) as ArrayValue;
  return keys === null && appFunctionOf(app, name) === undefined ? values : undefined;
}
