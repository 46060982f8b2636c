import { type Command, InvalidArgumentError, Option } from "commander";
import { withReadingFlags, withWritingFlags } from "./formatFlags.js";
import { FORMATS, type FormatSettings } from "./formats.js";

// The options that several commands share.

export interface InputOptions extends FormatSettings {
  from?: string;
  denyWarnings?: boolean;
}

export interface OutputOptions extends FormatSettings {
  to?: string;
  output?: string;
  raw?: boolean;
  compact?: boolean;
}

export function withInputOptions(command: Command): Command {
  command
    .addOption(formatOption("-f, --from", "the input's format, if not that of its ending"))
    .addOption(encodingOption())
    .option("--schema <file>", "the specification that SKilL input and output must fit");
  return withReadingFlags(command);
}

export function withOutputOptions(command: Command): Command {
  command
    .addOption(formatOption("-t, --to", "the output's format, if not pretty or that of its ending"))
    .option("-o, --output <file>", "write to a file")
    .option("-c, --compact", "write one line")
    .addOption(strictOption());
  return withWritingFlags(command);
}

export function rawOption(): Option {
  return new Option("-r, --raw", "write a string without quotes or escapes");
}

export function strictOption(): Option {
  return new Option("--strict", "fail where the format has only a plainer form for a value");
}

export function encodingOption(): Option {
  const description = "the code page of text without a byte-order mark, such as windows-1252";
  return new Option("--encoding <name>", description).argParser((name) => {
    try {
      return new TextDecoder(name).encoding;
    } catch {
      throw new InvalidArgumentError("Known ones include utf-8, utf-16le, windows-1252 and shift_jis.");
    }
  });
}

/** The end of a help text. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function formatOption(flags: string, description: string): Option {
  return new Option(`${flags} <format>`, description).choices(FORMATS.map(({ name }) => name));
}
