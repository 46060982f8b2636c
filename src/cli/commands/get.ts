import type { Command } from "commander";
import { follow } from "../../address/Path.js";
import { Env } from "../../index.js";
import { hooksOf } from "../../interpreter/EnvHooks.js";
import { unwrap, wrap } from "../../model/hooks/handle.js";
import { nothingAt, requirePosition } from "../addressMistakes.js";
import { addressArgument, pathArgument } from "../arguments.js";
import { openDocument, readContent } from "../io/Document.js";
import { writeObject } from "../io/writeObject.js";
import {
  examples,
  type InputOptions,
  type OutputOptions,
  rawOption,
  withInputOptions,
  withOutputOptions,
} from "../options.js";
import { resolveKeys } from "../resolveKeys.js";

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
  file: string | undefined,
  options: InputOptions & OutputOptions,
): Promise<void> {
  const address = addressArgument(addressText);
  const document = await openDocument(file, options);
  const { object, sequence } = await readContent(document);
  const path = resolveKeys(unwrap(object), pathArgument(address));
  if (sequence) requirePosition(address, path, document.name);
  const found = follow(unwrap(object), path, hooksOf(Env.get_default()).context());
  if (found === undefined) throw nothingAt(address, unwrap(object), path, document.name);
  // A part of a sequence is one value.
  await writeObject(wrap(found), { ...options, sequence: sequence ? path.length === 0 : options.sequence });
}
