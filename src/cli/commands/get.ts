import type { Command } from "commander";
import { addressArgument, nothingAt } from "../arguments.js";
import { readObject } from "../io/Document.js";
import { inputName } from "../io/Input.js";
import { writeObject } from "../io/writeObject.js";
import {
  examples,
  type InputOptions,
  type OutputOptions,
  rawOption,
  withInputOptions,
  withOutputOptions,
} from "../options.js";

export function addGet(program: Command): void {
  const command = program
    .command("get")
    .description("print the value at an address, without evaluating it")
    .argument("<address>", "keys and indices, such as .db.hosts[0]")
    .argument("[file]", "standard input by default")
    .addOption(rawOption())
    .addHelpText("after", examples("sobj get .db.port app.sobj", "sobj get --raw '.files[0]' package.json"))
    .action(get);
  withOutputOptions(withInputOptions(command));
}

async function get(
  addressText: string,
  path: string | undefined,
  options: InputOptions & OutputOptions,
): Promise<void> {
  const address = addressArgument(addressText);
  const object = await readObject(path, options);
  const found = object.get(address, true);
  if (found === null) throw nothingAt(address, object, inputName(path));
  await writeObject(found, options);
}
