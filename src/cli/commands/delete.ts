import type { Command } from "commander";
import { addressArgument } from "../arguments.js";
import { type EditOptions, editDocument, withEditOptions } from "../editDocument.js";
import { examples } from "../options.js";

export function addDelete(program: Command): void {
  const command = program
    .command("delete")
    .description("remove the entry at an address, keeping comments and layout")
    .argument("<address>", "keys and indices, such as .db.hosts[0]")
    .argument("[file]", "standard input by default")
    .addHelpText(
      "after",
      examples("sobj delete .db.password app.sobj", "sobj delete '.tags[-1]' app.sobj -i"),
    )
    .action((address: string, path: string | undefined, options: EditOptions) =>
      editDocument(path, addressArgument(address), options),
    );
  withEditOptions(command);
}
