import type { Evaluation } from "../../interpreter/Evaluation.js";
import type { Operand } from "../runtime/operands.js";

/** Evaluates the second argument with `$it` standing for an element. */
export type Each = (item: Operand) => Operand;

export interface Builtin {
  /** Completes "f() takes …". */
  readonly takes: string;
  readonly least: number;
  readonly most: number;
  /** Whether the second argument is evaluated for each element, and so is passed as `each` and not in `args`. */
  readonly iterates?: boolean;
  /** Undefined if the arguments do not fit. */
  apply(args: readonly Operand[], evaluation: Evaluation, each: Each): Operand | undefined;
}

export type Builtins = Readonly<Record<string, Builtin>>;
