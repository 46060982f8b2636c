import { Env } from "../Env.js";
import { type EnvHooks, hooksOf } from "../interpreter/EnvHooks.js";

class SpellingEnv extends Env {
  override message(): number {
    return 0;
  }
}

/** Hooks without classes, so a time stays the string that was typed. Warnings are left to whoever uses the text. */
export function spellingHooks(): EnvHooks {
  const env = new SpellingEnv();
  env.limits = Env.get_default().limits;
  return hooksOf(env);
}
