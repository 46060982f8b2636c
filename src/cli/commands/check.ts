import type { Command } from "commander";
import { forEachFile } from "../failures.js";
import { readObject } from "../io/Document.js";
import { examples, type InputOptions, withInputOptions } from "../options.js";

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check the syntax of files, and print only what is wrong")
    .argument("[files...]", "standard input by default")
    .addHelpText("after", examples("sobj check config/*.sobj", "sobj check --from json < reply.txt"))
    .action(check);
  withInputOptions(command);
}

function check(paths: string[], options: InputOptions): Promise<void> {
  return forEachFile(paths, async (path) => {
    const isSpecification = options.from === undefined && /\.skill$/i.test(path ?? "");
    if (isSpecification) await (await import("../skillSchema.js")).loadSchema(path, options.encoding);
    else await readObject(path, options);
  });
}
