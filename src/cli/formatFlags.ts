import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "./failures.js";
import { chooseFormat, type FileFormat, PRESERVES_FORMATS } from "./formats.js";
import type { InputOptions, OutputOptions } from "./options.js";

// The flags for the options of single formats. Each is named like the option that it sets.

const PRESERVES_GROUP = "Preserves options:";

export function withReadingFlags(command: Command): Command {
  command.option("--sequence", "YAML and Preserves: a list stands for the values of a file, even for one");
  return withPreservesFlags(
    command,
    new Option("--annotations", "keep annotations and comments"),
    new Option("--validate", "refuse a conventional record such as u8(256) that breaks its rules"),
    new Option("--short-labels <names>", "2018: up to three labels with a short form, as a,b,c").argParser(
      labels,
    ),
    new Option("--max-empty-chunks <n>", "2018: how many empty chunks may follow each other").argParser(
      count,
    ),
  );
}

export function withWritingFlags(command: Command): Command {
  command.option("--no-restrictions", "SKilL: write no restrictions; the data is still checked");
  return withPreservesFlags(
    command,
    new Option("--symbol-quote <quote>", "2024: the quote around symbols").choices(["|", "'"]),
    new Option("--commas", "write commas between items"),
    new Option("--canonical", "sort sets and dictionaries"),
    new Option("--streaming", "2018: write the streaming form of binary"),
  );
}

/** Nobody should believe that a flag had an effect, when no format of this run knows it. */
export function requireFormatsOfFlags(action: Command): void {
  const options = action.opts<InputOptions & OutputOptions>();
  const uses = (test: (format: FileFormat) => boolean | undefined): boolean =>
    [
      chooseFormat(options.to, options.output),
      ...[undefined, ...action.args].map((path) => chooseFormat(options.from, path)),
    ].some((format) => format !== undefined && test(format));
  const refusal = (flag: string | undefined, formats: string): UsageError =>
    new UsageError(`${flag} is for ${formats}: name such a file, or the format with --from or --to`);
  const given = action.options.find(
    (option) => option.helpGroupHeading === PRESERVES_GROUP && option.attributeName() in options,
  );
  if (given && !uses((format) => PRESERVES_FORMATS.includes(format))) throw refusal(given.long, "Preserves");
  if (options.restrictions === false && !uses((format) => format.name.startsWith("skill")))
    throw refusal("--no-restrictions", "SKilL");
  if (options.sequence && !uses((format) => format.hasSequences))
    throw refusal("--sequence", "YAML and Preserves");
}

function withPreservesFlags(command: Command, ...options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(PRESERVES_GROUP));
  return command;
}

function labels(text: string): (string | null)[] {
  const names = text.split(",").map((name) => name.trim() || null);
  if (names.length > 3 || names.some((name, i) => name !== null && names.indexOf(name) < i))
    throw new InvalidArgumentError("Give up to three different names, with commas between them.");
  return names;
}

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number from 0.");
  return Number(text);
}
