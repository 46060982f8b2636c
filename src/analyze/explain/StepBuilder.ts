import { itemsOf } from "../../engine/runtime/containers.js";
import { type Operand, toOperand } from "../../engine/runtime/operands.js";
import { isTrue } from "../../engine/runtime/operate.js";
import type { Run } from "../../engine/runtime/Run.js";
import { toPlain } from "../../engine/runtime/results.js";
import { Op } from "../../model/operators.js";
import type { Part } from "./Part.js";
import type { Visit } from "./Recorder.js";
import type { Step } from "./Step.js";
import { entriesOf, type Layout, stepText } from "./stepText.js";

type Fields = { -readonly [Member in keyof Omit<Step, "toString">]: Step[Member] };

const TOO_LARGE = Symbol();
const layouts = new WeakMap<object, Layout>();
const STEP = {
  toString(this: Step): string {
    return stepText(this, (step) => layouts.get(step) as Layout);
  },
};

/** Turns what was recorded into steps, after the run, so that none of this counts against the rule's limits. */
export class StepBuilder {
  private readonly values = new Map<Operand, unknown>();
  private readonly skippedSteps = new Map<Part, Step>();

  /** `run` is a fresh one, whose budget all values share. */
  constructor(
    private readonly text: string,
    private readonly run: Run,
    private readonly error: Error | undefined,
  ) {}

  /** The rule's own value or error may come from before or after its visit. */
  root(part: Part, visit: Visit | undefined, value: unknown): Step {
    const result = visit?.result;
    if (result !== undefined) this.values.set(result, value);
    const unvisited: Visit = { part, result, hasFailed: true, visits: [], rounds: undefined, size: 0 };
    return this.step({ ...(visit ?? unvisited), hasFailed: this.error !== undefined });
  }

  private step(visit: Visit): Fields & Step {
    const { part, result, hasFailed, rounds } = visit;
    const visits = new Map(visit.visits.map((each) => [each.part, each]));
    const decider = hasFailed ? undefined : this.deciderOf(visit);
    const children: Step[] = [];
    for (const inner of part.parts.toSorted((left, right) => left.span.start - right.span.start)) {
      const found = visits.get(inner);
      if (inner.isRepeated && rounds) children.push(...this.elementSteps(visit, decider));
      else children.push(found ? this.marked(this.step(found), found === decider) : this.skipped(inner));
    }
    if (!hasFailed && part.parts.length === 1) children.push(...this.decidingElement(visit));
    const value = hasFailed || result === undefined ? undefined : this.plain(result);
    const step = this.create(part, value, children, false);
    if (hasFailed) step.error = this.error;
    if (rounds && rounds.count > rounds.kept.size) step.omitted = rounds.count - rounds.kept.size;
    return step;
  }

  private elementSteps({ visits: [target], rounds }: Visit, decider: Visit | undefined): Step[] {
    const elementAt = this.elementsIn(target);
    return Array.from(rounds?.kept ?? [], ([i, round]) => {
      const step = this.marked(this.step(round), round === decider);
      step.element = elementAt(i);
      return step;
    });
  }

  /** `any` and `all` without a test have no step for an element, so the one that decides is given one. */
  private decidingElement({ part, result, visits: [target] }: Visit): Step[] {
    if (part.functionName !== (result ? "any" : "all") || target?.result === undefined) return [];
    const { run } = this;
    const i = itemsOf(target.result, run)?.findIndex(
      (item) => isTrue(toOperand(item, run), run) === result,
    ) as number;
    const element = this.elementsIn(target)(i);
    const step = this.create(target.part, element.value, [], false, true);
    return [Object.assign(step, { element, decisive: true })];
  }

  private elementsIn({ result }: Visit): (position: number) => NonNullable<Step["element"]> {
    const container = result === undefined ? undefined : this.plain(result);
    const [keys, values] = typeof container === "object" && container !== null ? entriesOf(container) : [];
    return (i) => ({ key: keys ? keys[i] : i, value: values?.[i] });
  }

  private skipped(part: Part): Step {
    const step =
      this.skippedSteps.get(part) ??
      this.create(
        part,
        undefined,
        part.parts.map((each) => this.skipped(each)),
        true,
      );
    this.skippedSteps.set(part, step);
    return step;
  }

  private marked(step: Fields & Step, isDecisive: boolean): Fields & Step {
    if (isDecisive) step.decisive = true;
    return step;
  }

  /** The visit that settled the result, unless it took all of them. */
  private deciderOf({ part, result, visits, rounds }: Visit): Visit | undefined {
    const last = rounds?.kept.get(rounds.count - 1);
    if (part.operator === Op.AND || part.operator === Op.OR)
      return result === (part.operator === Op.OR) ? visits.at(-1) : undefined;
    if (part.operator === Op.COND) return visits[0];
    switch (part.functionName) {
      case "cases":
        return visits.length > 1 && part.parts.at(-1) !== visits.at(-1)?.part ? visits.at(-2) : undefined;
      case "any":
        return result === true ? last : undefined;
      case "find":
        return result !== null || last?.result === true ? last : undefined;
      case "all":
        return result === false ? last : undefined;
      default:
        return rounds?.best;
    }
  }

  private plain(operand: Operand): unknown {
    if (typeof operand !== "object") return operand;
    if (!this.values.has(operand)) {
      try {
        this.values.set(operand, toPlain(operand, this.run, this.run.budget));
      } catch {
        this.values.set(operand, TOO_LARGE);
      }
    }
    return this.values.get(operand);
  }

  private create(
    part: Part,
    value: unknown,
    children: readonly Step[],
    skipped: boolean,
    isLiteral: boolean = part.isLiteral,
  ): Fields & Step {
    const { start: from, end: to } = part.span;
    const { parent, node } = part;
    const isTooLarge = value === TOO_LARGE;
    const fields: Fields = {
      text: this.text.slice(from, to),
      from,
      to,
      value: isTooLarge ? undefined : value,
      children,
      skipped,
    };
    const step = Object.assign(Object.create(STEP), fields);
    layouts.set(step, {
      isLiteral,
      name:
        typeof node.key?.data === "string" && !part.isRepeated && parent?.node !== node
          ? node.key.data
          : undefined,
      isTooLarge,
    });
    return step;
  }
}
