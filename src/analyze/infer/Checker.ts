import type { Binding } from "../../engine/analysis/scopes.js";
import { Evaluation } from "../../interpreter/Evaluation.js";
import { Budget } from "../../model/limits/Budget.js";
import { Op } from "../../model/operators.js";
import { Classed, type Expr, Template } from "../../model/values.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import type { Prepared } from "../options.js";
import type { Problem } from "../Problem.js";
import { Path } from "../types/Path.js";
import { ANY, NEVER, once, readWhole, type Type } from "../types/Type.js";
import { inferCall } from "./calls.js";
import { Place } from "./facts.js";
import type { Bound, Inference } from "./Inference.js";
import { type Context, computed, type Inferred, placed, type Step } from "./Inferred.js";
import { inferArray, inferCast, typeOfScalar } from "./literals.js";
import { inferOperation } from "./operators.js";
import { Problems } from "./Problems.js";
import { inferReference, inferTemplate } from "./references.js";
import { selectIndex, selectKey } from "./selections.js";
import { keyOfElement } from "./unknownNames.js";

/** `let` and `reduce` look at their parts more than once, which nesting would multiply without end. */
const VISITS_PER_CHARACTER = 1;
const SPARE_VISITS = 10_000;
const NOWHERE: Span = { start: 0, end: 0 };

/** Hears the type of each node, and what holds there. A node that is looked at again is heard again. */
export type Listener = (node: SyntaxNode, type: Type, context: Context) => void;

/** Works out the type of each part of a rule, and notes what is wrong with it and what it reads. */
export class Checker implements Inference {
  readonly problems: Problems;
  readonly bound = new Map<Binding, Bound>();
  readonly elements = new Map<Binding, Type>();
  /** By the offset of a word that a lint has found fault with: the key of an element that it most likely means. */
  readonly meant = new Map<number, string>();
  readonly called = new Map<string, number>();
  readonly paths = new Path();
  readonly vetting = once(() => {
    const { hooks, limits, numbers } = this.prepared.settings;
    return new Evaluation(hooks, new Budget(limits), numbers);
  });
  private readonly place = new Place();
  private readonly variablesType: Type;
  private visitsLeft: number;
  private isReachable = true;

  /** `lints` are in the order of the text. */
  constructor(
    readonly text: string,
    readonly prepared: Prepared,
    private readonly lints: readonly Problem[] = [],
    private readonly listener?: Listener,
  ) {
    this.problems = new Problems(text);
    this.variablesType = { ...prepared.variables, paths: [this.paths] };
    this.visitsLeft = SPARE_VISITS + VISITS_PER_CHARACTER * text.length;
  }

  variables(context: Context): Inferred {
    return placed(this.variablesType, NOWHERE, this.place, context);
  }

  infer(node: SyntaxNode, context: Context): Inferred {
    return this.problems.present(this.visit(node, context, false));
  }

  inferOptional(node: SyntaxNode, context: Context): Inferred {
    return this.visit(node, context, !(node.value instanceof Classed));
  }

  isLinted({ start, end }: Span): boolean {
    const { lints } = this;
    let [low, high] = [0, lints.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lints[middle].from < end) low = middle + 1;
      else high = middle;
    }
    return low > 0 && lints[low - 1].to > start;
  }

  mayRepeat(): boolean {
    return this.visitsLeft-- > 0;
  }

  private visit(node: SyntaxNode, context: Context, isOptional: boolean): Inferred {
    this.visitsLeft--;
    if (context.facts?.isContradictory && this.isReachable)
      return this.visitUnreachable(node, context, isOptional);
    let value: Inferred;
    if (node.kind !== "operation") value = this.operand(node, context, isOptional);
    else if ((node.data as Expr).operator === Op.CALL) value = inferCall(node, context, this);
    else value = this.operation(node, context, isOptional);
    if (node.value instanceof Classed) value = inferCast(node, this.problems.present(value), context, this);
    this.listener?.(node, value.type, context);
    return value;
  }

  /** The types of what never runs mean nothing, but a misspelt name is still one. */
  private visitUnreachable(node: SyntaxNode, context: Context, isOptional: boolean): Inferred {
    this.isReachable = false;
    const [, noted] = this.problems.aside(() => readWhole(this.visit(node, context, isOptional).type));
    this.isReachable = true;
    this.problems.adopt(
      noted.filter(({ id, fix }) => id.startsWith("unknown_") && (fix || id !== "unknown_key")),
    );
    return computed(NEVER, node, context);
  }

  private operand(node: SyntaxNode, context: Context, isOptional: boolean): Inferred {
    if (node.kind === "reference") return inferReference(node, context, isOptional, this);
    if (node.kind === "array") return inferArray(node, context, this);
    if (node.data instanceof Template) return inferTemplate(node, context, this);
    // Where a lint has found a constant to be a slip, its type would only draw a second problem.
    if (!this.isLinted(node)) return computed(typeOfScalar(node), node, context);
    const key = node.kind === "word" ? keyOfElement(node.data as string, context, this) : undefined;
    if (key !== undefined) this.meant.set(node.start, key);
    return computed(ANY, node, context);
  }

  private operation(node: SyntaxNode, context: Context, isOptional: boolean): Inferred {
    const { operator } = node.data as Expr;
    const [first, second] = node.children;
    const isStep = operator === Op.SEL || operator === Op.INDEX;
    const whole =
      isStep && isOptional
        ? this.inferOptional(first, context)
        : this.problems.present(this.visit(first, context, false));
    if (!isStep) return inferOperation(node, whole, context, this);
    const step: Step = { whole, span: node, context, isOptional };
    if (operator === Op.SEL) return selectKey(step, this.infer(second, context), this);
    const bounds = second.children.map((bound) => this.infer(bound, context));
    if ((bounds.length === 1 || bounds.length === 2) && second.children.every(({ key }) => !key))
      return selectIndex(step, bounds, this);
    readWhole(whole.type);
    this.problems.report("error", "bad_operands", "an index is one number, and a slice two", second);
    return computed(ANY, node, context);
  }
}
