import { type Command, Option } from "commander";
import type { Layout } from "../../formats/skill/index.js";
import { Env } from "../../index.js";
import { UsageError, within } from "../failures.js";
import { chooseFormat } from "../formats.js";
import { readInput } from "../io/Input.js";
import { print } from "../io/print.js";
import { encodingOption, examples, type InputOptions, type OutputOptions } from "../options.js";

export function addSkill(program: Command): void {
  const command = program
    .command("skill")
    .description("print the types of a SKilL file or specification")
    .addHelpText(
      "after",
      examples("sobj skill schema graph.sf", "sobj skill types graph.skill > graph.d.ts"),
    );
  command
    .command("schema")
    .description("print the types of a .sf file as a specification")
    .argument("[file]", "standard input by default")
    .addOption(new Option("--layout <name>", "the layout, if it cannot be detected").choices(["v1", "tr13"]))
    .action(schema);
  command
    .command("types")
    .description("print TypeScript declarations for the graphs of a .skill specification")
    .argument("[file]", "standard input by default")
    .addOption(encodingOption())
    .action(types);
}

async function schema(path: string | undefined, { layout }: { layout?: Layout }): Promise<void> {
  const { detectLayout } = await import("../../formats/skill/read/detectLayout.js");
  const { printSchema } = await import("../../formats/skill/print/printSchema.js");
  const { name, bytes } = await readInput(path);
  await print(within(name, () => printSchema(detectLayout(bytes, Env.get_default().limits, layout).table)));
}

async function types(path: string | undefined, { encoding }: InputOptions): Promise<void> {
  const { loadSchema } = await import("../skillSchema.js");
  const { compiledOf } = await import("../../formats/skill/schema/parseSchema.js");
  const { printTypeScript } = await import("../../formats/skill/print/printTypeScript.js");
  await print(printTypeScript(compiledOf(await loadSchema(path, encoding))));
}

/** Other formats have no use for a schema, and nobody should believe that their data was checked against it. */
export function requireSkillFormat(action: Command): void {
  // For a rule, it is a JSON Schema.
  if (action.name() === "check" && action.opts().expression !== undefined) return;
  const { schema, from, to, output } = action.opts<InputOptions & OutputOptions>();
  const formats = [
    chooseFormat(to, output),
    ...[undefined, ...action.args].map((path) => chooseFormat(from, path)),
  ];
  if (schema !== undefined && !formats.some((format) => format?.name.startsWith("skill")))
    throw new UsageError("--schema is for SKilL: name a .sf file, or the format with --from or --to");
}
