import type { Command } from "commander";
import { addressArgument } from "../arguments.js";
import { print } from "../io/print.js";
import { examples } from "../options.js";
import { variablesOf } from "../scope.js";
import { type ScopeOptions, withScopeOptions } from "../scopeOptions.js";

export function addWhy(program: Command): void {
  const command = program
    .command("why")
    .description("show where an entry of a config gets its value")
    .argument("<address>", "such as .db.port")
    .argument("[files...]", "layers, as for eval; standard input by default")
    .addHelpText(
      "after",
      examples("sobj why .db.url app.sobj production.yaml", "sobj why .db.port app.sobj --env-prefix APP_"),
    )
    .action(why);
  withScopeOptions(command);
}

async function why(given: string, paths: string[], options: ScopeOptions): Promise<void> {
  const address = addressArgument(given);
  const { describeOrigins } = await import("../describeOrigins.js");
  await print(
    await describeOrigins(address, paths.length > 0 ? paths : ["-"], await variablesOf(options), options),
  );
}
