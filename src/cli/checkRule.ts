import { check, type Problem } from "../analyze/index.js";
import { SObjectError } from "../index.js";
import { Source } from "../model/errors/Source.js";
import { reportFailure, within } from "./failures.js";
import { readObject } from "./io/Document.js";
import { inputName } from "./io/Input.js";
import { variablesOf } from "./scope.js";
import { evaluateOptionsOf, type ScopeOptions } from "./scopeOptions.js";
import { warn } from "./warnings.js";

export interface RuleOptions extends ScopeOptions {
  result?: string;
}

/** Prints each problem of a rule. An error among them fails the command. */
export async function checkRule(rule: string, options: RuleOptions): Promise<void> {
  const source = new Source(rule, "<expression>");
  for (const { id, severity, message, from } of await problemsIn(rule, options)) {
    const problem = new SObjectError(id, message, {}, source.place(from));
    if (severity === "error") reportFailure(problem);
    else warn(problem);
  }
}

async function problemsIn(rule: string, options: RuleOptions): Promise<Problem[]> {
  const { schema: path, vars, encoding, result } = options;
  const common = { ...evaluateOptionsOf(options), result };
  if (path === undefined)
    return check(rule, { ...common, sample: vars === undefined ? undefined : await variablesOf(options) })
      .problems;
  const schema = (await readObject(path, { encoding })).to_js<object>();
  return within(inputName(path), () => check(rule, { ...common, schema }).problems);
}
