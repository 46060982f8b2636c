#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addCheck } from "./commands/check.js";
import { addConvert } from "./commands/convert.js";
import { addDelete } from "./commands/delete.js";
import { addEval } from "./commands/eval.js";
import { addFmt } from "./commands/fmt.js";
import { addGet } from "./commands/get.js";
import { addLsp } from "./commands/lsp.js";
import { addRepl } from "./commands/repl.js";
import { addSet } from "./commands/set.js";
import { addSkill, requireSkillFormat } from "./commands/skill.js";
import { addWhy } from "./commands/why.js";
import { Exit, reportFailure, UsageError } from "./failures.js";
import { requireFormatsOfFlags } from "./formatFlags.js";
import { examples } from "./options.js";
import { visible } from "./terminal.js";
import { denyWarnings } from "./warnings.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

const program = new Command("sobj")
  .description("Evaluate, query, edit and convert Simple Objects, JSON and other formats.")
  .version(PACKAGE_VERSION)
  .exitOverride()
  .hook("preAction", (_, action) => {
    // For a rule that is checked, --schema is a JSON Schema.
    if (action.name() !== "check" || action.opts().expression === undefined) requireSkillFormat(action);
    requireFormatsOfFlags(action);
    if (action.opts().denyWarnings) denyWarnings();
  })
  .configureOutput({ outputError: (text, write) => write(visible(text)) })
  .showHelpAfterError("(add --help for usage and examples)")
  .addHelpText(
    "after",
    examples(
      "sobj eval -e '$price * $qty' --var price=2.5 --var qty=3",
      "sobj eval app.sobj production.sobj --to json",
      "sobj get .name package.json",
      "sobj set .db.port 5433 app.sobj -i",
    ),
  );

const commands = new Map([
  ["eval", addEval],
  ["why", addWhy],
  ["get", addGet],
  ["set", addSet],
  ["delete", addDelete],
  ["convert", addConvert],
  ["fmt", addFmt],
  ["check", addCheck],
  ["repl", addRepl],
  ["lsp", addLsp],
  ["skill", addSkill],
]);
// Declaring the options of every command would delay the start, so they are all added only for help and errors.
const chosen = commands.get(process.argv[2]);
for (const add of chosen ? [chosen] : commands.values()) add(program);
for (const command of program.commands.flatMap((group) =>
  group.commands.length > 0 ? group.commands : [group],
))
  command.option("--deny-warnings", "make every warning an error");

/** Settles when the command has done its work. */
export const finished: Promise<unknown> = program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? Exit.SUCCESS : Exit.BAD_USAGE;
  else reportFailure(error, error instanceof UsageError ? Exit.BAD_USAGE : Exit.BAD_INPUT);
});
