import type { Command } from "commander";
import type { SObject } from "../../index.js";
import { writeObject } from "../io/writeObject.js";
import { examples, type OutputOptions, rawOption, withOutputOptions } from "../options.js";
import { evaluateText, scopeOf, variablesOf } from "../scope.js";
import { evaluateOptionsOf, type ScopeOptions, withScopeOptions } from "../scopeOptions.js";

interface EvalOptions extends ScopeOptions, OutputOptions {
  expression?: string;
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
    .addHelpText(
      "after",
      examples(
        "sobj eval -e '$price * $qty' --var price=2.5 --var qty=3",
        "sobj eval app.sobj production.sobj --var cpus=4 --to json",
        "sobj eval app.sobj --env-prefix APP_ --set .db.port=5433",
        "sobj eval app.sobj --env -e '$db.url' --raw",
      ),
    )
    .action(async (paths: string[], options: EvalOptions) =>
      writeObject(await resultOf(paths, options), options),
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
