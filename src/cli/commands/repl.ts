import type { Command } from "commander";
import { examples } from "../options.js";
import { scopeOf } from "../scope.js";
import { evaluateOptionsOf, type ScopeOptions, withScopeOptions } from "../scopeOptions.js";

export function addRepl(program: Command): void {
  const command = program
    .command("repl")
    .description("evaluate expressions as you type them, with history and completion")
    .argument("[files...]", "a config whose entries become variables")
    .addHelpText("after", examples("sobj repl", "sobj repl app.sobj --var cpus=4"))
    .action(async (paths: string[], options: ScopeOptions) => {
      const { runRepl } = await import("../repl/runRepl.js");
      await runRepl(await scopeOf(paths, options), evaluateOptionsOf(options));
    });
  withScopeOptions(command);
}
