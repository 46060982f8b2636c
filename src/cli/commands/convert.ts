import type { Command } from "commander";
import { openDocument, readContent } from "../io/Document.js";
import { writeObject } from "../io/writeObject.js";
import {
  examples,
  type InputOptions,
  type OutputOptions,
  withInputOptions,
  withOutputOptions,
} from "../options.js";

interface ConvertOptions extends InputOptions, OutputOptions {
  stream?: boolean;
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("write a document in another format, without evaluating it")
    .argument("[file]", "standard input by default")
    .option("--stream", "convert many objects, one at a time, between binary and JSON Lines")
    .addHelpText(
      "after",
      examples(
        "sobj convert package.json",
        "sobj convert app.sobj -o app.sob",
        "sobj convert --stream events.jsonl -o events.sob",
      ),
    )
    .action(convert);
  withOutputOptions(withInputOptions(command));
}

async function convert(path: string | undefined, options: ConvertOptions): Promise<void> {
  if (options.stream) return (await import("../stream/convertStream.js")).convertStream(path, options);
  const { object, sequence } = await readContent(await openDocument(path, options));
  await writeObject(object, { ...options, sequence: sequence || options.sequence });
}
