import { unpackAll } from "../../api/serialization.js";
import { ConfigScreening } from "../../engine/analysis/lints/ConfigScreening.js";
import { errorOf } from "../../engine/analysis/lints/Finding.js";
import { lintConfig } from "../../engine/analysis/lints/index.js";
import { warn } from "../../engine/options.js";
import { formatNameOf } from "../../formats/endings.js";
import { COMMENT, readJson } from "../../formats/json/readJson.js";
import { checkWellFormed, EMPTY_DICT } from "../../model/conventions.js";
import { locate, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { asLimitError } from "../../model/limits/limits.js";
import { ArrayValue } from "../../model/values.js";
import { readSource } from "../../serialize/defineFormat.js";
import type { Format } from "../../serialize/Format.js";
import { checkInputSize } from "../../serialize/input.js";
import { documentOf } from "../../serialize/text/readDocument.js";
import { readSyntax, withoutClasses } from "../../serialize/text/readSyntax.js";
import { readText } from "../../serialize/text/readText.js";
import type { ArraySpan, TextObserver } from "../../serialize/text/TextObserver.js";
import type { ConfigSettings } from "../settings.js";
import { type Layer, startOf } from "./Layer.js";

/** Reads the text of a layer in a format. Without one, it is JSON if its ending or its start says so, and else ours. */
export function readLayer(
  text: string,
  file: string | undefined,
  settings: ConfigSettings,
  format?: Format,
): Layer {
  try {
    checkInputSize(text, settings.limits);
    // A string that spans lines must not depend on the editor that saved it.
    const source = new Source(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), file);
    const name = format?.name ?? formatNameOf(file ?? "");
    const isJson = name === "json" || name === "jsonc" || (!format && startsAsJson(source.text));
    if (!format && !isJson) return readOurText(source, file, settings);
    const spans = new Map<ArrayValue, ArraySpan>();
    const observer: TextObserver = { array: (value, span) => void spans.set(value, span) };
    checkWellFormed(source);
    if (isJson && afterComments(source.text, 0) === source.text.length) {
      const reason = "the file is empty, which is not JSON, so it changes nothing; write {} if that is meant";
      warn(newError("empty_layer", reason, {}, { file }), settings);
      return { value: EMPTY_DICT, file, source };
    }
    const read = format
      ? readSource(source, format, settings.hooks.env, observer)
      : readJson(source, settings.limits, observer, true);
    // YAML reads a file without a document as nil, and `debug true` as one string.
    const value = read === null && !isJson ? EMPTY_DICT : unpackAll(read, settings.hooks);
    const isWords = name === "yaml" && typeof value === "string";
    return { value, file, source, spans, isWords, isSecret: name === "dotenv" };
  } catch (error) {
    throw locate(asLimitError(error), { file });
  }
}

function readOurText(source: Source, file: string | undefined, settings: ConfigSettings): Layer {
  const screening = new ConfigScreening(source.text);
  const elements = readText(source, "array", settings.hooks, screening);
  const layer = { value: documentOf(elements), file, source, spans: screening.spans };
  const mayBeWords =
    !(elements instanceof ArrayValue) ||
    (elements.keys === null && elements.values.some((value) => !(value instanceof ArrayValue)));
  if (!mayBeWords && !screening.isSuspect(elements, settings)) return layer;
  const root = readSyntax(source, "array", withoutClasses(settings));
  const findings = lintConfig(root, source.text, settings);
  const refusals = findings.filter(({ severity }) => severity === "error");
  for (const finding of refusals) settings.refuse(errorOf(finding, source));
  for (const finding of findings) if (finding.severity !== "error") warn(errorOf(finding, source), settings);
  return {
    ...layer,
    isWords: root.children.every(({ key }) => !key) && root.children.some(({ kind }) => kind === "word"),
    bareWords: findings.filter(({ refusedWith }) => refusedWith !== undefined),
  };
}

/** No text of ours starts like a JSON object: a class specifier holds no quotes, and is followed by something. */
function startsAsJson(text: string): boolean {
  const brace = afterComments(text, 0);
  if (text[brace] !== "{") return false;
  const next = afterComments(text, brace + 1);
  return text[next] === '"' || (text[next] === "}" && afterComments(text, next + 1) === text.length);
}

function afterComments(text: string, start: number): number {
  for (let at = start; ; at = COMMENT.lastIndex) {
    while (/\s/.test(text[at] ?? "")) at++;
    COMMENT.lastIndex = at;
    if (!COMMENT.test(text)) return at;
  }
}

/** Why a layer of words cannot stand for a config. */
export function wordsWithoutKeys(layer: Layer): SObjectError {
  const { source } = layer;
  const start = startOf(layer);
  const [, key = "name"] = /^([\w-]{1,60})\s/.exec(source?.text.slice(start, start + 61) ?? "") ?? [];
  const reason = `these words have no keys, so they would replace every entry; is a colon missing, as in ${key}: …?`;
  return newError("missing_key", reason, { text: key }, source?.place(start));
}
