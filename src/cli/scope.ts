import { type Command, InvalidArgumentError, Option } from "commander";
import { evaluateToObject } from "../engine/evaluate.js";
import { SObject } from "../index.js";
import { valueArgument } from "./arguments.js";
import type { FileOptions } from "./evaluateFiles.js";
import { within } from "./failures.js";
import { withInputOptions } from "./options.js";

// What `eval` and `repl` evaluate with.

type Assignment = readonly [name: string, text: string];

export interface ScopeOptions extends FileOptions {
  var?: Assignment[];
  string?: Assignment[];
  env?: boolean;
}

export function withScopeOptions(command: Command): Command {
  command
    .option("--var <name=value>", "a variable in Simple Objects text; may be repeated", addAssignment)
    .option(
      "--string <name=value>",
      "a variable that is a string, exactly as it is; may be repeated",
      addAssignment,
    )
    .option("--env", "make the environment's variables visible, as strings")
    .addOption(
      new Option("--numbers <mode>", "how arithmetic works")
        .choices(["spec", "js", "decimal"])
        .default("spec"),
    )
    .option("--root <folder>", "the folder that include() cannot leave, if not the first file's");
  return withInputOptions(command);
}

export function variablesOf(options: ScopeOptions): Map<string, unknown> {
  const variables = new Map<string, unknown>(options.env ? Object.entries(process.env) : []);
  for (const [name, text] of options.string ?? []) variables.set(name, text);
  for (const [name, text] of options.var ?? []) {
    const origin = `<--var ${name}>`;
    const value = valueArgument(text, origin, "--string takes text as it is");
    variables.set(
      name,
      within(origin, () => evaluateToObject(value, variables, { numbers: options.numbers })),
    );
  }
  return variables;
}

/** The variables, and over them the entries of the config that the files make up, if there are any. */
export async function scopeOf(
  paths: readonly string[],
  options: ScopeOptions,
): Promise<Map<string, unknown>> {
  const variables = variablesOf(options);
  if (paths.length === 0) return variables;
  const config = await (await import("./evaluateFiles.js")).evaluateFiles(paths, variables, options);
  if (config.type() !== SObject.TYPE_ARRAY) return variables;
  const values = config.array_values();
  for (const [i, key] of config.array_keys().entries())
    if (key.type() === SObject.TYPE_STRING) variables.set(key.to_string(), values[i]);
  return variables;
}

function addAssignment(assignment: string, earlier: Assignment[] = []): Assignment[] {
  const sign = assignment.indexOf("=");
  if (sign < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [assignment.slice(0, sign), assignment.slice(sign + 1)]];
}
