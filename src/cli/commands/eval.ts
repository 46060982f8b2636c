import { type Command, Option } from "commander";
import type { SObject } from "../../index.js";
import { locate } from "../../model/errors/SObjectError.js";
import { reportFailure, UsageError, within } from "../failures.js";
import { print } from "../io/print.js";
import { writeObject } from "../io/writeObject.js";
import { examples, type OutputOptions, rawOption, withOutputOptions } from "../options.js";
import { evaluateText, scopeOf, variablesOf } from "../scope.js";
import { evaluateOptionsOf, type ScopeOptions, withScopeOptions } from "../scopeOptions.js";

interface EvalOptions extends ScopeOptions, OutputOptions {
  expression?: string;
  explain?: boolean;
}

export function addEval(program: Command): void {
  const command = program
    .command("eval")
    .description("evaluate a config, or an expression")
    .argument(
      "[files...]",
      "layers, of which later ones override earlier ones; without -e, standard input by default",
    )
    .option("-e, --expression <text>", "evaluate this, with the config's entries as variables")
    .addOption(
      new Option("--explain", "for -e: print each step and its value").conflicts([
        "to",
        "output",
        "raw",
        "compact",
      ]),
    )
    .addHelpText(
      "after",
      examples(
        "sobj eval -e '$price * $qty' --var price=2.5 --var qty=3",
        "sobj eval -e '$user.age >= 18' --vars order.json --explain",
        "sobj eval app.sobj production.sobj --var cpus=4 --to json",
        "sobj eval app.sobj --env-prefix APP_ --set .db.port=5433",
        "sobj eval app.sobj --env -e '$db.url' --raw",
      ),
    )
    .action(async (paths: string[], options: EvalOptions) =>
      options.explain ? printSteps(paths, options) : writeObject(await resultOf(paths, options), options),
    );
  withOutputOptions(withScopeOptions(command)).addOption(rawOption());
}

async function resultOf(paths: readonly string[], options: EvalOptions): Promise<SObject> {
  const { expression } = options;
  if (expression === undefined) {
    const { evaluateFiles } = await import("../evaluateFiles.js");
    return evaluateFiles(paths.length > 0 ? paths : ["-"], await variablesOf(options), options);
  }
  const variables = await scopeOf(paths, options);
  return evaluateText(expression, "<expression>", variables, evaluateOptionsOf(options));
}

async function printSteps(paths: readonly string[], options: EvalOptions): Promise<void> {
  const { expression } = options;
  if (expression === undefined)
    throw new UsageError(
      "--explain is for an expression: add -e RULE, or ask sobj why about a config's entry",
    );
  const variables = await scopeOf(paths, options);
  const { explain } = await import("../../analyze/explain.js");
  const root = within("<expression>", () => explain(expression, variables, evaluateOptionsOf(options)));
  await print(`${root}\n`);
  if (root.error !== undefined) reportFailure(locate(root.error, { file: "<expression>" }));
}
