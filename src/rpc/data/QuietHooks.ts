import { Env } from "../../Env.js";
import { EnvHooks, hooksOf } from "../../interpreter/EnvHooks.js";

/** A warning about a payload's style is for its author. Passed on, it would let any caller fill our log. */
export class QuietHooks extends EnvHooks {
  constructor(env: Env | undefined) {
    super(hooksOf(env ?? Env.get_default()).env);
  }

  override warn(): void {}
}
