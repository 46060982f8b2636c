import { type Command, Option } from "commander";
import { formatNameOf } from "../../formats/endings.js";
import type { RuleOptions } from "../checkRule.js";
import { forEachFile, UsageError } from "../failures.js";
import { openDocument, parseDocument } from "../io/Document.js";
import { examples, type InputOptions, withInputOptions } from "../options.js";
import { numbersOption } from "../scopeOptions.js";

/** A larger file is data. Checking it as a config would take a hundred times its size in memory. */
const MAX_CONFIG_BYTES = 1_000_000;

interface CheckOptions extends RuleOptions {
  expression?: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check files or a rule, and print only what is wrong")
    .argument("[files...]", "without -e, standard input by default")
    .option(
      "-e, --expression <rule>",
      "check this rule, against the JSON Schema of its variables in --schema",
    )
    .addOption(new Option("--vars <file>", "for -e: variables to take the types from").conflicts("schema"))
    .option("--result <type>", "for -e: the type that the rule must give, such as bool")
    .addOption(numbersOption())
    .addHelpText(
      "after",
      examples(
        "sobj check config/*.sobj",
        "sobj check --from json < reply.txt",
        "sobj check -e '$user.age >= 18' --schema order.schema.json --result bool",
      ),
    )
    .action(check);
  withInputOptions(command);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const { expression, vars, result } = options;
  if (expression === undefined) {
    if (vars !== undefined || result !== undefined)
      throw new UsageError("--vars and --result are for a rule: add -e RULE");
    return forEachFile(paths, (path) => checkFile(path, options));
  }
  if (paths.length > 0)
    throw new UsageError("check takes files or -e, not both; a rule's variables go in --vars FILE");
  await (await import("../checkRule.js")).checkRule(expression, options);
}

async function checkFile(path: string | undefined, options: InputOptions): Promise<void> {
  const { from, encoding } = options;
  if (from === undefined && /\.skill$/i.test(path ?? ""))
    return void (await (await import("../skillSchema.js")).loadSchema(path, encoding));
  if ((from ?? "json") === "json" && formatNameOf(path ?? "") === "json-lines")
    return (await import("../checkJsonLines.js")).checkJsonLines(path as string, encoding);
  const document = await openDocument(path, options);
  if (document.format.kind === "source" && document.bytes.length <= MAX_CONFIG_BYTES)
    await (await import("../checkConfig.js")).checkConfig(document);
  else await parseDocument(document);
}
