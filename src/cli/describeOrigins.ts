import { effectiveIndex } from "../address/operations.js";
import { follow, type Path, type Step } from "../address/Path.js";
import { type ConfigEvaluation, mayBeUnset } from "../config/evaluation/ConfigEvaluation.js";
import { loadingFormats } from "../config/LayerFormats.js";
import type { Layer } from "../config/layers/Layer.js";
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
    const paragraphs = rest.length > 0 ? [this.describePart(address, entry, rest)] : [];
    const waiting = [entry];
    const seen = new Set<Entry>();
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      if (seen.has(next)) continue;
      seen.add(next);
      const value = this.evaluation.evaluate(next);
      const origin = this.originOf(next);
      const { children } = this.actual(next);
      const reads = children === undefined ? [...(this.reads.get(origin) ?? [])] : [];
      const lines = [
        `${nameOf(next)} ${value === undefined ? "is unset" : `= ${shown(value, next === entry)}`}`,
        ...this.history(origin),
        ...reads.map((read) => `  refers to  ${typeof read === "string" ? read : nameOf(read)}`),
      ];
      paragraphs.push(lines.join("\n"));
      const further = children?.filter((child) => this.hasStory(child)) ?? reads;
      for (const each of further.toReversed()) if (typeof each !== "string") waiting.push(each);
    }
    return `${paragraphs.join("\n\n")}\n`;
  }

  /** The deepest entry on a path, and the steps that lead on into its value. */
  private find(path: Path): { entry: Entry; rest: Path } {
    let entry = this.evaluation.tree.root;
    for (const [level, step] of path.entries()) {
      if (entry.derive !== undefined) this.evaluation.evaluate(entry);
      const child = this.childOf(this.actual(entry), step);
      if (child === undefined) return { entry, rest: path.slice(level) };
      entry = child;
    }
    return { entry, rest: [] };
  }

  private childOf(entry: Entry, step: Step): Entry | undefined {
    if (step.kind !== "index") return step.kind === "key" ? entry.child(step.key) : undefined;
    const isSet = (child: Entry): boolean =>
      !mayBeUnset(child) || this.evaluation.evaluate(child) !== undefined;
    const children = entry.children?.filter(isSet) ?? [];
    return children[effectiveIndex(step.index, children.length)];
  }

  private describePart(address: string, entry: Entry, rest: Path): string {
    // To say that a key is missing, the other entries need not be evaluated.
    const isMissing = entry.children !== undefined && rest[0].kind === "key";
    const whole = isMissing ? writtenOf(entry) : (this.evaluation.evaluate(entry) ?? null);
    const path = resolveKeys(whole, rest);
    const part = follow(whole, path, this.evaluation.tree.settings.hooks.context());
    if (part === undefined) throw nothingAt(address, whole, path);
    return `${printable(address)} = ${shown(part, true)}\n  part of    ${nameOf(entry)}`;
  }

  private history(entry: Entry): string[] {
    const lines = [`  set at     ${placeOf(entry)}${this.isComputed(entry) ? `  ${spellingOf(entry)}` : ""}`];
    for (let old = overridden(entry); old !== undefined; old = overridden(old)) {
      old = this.originOf(old);
      lines.push(`  overrides  ${placeOf(old)}${old.derive ? "" : `  ${spellingOf(old)}`}`);
    }
    return lines;
  }

  /** Of a plain element, the paragraph of its list says all. */
  private hasStory(child: Entry): boolean {
    const { key, children, layer, parent } = child;
    return key !== null || children !== undefined || layer !== parent?.layer || this.isComputed(child);
  }

  private isComputed(entry: Entry): boolean {
    return entry.isComputed(this.evaluation.tree.settings.limits);
  }

  private actual(entry: Entry): Entry {
    return this.evaluation.derived.get(entry) ?? entry;
  }

  /** An override sees a computed value as entries that nobody wrote. This gives the entry that they came from. */
  private originOf(given: Entry): Entry {
    const entry = this.actual(given);
    const computed = this.evaluation.computedBy.get(entry.layer);
    if (computed === undefined) return entry;
    const steps: Entry[] = [];
    for (let part = entry; part.parent?.layer === entry.layer; part = part.parent) steps.unshift(part);
    let origin = this.actual(computed);
    for (const { position } of steps) origin = origin.children?.[position] ?? origin;
    return this.originOf(origin);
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

const keyOffsets = new WeakMap<Layer, ReadonlyMap<number, number>>();

/** The line is that of the key, since a block of YAML starts on the next. */
function placeOf({ layer, offset }: Entry): string {
  const { file, source, spans } = layer;
  const name = printable(file ?? "<input>");
  if (source === undefined || name.startsWith("<--")) return name;
  if (!keyOffsets.has(layer)) {
    const elements = [...(spans?.values() ?? [])].flatMap((span) => span.elements);
    keyOffsets.set(layer, new Map(elements.map(({ valueStart, start }) => [valueStart, start])));
  }
  return `${name}:${source.place(keyOffsets.get(layer)?.get(offset) ?? offset).line}`;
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
