import { locate, newError, SObjectError } from "../../../model/errors/SObjectError.js";
import { Source } from "../../../model/errors/Source.js";
import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { checkInputSize, decodeText } from "../../../serialize/input.js";
import { SchemaParser } from "./SchemaParser.js";
import { type Declaration, placeOf, type Token } from "./syntax.js";
import { tokenize } from "./tokenize.js";

export type Contents = string | Uint8Array;
export type Include = (path: string) => Contents | null | undefined;

/** Section 5.2: the declarations of a file and of all that it includes, each file taken once. */
export function loadDeclarations(
  root: Contents,
  file: string | undefined,
  include: Include | undefined,
  limits: Limits,
): Declaration[] {
  const paths = new Set(file === undefined ? [] : [resolvePath(file)]);
  // A link, or a path that leaves a folder and comes back, is another name for the same file.
  const texts = new Set<string>();
  const queue = [{ source: sourceOf(root, file, limits), depth: 0 }];
  const declarations: Declaration[] = [];
  let size = root.length;
  for (const { source, depth } of queue) {
    if (texts.has(source.text)) continue;
    const parsedFile = new SchemaParser(tokenize(source, limits)).parsedFile();
    if (parsedFile.declarations.length > 0) texts.add(source.text);
    for (const declaration of parsedFile.declarations) declarations.push(declaration);
    for (const name of parsedFile.includes) {
      const path = resolvePath(name.text, source.file);
      if (paths.has(path)) continue;
      paths.add(path);
      if (depth >= limits.depth) throw limitExceeded("depth", limits, placeOf(name));
      const contents = contentsOf(path, name, include);
      size += contents.length + path.length;
      if (size > limits.inputBytes) throw limitExceeded("inputBytes", limits, placeOf(name));
      queue.push({ source: sourceOf(contents, path, limits), depth: depth + 1 });
    }
  }
  return declarations;
}

function sourceOf(contents: Contents, file: string | undefined, limits: Limits): Source {
  try {
    checkInputSize(contents, limits);
    return new Source(
      typeof contents === "string" ? contents.replace(/^\ufeff/, "") : decodeText(contents),
      file,
    );
  } catch (error) {
    throw locate(error, { file });
  }
}

function contentsOf(path: string, name: Token, include: Include | undefined): Contents {
  let cause = include === undefined ? "the option `include` is not given" : "there is no such file";
  try {
    const contents = include?.(path);
    if (contents !== undefined && contents !== null) return contents;
  } catch (error) {
    // A fault within the file has a better place than the include.
    if (error instanceof SObjectError && error.line !== undefined) throw error;
    cause =
      error instanceof SObjectError ? error.reason : String(error instanceof Error ? error.message : error);
  }
  throw newError("include_failed", `cannot include ${path}: ${cause}`, { path }, placeOf(name));
}

/** A path relative to the folder of the file `from`, with forward slashes and without needless dots. */
function resolvePath(path: string, from: string = ""): string {
  const stepsOf = (text: string): string[] => text.split(/[/\\]/);
  const isAbsolute = /^(?:[/\\]|[A-Za-z][\w+.-]*:[/\\])/.test(path);
  const steps: string[] = [];
  for (const step of isAbsolute ? stepsOf(path) : stepsOf(from).slice(0, -1).concat(stepsOf(path))) {
    if (step === ".." && !["..", "", undefined].includes(steps.at(-1))) steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}
