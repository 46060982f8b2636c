import { type Command, Option } from "commander";
import { addressArgument } from "../arguments.js";
import { type EditOptions, editDocument, withEditOptions } from "../editDocument.js";
import { examples } from "../options.js";
import type { ValueOptions } from "../valueToSet.js";

export function addSet(program: Command): void {
  const command = program
    .command("set")
    .description("set the value at an address, keeping comments and layout")
    .argument("<address>", "keys and indices; missing keys are added, and [] appends")
    .argument("<value>", "Simple Objects text")
    .argument("[file]", "standard input by default")
    .option("-s, --string", "take the value as a string, exactly as it is")
    .addOption(new Option("--json", "take the value as JSON").conflicts("string"))
    .addHelpText(
      "after",
      examples(
        "sobj set .db.port 5433 app.sobj -i",
        "sobj set '.tags[]' beta compose.yaml -i",
        "sobj set .package.version --string 1.2.0 Cargo.toml -i",
        `sobj set .engines --json '{"node": ">=20"}' package.json -i`,
      ),
    )
    .action(
      async (
        address: string,
        text: string,
        path: string | undefined,
        options: EditOptions & ValueOptions,
      ) => {
        const { valueToSet } = await import("../valueToSet.js");
        await editDocument(path, addressArgument(address), options, valueToSet(text, options));
      },
    );
  withEditOptions(command);
}
