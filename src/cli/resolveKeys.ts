import { type Path, type Step, takeStep } from "../address/Path.js";
import { Env } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { symbolName } from "../model/arrays/Keys.js";
import { fitsInt64, int, isInt } from "../model/numbers.js";
import { ArrayValue, bare, Classed, classOf, type Value } from "../model/values.js";
import { type FileFormat, PRESERVES_FORMATS } from "./formats.js";

/**
 * The path with each key as the document has it: on a command line, `404` and `"404"` are one key.
 * A key that is not there gets the kind that the format, or in Preserves its neighbours, have.
 */
export function resolveKeys(document: Value, path: Path, format?: FileFormat): Path {
  const context = hooksOf(Env.get_default()).context();
  let current: Value | undefined = document;
  let amongSymbols = false;

  const find = (step: Step): Value | undefined =>
    current === undefined ? undefined : takeStep(current, step, context);
  const actualKey = (key: Value): Value => {
    const data = bare(current ?? null);
    const isArray = data instanceof ArrayValue;
    if (isArray && data.keys !== null && format !== undefined && PRESERVES_FORMATS.includes(format))
      amongSymbols = data.keys.list.every((each) => symbolName(each) !== undefined);
    const existing = [key, ...twinsOf(key)].find((each) => find({ kind: "key", key: each }) !== undefined);
    if (existing !== undefined) return existing;
    const isList = isArray && data.keys === null && classOf(current ?? null) !== "dict";
    if (isInt(key) && format?.hasOnlyStringKeys && !isList) return String(key);
    return amongSymbols && typeof key === "string" ? new Classed("symbol", key) : key;
  };

  return path.map((written) => {
    const step: Step = written.kind === "key" ? { kind: "key", key: actualKey(written.key) } : written;
    current = find(step);
    return step;
  });
}

function twinsOf(key: Value): Value[] {
  if (isInt(key)) return [String(key)];
  const isDigits = typeof key === "string" && /^(?:0|-?[1-9]\d{0,18})$/.test(key);
  return isDigits && fitsInt64(BigInt(key)) ? [int(BigInt(key))] : [];
}
