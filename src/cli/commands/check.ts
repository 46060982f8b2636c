import type { Command } from "commander";
import { formatNameOf } from "../../formats/endings.js";
import { forEachFile } from "../failures.js";
import { openDocument, parseDocument } from "../io/Document.js";
import { examples, type InputOptions, withInputOptions } from "../options.js";

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check files, and print only what is wrong")
    .argument("[files...]", "standard input by default")
    .addHelpText("after", examples("sobj check config/*.sobj", "sobj check --from json < reply.txt"))
    .action((paths: string[], options: InputOptions) =>
      forEachFile(paths, (path) => checkFile(path, options)),
    );
  withInputOptions(command);
}

async function checkFile(path: string | undefined, options: InputOptions): Promise<void> {
  const { from, encoding } = options;
  if (from === undefined && /\.skill$/i.test(path ?? ""))
    return void (await (await import("../skillSchema.js")).loadSchema(path, encoding));
  if ((from ?? "json") === "json" && formatNameOf(path ?? "") === "json-lines")
    return (await import("../checkJsonLines.js")).checkJsonLines(path as string, encoding);
  const document = await openDocument(path, options);
  if (document.format.kind === "source") await (await import("../checkConfig.js")).checkConfig(document);
  else await parseDocument(document);
}
