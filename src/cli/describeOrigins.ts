import { effectiveIndex } from "../address/operations.js";
import { follow, type Path } from "../address/Path.js";
import type { ConfigEvaluation } from "../config/evaluation/ConfigEvaluation.js";
import { loadingFormats } from "../config/LayerFormats.js";
import type { Entry } from "../config/tree/Entry.js";
import type { Variables } from "../engine/options.js";
import { toStoredValue } from "../engine/runtime/operands.js";
import { arrayOf } from "../model/arrays/arrays.js";
import { abridge, printable } from "../model/errors/printable.js";
import type { Value } from "../model/values.js";
import { writeText } from "../serialize/text/writeText.js";
import { nothingAt } from "./addressMistakes.js";
import { pathArgument } from "./arguments.js";
import { openFiles } from "./evaluateFiles.js";
import { resolveKeys } from "./resolveKeys.js";
import type { ScopeOptions } from "./scopeOptions.js";

const SHOWN_LENGTH = 200;

/** What `sobj why` prints. Only the entries that it shows are evaluated. */
export async function describeOrigins(
  address: string,
  paths: readonly string[],
  variables: Variables,
  options: ScopeOptions,
): Promise<string> {
  const origins = new Origins(await openFiles(paths, variables, options));
  return loadingFormats(() => origins.describe(address));
}

class Origins {
  /** The entries and the variables that each entry has read. */
  private readonly reads = new Map<Entry, Set<Entry | string>>();

  constructor(private readonly evaluation: ConfigEvaluation) {
    const note = (reader: Entry, read: Entry | string): void =>
      void this.reads.set(reader, (this.reads.get(reader) ?? new Set()).add(read));
    evaluation.trace = {
      entry: note,
      variable: (reader, name, value, run) =>
        note(reader, `the variable $${printable(name)} = ${shown(toStoredValue(value, run))}`),
    };
  }

  /** A paragraph for the entry at an address, and one for each entry that it holds or refers to. */
  describe(address: string): string {
    const { entry, rest } = this.find(pathArgument(address));
    const paragraphs: string[] = [];
    if (rest.length > 0) paragraphs.push(this.describePart(address, entry, rest));
    const waiting = [entry];
    const seen = new Set(waiting);
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const value = this.evaluation.evaluate(next);
      const actual = this.actual(next);
      const reads = [...(actual.children ?? this.reads.get(actual) ?? [])];
      const spelled = value === undefined ? "is unset" : `= ${shown(value, next === entry)}`;
      const lines = [`${nameOf(next)} ${spelled}`, ...this.history(actual, value)];
      if (actual.children === undefined)
        for (const read of reads)
          lines.push(`  refers to  ${typeof read === "string" ? read : nameOf(read)}`);
      paragraphs.push(lines.join("\n"));
      for (const read of reads.reverse()) {
        if (typeof read !== "string" && !seen.has(read)) waiting.push(read);
        if (typeof read !== "string") seen.add(read);
      }
    }
    return `${paragraphs.join("\n\n")}\n`;
  }

  /** The deepest entry on a path, and the steps that lead on into its value. */
  private find(path: Path): { entry: Entry; rest: Path } {
    let entry = this.evaluation.tree.root;
    for (const [level, step] of path.entries()) {
      const { children } = entry;
      if (children === undefined || step.kind === "slice") return { entry, rest: path.slice(level) };
      const remaining = step.kind === "index" ? this.remaining(entry) : [];
      const child =
        step.kind === "key" ? entry.child(step.key) : remaining[effectiveIndex(step.index, remaining.length)];
      if (child === undefined) return { entry, rest: path.slice(level) };
      entry = child;
    }
    return { entry, rest: [] };
  }

  private remaining({ children = [] }: Entry): Entry[] {
    return children.filter((child) => child.children || this.evaluation.evaluate(child) !== undefined);
  }

  private describePart(address: string, entry: Entry, rest: Path): string {
    const whole = this.evaluation.evaluate(entry) ?? null;
    const path = resolveKeys(whole, rest);
    const part = follow(whole, path, this.evaluation.tree.settings.hooks.context());
    if (part === undefined) throw nothingAt(address, whole, path);
    return `${printable(address)} = ${shown(part, true)}\n  part of    ${nameOf(entry)}`;
  }

  private history(entry: Entry, value: Value | undefined): string[] {
    const { children, written } = entry;
    const isPlain = children !== undefined || written === value;
    const lines = [`  set at     ${placeOf(entry)}${isPlain ? "" : `  ${spellingOf(entry)}`}`];
    for (let old = overridden(entry); old !== undefined; old = overridden(old))
      lines.push(`  overrides  ${placeOf(old)}  ${spellingOf(old)}`);
    return lines;
  }

  private actual(entry: Entry): Entry {
    return this.evaluation.derived.get(entry) ?? entry;
  }
}

/** Within a dictionary that replaced another, that is the entry's namesake there. */
function overridden({ replaced, parent, isAdded, key }: Entry): Entry | undefined {
  return replaced ?? (parent === undefined || isAdded ? undefined : overridden(parent)?.child(key));
}

function nameOf(entry: Entry): string {
  const address = entry.parent === undefined ? "." : printable(entry.address());
  for (let outer: Entry | undefined = entry; outer !== undefined; outer = outer.parent)
    if (outer.isReplaced) return `${address} (inherited)`;
  return address;
}

function placeOf({ layer: { file, source }, offset }: Entry): string {
  const name = printable(file ?? "<input>");
  return source === undefined || name.startsWith("<--") ? name : `${name}:${source.place(offset).line}`;
}

function spellingOf(entry: Entry): string {
  return shown(writtenOf(entry));
}

/** A dictionary that several layers have added to was written in none of them. */
function writtenOf({ children, written }: Entry): Value {
  if (!children?.length) return written;
  return arrayOf(
    children.map(({ key }) => key),
    children.map(writtenOf),
  );
}

function shown(value: Value, inFull: boolean = false): string {
  const text = printable(writeText(value, { style: "spaced", charset: "unicode" }));
  return inFull ? text : abridge(text, SHOWN_LENGTH);
}
