import type { Env } from "../../../Env.js";
import { arrayOf, EMPTY_ARRAY } from "../../../model/arrays/arrays.js";
import type { SObjectError } from "../../../model/errors/SObjectError.js";
import { reportWarning } from "../../../serialize/report.js";
import { WriteContext } from "../../../serialize/WriteContext.js";

/** One run of the writer, or of a conversion between a document and a graph. */
export class SkillContext extends WriteContext {
  constructor(
    format: string,
    env: Env,
    private readonly isStrict: boolean,
    readonly storesRestrictions: boolean,
  ) {
    super(format, env, isStrict);
  }

  warnOrRefuse(problem: SObjectError): void {
    if (this.isStrict) throw problem;
    reportWarning(this.env, problem);
  }

  /** `simplify` for the subobject at a path. */
  simplifyAt(path: readonly (string | number)[], kind: string, loss: string): void {
    for (const step of path) {
      this.enter(typeof step === "string" ? arrayOf([step], [null]) : EMPTY_ARRAY);
      if (typeof step === "number") this.moveTo(step);
    }
    this.simplify(kind, loss);
    for (const _ of path) this.leave();
  }
}
