import type { Problem } from "../../analyze/index.js";
import { type Prepared, prepare } from "../../analyze/options.js";
import { ANY, dictionaryOf, type Field, type Type } from "../../analyze/types/Type.js";
import { argumentsOf, FILE_FUNCTIONS, LAYER_FUNCTIONS } from "../../config/functions.js";
import type { Site } from "../../engine/analysis/lints/Site.js";
import { variablesRead } from "../../engine/analysis/reads.js";
import type { EvaluateOptions } from "../../engine/options.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { Document, type Inspection, type Names } from "../Document.js";
import { configProblems } from "./configProblems.js";
import { arrayType, commentOn, type EntryField, entryAround, nameOf, shownAs } from "./entries.js";

/** What `include` gives for a path: the file's entries, or why it cannot be read. */
export type Included = { readonly source: Source; type(): Type } | SObjectError;

/** The type of an entry may depend on those of others. Beyond so many links it counts as unknown. */
const MAX_LINKS = 16;
let links = 0;

/** Makes documents that share their options. */
export function configReader(options: EvaluateOptions = {}): (text: string, file?: string) => ConfigDocument {
  const functions = { ...LAYER_FUNCTIONS, ...FILE_FUNCTIONS, ...options.functions };
  const prepared = prepare({ numbers: "spec", ...options, functions });
  return (text, file) => new ConfigDocument(new Source(text, file), prepared, new Map());
}

/** A config's text. Its entries are its variables, and have the types of what is written there. */
export class ConfigDocument extends Document {
  private readonly fields = new Map<SyntaxNode, ReadonlyMap<string, EntryField>>();
  private readonly types = new Map<SyntaxNode, Type>();
  private readonly inspections = new Map<SyntaxNode, Inspection>();

  /** `included` is filled by whoever can read files, before anything is asked. */
  constructor(
    source: Source,
    prepared: Prepared,
    readonly included: Map<string, Included>,
  ) {
    super(source, prepared, "array");
  }

  override problems(): readonly Problem[] {
    return configProblems(this);
  }

  override withText(text: string): ConfigDocument {
    return new ConfigDocument(new Source(text, this.source.file), this.prepared, this.included);
  }

  override inspectionAt(site: Site): Inspection {
    const entry = entryAround(site);
    let inspection = this.inspections.get(entry.node);
    if (inspection === undefined) {
      const visible = this.variablesAt(entry);
      const read = new Map<string, Field>();
      for (const name of variablesRead(entry.node.value, this.settings))
        read.set(name, visible.get(name) ?? { type: () => ANY });
      inspection = this.inspect(
        entry.node,
        dictionaryOf(read, () => ANY),
      );
      this.inspections.set(entry.node, inspection);
    }
    return inspection;
  }

  /** The siblings of the entry, and then those further out. It never sees itself. */
  override variablesAt(site: Site): Names {
    const entry = entryAround(site);
    const levels: ReadonlyMap<string, EntryField>[] = [];
    for (let array = entry.parent; array !== undefined; array = array.parent)
      levels.push(this.fieldsOf(array));
    const own = nameOf(entry.node.key?.data);
    const isVisible = (name: string, level: number): boolean => level > 0 || name !== own;
    return {
      get: (name) => levels.find((fields, level) => fields.has(name) && isVisible(name, level))?.get(name),
      *keys(): Iterable<string> {
        const seen = new Set<string>();
        for (const [level, fields] of levels.entries())
          for (const name of fields.keys())
            if (isVisible(name, level) && seen.size < seen.add(name).size) yield name;
      },
    };
  }

  /** Of the whole file. One that holds a single value without a key is that value. */
  type(): Type {
    if (this.root === undefined) return ANY;
    const [first, second] = this.root.node.children;
    return this.typeOfEntry(first && !second && !first.key ? this.root.inner(first, 0) : this.root);
  }

  typeOfEntry(entry: Site): Type {
    const known = this.types.get(entry.node);
    if (known !== undefined || links >= MAX_LINKS) return known ?? ANY;
    // That is what an entry is to itself, in a cycle.
    this.types.set(entry.node, ANY);
    links++;
    try {
      const type = this.workOutType(entry);
      this.types.set(entry.node, type);
      return type;
    } finally {
      links--;
    }
  }

  /** The path, if the node is `include("path")`. */
  includedPath({ node }: Site): string | undefined {
    const [path] = argumentsOf(node.data, "include", {}) ?? [];
    return typeof path === "string" ? path : undefined;
  }

  private workOutType(entry: Site): Type {
    const { node } = entry;
    if (node.kind === "array")
      return arrayType(this.fieldsOf(entry), () =>
        node.children.map((child, i) => this.typeOfEntry(entry.inner(child, i))),
      );
    const path = this.includedPath(entry);
    const included = path === undefined ? undefined : this.included.get(path);
    if (included !== undefined && "source" in included) return included.type();
    return shownAs(node.value) ?? this.inspectionAt(entry).typeOf(node) ?? ANY;
  }

  private fieldsOf(array: Site): ReadonlyMap<string, EntryField> {
    const known = this.fields.get(array.node);
    if (known !== undefined) return known;
    const { source } = this;
    const fields = new Map<string, EntryField>();
    for (const [i, child] of array.node.children.entries()) {
      const name = nameOf(child.key?.data);
      if (name === undefined || child.key === undefined) continue;
      fields.set(name, {
        key: { ...child.key.outer, source },
        type: () => this.typeOfEntry(array.inner(child, i)),
        get description(): string | undefined {
          return commentOn(child, source.text);
        },
      });
    }
    this.fields.set(array.node, fields);
    return fields;
  }
}
