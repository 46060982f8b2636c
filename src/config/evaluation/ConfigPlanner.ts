import type { FunctionOptions, Settings } from "../../engine/options.js";
import { Planner } from "../../engine/plan/Planner.js";
import type { OptionalPlan } from "../../engine/plan/planPaths.js";
import type { Source } from "../../model/errors/Source.js";
import type { Value } from "../../model/values.js";
import { argumentsOf, inheritedIn } from "../functions.js";

/** Lets `inherited()` be missing, as a variable may be. */
export class ConfigPlanner extends Planner {
  constructor(
    settings: Settings,
    source: Source | undefined,
    private readonly app: FunctionOptions,
  ) {
    super(settings, source);
  }

  override planOptional(value: Value, depth: number): OptionalPlan {
    const isInherited = argumentsOf(value, "inherited", this.app)?.length === 0;
    return isInherited ? inheritedIn : super.planOptional(value, depth);
  }
}
