import { errorOf } from "../engine/analysis/lints/Finding.js";
import { lintConfig } from "../engine/analysis/lints/index.js";
import { settingsOf } from "../engine/options.js";
import { json } from "../formats/json/index.js";
import { SObject } from "../index.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { unwrap } from "../model/hooks/handle.js";
import { isNumeric } from "../model/numbers.js";
import { quote } from "../model/text/spelling.js";
import { classOf, isText, type Value } from "../model/values.js";
import { spellingOf, valueArgument } from "./arguments.js";
import type { ValueFor } from "./editDocument.js";
import { withHint, within } from "./failures.js";
import type { FileFormat } from "./formats.js";
import { warn } from "./warnings.js";

export interface ValueOptions {
  string?: boolean;
  json?: boolean;
}

const NAME = "<value>";
const STRING_HINT = "--string takes text as it is";
const JSON_HINT = "--json takes JSON";
const DATE_CLASS = /^(?:time|offset_datetime|local_(?:date|time|datetime))$/;

/** Reads the VALUE of `set`. With `--json`, its kind is beyond doubt. Otherwise it may draw warnings. */
export function valueToSet(text: string, options: ValueOptions): ValueFor {
  if (options.json) {
    const value = within(NAME, () => unwrap(SObject.parse(text, json())));
    return () => value;
  }
  return (replaced, format) => {
    // Every value of a .env file is a string, so 0123 and a URL stay as they are typed.
    const isString = options.string || (format.name === "dotenv" && !/^["'`]/.test(text));
    const value = isString
      ? unwrap(SObject.STRING_raw(text))
      : valueOfText(new Source(text, NAME), replaced, format);
    if (typeof value === "string") warnOfLostDate(value, classOf(replaced ?? null) ?? "");
    return value;
  };
}

function warnOfLostDate(text: string, className: string): void {
  if (!DATE_CLASS.test(className)) return;
  const suggestion = `{${className}}${abridge(quote(text, "unicode"))}`;
  const reason = `a string replaces a date or time; to keep that kind, write '${suggestion}', and for the string use --json`;
  warn(newError("string_for_date", reason, { suggestion }, { file: NAME }));
}

function valueOfText(source: Source, replaced: Value | undefined, format: FileFormat): Value {
  const { text } = source;
  const parsed = unwrap(
    valueArgument(text, NAME, /^[\s[]*\{/.test(text) ? `${JSON_HINT}, and ${STRING_HINT}` : STRING_HINT),
  );
  const spelling = spellingOf(source);
  if (isNumeric(parsed) && replaced !== undefined && isText(replaced)) {
    const suggestion = `--string ${abridge(text)}`;
    const reason = `a number replaces a string; to keep a string, write ${suggestion}, and for the number add --json`;
    warn(newError("number_for_string", reason, { suggestion }, { file: NAME }));
  } else warnOfTraps(source, typeof replaced === "boolean");
  // Read without classes, a time or a decimal keeps the spelling that was typed.
  return format.kind === "source" ? spelling.value : parsed;
}

/** Those of a config, but `yes` or `off` is taken for the word that it is, unless it replaces a bool. */
function warnOfTraps(source: Source, replacesBool: boolean): void {
  for (const finding of lintConfig(spellingOf(source), source.text, settingsOf({}, "spec"))) {
    const meant = finding.fix?.text;
    if (!replacesBool && (meant === "true" || meant === "false")) continue;
    warn(withHint(errorOf(finding, source), meant === "nil" ? JSON_HINT : STRING_HINT));
  }
}
