import { type Command, Option } from "commander";
import { firstDifference } from "../../edit/firstDifference.js";
import { withLineEnds } from "../../edit/lines.js";
import { notEditable } from "../../edit/notEditable.js";
import { newError } from "../../model/errors/SObjectError.js";
import { forEachFile, within } from "../failures.js";
import { openDocument } from "../io/Document.js";
import { withFormatHint } from "../io/formatHint.js";
import { print } from "../io/print.js";
import { requireFile, writeBack } from "../io/writeBack.js";
import { encodingOption, examples, type InputOptions } from "../options.js";

interface FmtOptions extends InputOptions {
  write?: boolean;
  check?: boolean;
}

export function addFmt(program: Command): void {
  program
    .command("fmt")
    .description("lay out Simple Objects text, keeping comments and spellings")
    .argument("[files...]", "standard input by default")
    .option("-w, --write", "change the files instead of printing the result")
    .addOption(
      new Option("--check", "name the files that would change, and fail if there are any").conflicts("write"),
    )
    .addOption(
      new Option("-f, --from <format>", "read the files as text, whatever their ending").choices([
        "text",
        "pretty",
        "compact",
      ]),
    )
    .addOption(encodingOption())
    .addHelpText(
      "after",
      examples("sobj fmt app.sobj", "sobj fmt -w config/*.sobj", "sobj fmt --check config/*.sobj"),
    )
    .action((paths: string[], options: FmtOptions) => forEachFile(paths, (path) => fmt(path, options)));
}

async function fmt(path: string | undefined, options: FmtOptions): Promise<void> {
  if (options.write) requireFile(path, "--write");
  const document = await openDocument(path, options);
  const { name, format, text = "" } = document;
  if (format.kind !== "source") {
    const reason = `fmt is for Simple Objects text, not ${format.name}; sobj convert lays out other formats`;
    throw newError("not_text", reason, { format: format.name }, { file: name });
  }
  const { formatText } = await import("../../edit/text/formatText.js");
  const formatted = await withFormatHint(document, () => within(name, () => formatText(text)));
  if (options.write) {
    await requireSameMeaning(text, formatted, name);
    await writeBack(document, formatted, options);
  } else if (!options.check) await print(formatted);
  else if (formatted !== text)
    throw newError("not_formatted", "not formatted; run sobj fmt -w", {}, { file: name });
}

async function requireSameMeaning(text: string, formatted: string, file: string): Promise<void> {
  const { open } = (await import("../../edit/text/textSyntax.js")).textSyntax();
  const [before, after] = within(file, () =>
    [text, formatted].map((each) => open(withLineEnds(each, "\n")).value),
  );
  if (firstDifference(before, after, false) !== undefined)
    throw notEditable("the formatted text would read differently", { file });
}
