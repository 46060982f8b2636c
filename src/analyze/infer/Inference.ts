import type { Binding } from "../../engine/analysis/scopes.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import type { Prepared } from "../options.js";
import type { Type } from "../types/Type.js";
import type { Context, Inferred } from "./Inferred.js";
import type { Problems } from "./Problems.js";

/** Gives the value of a bound name where the rule reads it. */
export type Bound = (span: Span, context: Context) => Inferred;

/** The walk over one rule, as the files for each kind of node see it. */
export interface Inference {
  readonly text: string;
  readonly prepared: Prepared;
  readonly problems: Problems;
  readonly bound: Map<Binding, Bound>;
  /** The types of those that are the element of a loop. */
  readonly elements: Map<Binding, Type>;
  /** The names of the functions that are called, and where each first stands. */
  readonly called: Map<string, number>;
  /** Bears the cost of looking at patterns and zones, which the limits bound. */
  readonly vetting: () => Evaluation;
  /** All variables, as one dictionary. */
  variables(context: Context): Inferred;
  /** The node's value, which must be there. */
  infer(node: SyntaxNode, context: Context): Inferred;
  /** The node's value, which may be missing. */
  inferOptional(node: SyntaxNode, context: Context): Inferred;
  /** Whether a lint has found fault within the span. */
  isLinted(span: Span): boolean;
  /** Whether there is still time to look at some part of the rule again. */
  mayRepeat(): boolean;
}
