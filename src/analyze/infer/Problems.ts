import type { MessageId } from "../../model/errors/messages.js";
import { abridge, printable } from "../../model/errors/printable.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import type { Problem } from "../Problem.js";
import { isUnknown, mayBe, type Type, without } from "../types/Type.js";
import type { Inferred } from "./Inferred.js";

/** A problem, and the value that it is about if that may be missing or nil. */
export interface Noted extends Problem {
  readonly doubted?: Inferred;
}

/** Text that mends a problem, in place of a span. */
export interface Repair {
  readonly span: Span;
  readonly text: string;
}

/** The end of a message that has a repair. */
export function didYouMean(repair: Repair | undefined): string {
  return repair === undefined ? "" : `; did you mean ${abridge(repair.text)}?`;
}

/** The problems of one rule. */
export class Problems {
  private noted: Noted[] = [];
  /** The values that are wrong even where they are there, so that a doubt of that would be beside the point. */
  private readonly refuted = new Set<Span>();

  constructor(private readonly text: string) {}

  /** A stretch of the rule as a message shows it. */
  spell({ start, end }: Span): string {
    return abridge(this.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " "));
  }

  /** A `repair` that is only text replaces the problem's own span. */
  report(
    severity: Problem["severity"],
    id: MessageId,
    message: string,
    span: Span,
    repair?: Repair | string,
  ): void {
    const problem = { id, severity, message: printable(message), from: span.start, to: span.end };
    const mend = typeof repair === "string" ? { span, text: repair } : repair;
    this.noted.push(
      mend ? { ...problem, fix: { from: mend.span.start, to: mend.span.end, text: mend.text } } : problem,
    );
  }

  /** Reports what a look at a constant throws. */
  attempt(span: Span, look: () => unknown): void {
    try {
      look();
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      this.report("error", error.id as MessageId, error.reason, span);
    }
  }

  refute(...values: Inferred[]): void {
    for (const { span } of values) this.refuted.add(span);
  }

  /** Warns if the value may be missing, and gives it as if it were there. */
  present(value: Inferred): Inferred {
    if (!mayBe(value.type, "missing")) return value;
    const text = this.spell(value.span);
    this.doubt("maybe_missing", `${text} may be missing; test has(${text}) first, or use default()`, value);
    return { ...value, type: without(value.type, "missing") };
  }

  /** Warns if the value may be nil, and gives its other members. What is always nil is left for the caller to refuse. */
  notNil(value: Inferred): Type {
    const type = without(value.type, "nil");
    if (type === value.type || type.members.length === 0) return value.type;
    const text = this.spell(value.span);
    const message = value.isElement
      ? `${text} is nil if there is no such element; test the length first, or use default()`
      : `${text} may be nil; test ${text} != nil first, or use default()`;
    if (!isUnknown(type)) this.doubt("maybe_nil", message, value);
    return type;
  }

  /** Runs a check whose problems count only once they are passed to `adopt`. */
  aside<Result>(check: () => Result): [Result, Noted[]] {
    const outer = this.noted;
    this.noted = [];
    const result = check();
    const inner = distinct(this.noted);
    this.noted = outer;
    return [result, inner];
  }

  adopt(problems: readonly Noted[]): void {
    for (const problem of problems) this.noted.push(problem);
  }

  /** In the order of the text. That a place may be missing or nil is one cause, however often the rule reads it. */
  list(): Problem[] {
    const doubtedPlaces = new Set<unknown>();
    const problems: Problem[] = [];
    for (const { doubted, ...problem } of distinct(this.noted).sort(inTextOrder)) {
      if (doubted && (this.refuted.has(doubted.span) || doubtedPlaces.has(doubted.place ?? doubted.span)))
        continue;
      if (doubted) doubtedPlaces.add(doubted.place ?? doubted.span);
      problems.push(problem);
    }
    return problems;
  }

  private doubt(id: MessageId, message: string, doubted: Inferred): void {
    const { start: from, end: to } = doubted.span;
    this.noted.push({ id, severity: "warning", message: printable(message), from, to, doubted });
  }
}

export function inTextOrder(left: Problem, right: Problem): number {
  return left.from - right.from || left.to - right.to;
}

function distinct(problems: readonly Noted[]): Noted[] {
  return [
    ...new Map(problems.map((problem) => [`${problem.from} ${problem.to} ${problem.id}`, problem])).values(),
  ];
}
