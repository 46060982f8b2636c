import type { Env } from "../Env.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { Trail } from "../model/errors/Trail.js";
import { checkDepth, type Limits } from "../model/limits/limits.js";
import { type ArrayValue, type Classed, Expr } from "../model/values.js";
import { reportWarning } from "./report.js";

/** One run of a format's writer: where it stands, and what it does about objects that the format cannot hold. */
export class WriteContext extends Trail {
  readonly limits: Limits;
  private readonly warnedKinds = new Set<string>();

  constructor(
    private readonly format: string,
    readonly env: Env,
    private readonly strict: boolean,
  ) {
    super();
    this.limits = env.limits;
  }

  override enter(container: ArrayValue | Expr): void {
    checkDepth(this.depth, this.limits);
    super.enter(container);
  }

  /**
   * To be called before a plainer form is written. Warns once for each kind, or refuses if strict.
   * `loss` completes "<format> …", as in "has no classes, so {point} is dropped".
   */
  simplify(kind: string, loss: string): void {
    if (this.warnedKinds.has(kind)) return;
    const { format } = this;
    const problem = newError(
      "plainer_form",
      `${format} ${loss}`,
      { format, kind },
      { address: this.address() },
    );
    if (this.strict) throw problem;
    this.warnedKinds.add(kind);
    reportWarning(this.env, problem);
  }

  /** For a format without expressions. A `{ref}` is one, but is an address, and evaluating it would not help. */
  refuseIfAddress({ className, value }: Classed): void {
    if (className === "ref" && value instanceof Expr)
      throw this.refusal("a {ref} to another part of the document; text and binary can");
  }

  /** The error for an object that has no form at all. `what` completes "<format> cannot hold …". */
  refusal(what: string): SObjectError {
    const { format } = this;
    return newError(
      "not_writable",
      `${format} cannot hold ${what}`,
      { format, what },
      { address: this.address() },
    );
  }
}
