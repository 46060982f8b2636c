import { withAdvice } from "../config/evaluation/withAdvice.js";
import { evaluateToObject } from "../engine/evaluate.js";
import type { EvaluateOptions } from "../engine/options.js";
import type { SObject } from "../index.js";
import { isDictionary } from "../model/arrays/arrays.js";
import { badArgument, locate } from "../model/errors/SObjectError.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { isInt } from "../model/numbers.js";
import { ArrayValue, bare } from "../model/values.js";
import { valueArgument } from "./arguments.js";
import { within } from "./failures.js";
import { readObject } from "./io/Document.js";
import { inputName } from "./io/Input.js";
import { evaluateOptionsOf, type ScopeOptions } from "./scopeOptions.js";

export async function variablesOf(options: ScopeOptions): Promise<Map<string, unknown>> {
  const variables = new Map<string, unknown>(options.env ? Object.entries(process.env) : []);
  if (options.vars !== undefined) addEntries(await readVariables(options.vars, options), variables);
  for (const [name, text] of options.string ?? []) variables.set(name, text);
  for (const [name, text] of options.var ?? []) {
    const origin = `<--var ${name}>`;
    const value = valueArgument(text, origin, "--string takes text as it is");
    variables.set(
      name,
      within(origin, () => evaluateToObject(value, variables, evaluateOptionsOf(options))),
    );
  }
  return variables;
}

/** `name` stands for the text in errors. */
export function evaluateText(
  text: string,
  name: string,
  variables: Map<string, unknown>,
  options: EvaluateOptions,
): SObject {
  try {
    return evaluateToObject(text, variables, options);
  } catch (error) {
    throw locate(withAdvice(error), { file: name });
  }
}

/** The variables, and over them the entries of the config that the files make up, if there are any. */
export async function scopeOf(
  paths: readonly string[],
  options: ScopeOptions,
): Promise<Map<string, unknown>> {
  const variables = await variablesOf(options);
  if (paths.length === 0 && options.set === undefined && options.envPrefix === undefined) return variables;
  addEntries(await (await import("./evaluateFiles.js")).evaluateFiles(paths, variables, options), variables);
  return variables;
}

/** `--from` is about the layers, so this file goes by its ending. */
async function readVariables(path: string, { encoding }: ScopeOptions): Promise<SObject> {
  const object = await readObject(path, { encoding });
  const data = bare(unwrap(object));
  if (data instanceof ArrayValue && (isDictionary(data) || data.length === 0)) return object;
  throw locate(badArgument("the file of --vars", "a dictionary of names and values"), {
    file: inputName(path),
  });
}

function addEntries(dictionary: SObject, variables: Map<string, unknown>): void {
  const data = bare(unwrap(dictionary));
  if (!(data instanceof ArrayValue)) return;
  for (const [i, value] of data.values.entries()) {
    const name = bare(data.keyAt(i));
    if (typeof name === "string" || isInt(name)) variables.set(String(name), wrap(value));
  }
}
