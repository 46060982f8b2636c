import { unpackAll } from "../api/serialization.js";
import { StrictReading } from "../engine/analysis/StrictReading.js";
import type { Settings } from "../engine/options.js";
import { readJson } from "../formats/json/readJson.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { locate, newError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import type { ArrayValue, Value } from "../model/values.js";
import { checkInputSize } from "../serialize/input.js";
import { readDocument } from "../serialize/text/readDocument.js";
import type { ArraySpan } from "../serialize/text/TextObserver.js";

/** One source of a config, read but not evaluated. */
export interface Layer {
  readonly value: Value;
  /** The name in messages, and the path that includes are relative to. */
  readonly file?: string;
  readonly source?: Source;
  readonly spans?: ReadonlyMap<ArrayValue, ArraySpan>;
}

/** An object that no text of ours starts like: a class specifier holds no quotes, and is followed by something. */
const JSON_OBJECT = /^\s*\{\s*(?:"|\}\s*$)/;

/** Reads Simple Objects text, or JSON if the file's ending or the text's start says so. */
export function layerFromText(text: string, file: string | undefined, settings: Settings): Layer {
  try {
    checkInputSize(text, settings.limits);
    // A string that spans lines must not depend on the editor that saved it.
    const source = new Source(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), file);
    const spans = new Map<ArrayValue, ArraySpan>();
    const array = (value: ArrayValue, span: ArraySpan): void => void spans.set(value, span);
    if (!/\.json$/i.test(file ?? "") && !JSON_OBJECT.test(source.text)) {
      return {
        value: readDocument(
          source,
          settings.hooks,
          Object.assign(new StrictReading(source, settings), { array }),
        ),
        file,
        source,
        spans,
      };
    }
    if (!source.text.isWellFormed())
      throw newError("lone_surrogate", "the text holds half of a surrogate pair");
    const value = source.text.trim() === "" ? EMPTY_DICT : readJson(source, settings.limits, { array });
    return { value: unpackAll(value, settings.hooks), file, source, spans };
  } catch (error) {
    throw locate(error, { file });
  }
}
