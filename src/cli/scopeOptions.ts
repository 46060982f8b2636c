import { type Command, InvalidArgumentError, Option } from "commander";
import type { EvaluateOptions } from "../engine/options.js";
import { extras } from "../extras/index.js";
import { type InputOptions, withInputOptions } from "./options.js";

// What `eval`, `why` and `repl` evaluate with.

type Assignment = readonly [name: string, text: string];

export interface ScopeOptions extends InputOptions, Pick<EvaluateOptions, "numbers"> {
  root?: string;
  set?: Assignment[];
  envPrefix?: string;
  vars?: string;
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
    .option("--vars <file>", "variables from the entries of a file, in any format")
    .option("--env", "make the environment's variables visible, as strings")
    .option(
      "--env-prefix <prefix>",
      "override entries from the environment: with APP_, APP_DB__PORT sets .db.port",
    )
    .option("--set <address=value>", "override an entry, after all layers; may be repeated", addSetting)
    .addOption(numbersOption())
    .option("--root <folder>", "the folder that include() and read() cannot leave, if not the first file's");
  return withInputOptions(command);
}

export function numbersOption(): Option {
  return new Option("--numbers <mode>", "how arithmetic works")
    .choices(["spec", "js", "decimal"])
    .default("spec");
}

/** `--strict` is about what is written, so the library's `strict` has another flag. */
export function evaluateOptionsOf({ numbers, denyWarnings }: ScopeOptions): EvaluateOptions {
  return { numbers, strict: denyWarnings, functions: extras };
}

/** A quoted key in the address may hold a sign of its own. */
function addSetting(setting: string, earlier: Assignment[] = []): Assignment[] {
  const [, address, value] = /^((?:[^="']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')+)=(.*)$/s.exec(setting) ?? [];
  if (address === undefined) throw new InvalidArgumentError("Write it as .db.port=5433.");
  return [...earlier, [address, value]];
}

function addAssignment(assignment: string, earlier: Assignment[] = []): Assignment[] {
  const sign = assignment.indexOf("=");
  if (sign < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [assignment.slice(0, sign), assignment.slice(sign + 1)]];
}
