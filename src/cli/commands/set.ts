import type { Command } from "commander";
import { Env, SObject } from "../../index.js";
import { addressArgument, valueArgument } from "../arguments.js";
import { type EditOptions, editDocument, withEditOptions } from "../editDocument.js";
import { examples } from "../options.js";

interface SetOptions extends EditOptions {
  string?: boolean;
}

export function addSet(program: Command): void {
  const command = program
    .command("set")
    .description("set the value at an address, keeping comments and layout")
    .argument("<address>", "keys and indices; missing keys are added, and [] appends")
    .argument("<value>", "Simple Objects text")
    .argument("[file]", "standard input by default")
    .option("-s, --string", "take the value as a string, exactly as it is")
    .addHelpText(
      "after",
      examples(
        "sobj set .db.port 5433 app.sobj -i",
        "sobj set '.tags[]' beta app.sobj -i",
        "sobj set .version --string 1.2.0 package.json -i",
      ),
    )
    .action(set);
  withEditOptions(command);
}

async function set(
  address: string,
  text: string,
  path: string | undefined,
  options: SetOptions,
): Promise<void> {
  const value = options.string
    ? SObject.STRING_raw(text)
    : valueArgument(text, "<value>", "--string takes text as it is");
  // Read without classes, a time or a decimal keeps the spelling that was typed.
  const spelled = options.string ? value : SObject.parse(text, SObject.CTX_GENERAL, new Env());
  await editDocument(path, addressArgument(address), spelled, options);
}
