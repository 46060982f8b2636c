import type { CheckOptions, Problem } from "../analyze/index.js";
import { type Prepared, prepare } from "../analyze/options.js";
import type { Site } from "../engine/analysis/lints/Site.js";
import { Source } from "../model/errors/Source.js";
import { Document, type Inspection, type Names } from "./Document.js";
import { keysIn } from "./mentions.js";

/** Makes documents that share their options, so that a schema is read once. */
export function ruleReader(options?: CheckOptions): (text: string) => RuleDocument {
  const prepared = prepare(options);
  return (text) => new RuleDocument(text, prepared);
}

/** A rule's text. Its variables are those of the schema or the sample. */
export class RuleDocument extends Document {
  private inspection: Inspection | undefined = undefined;

  constructor(text: string, prepared: Prepared) {
    super(new Source(text), prepared, "expression");
  }

  /** A box that is still empty is no mistake. */
  override problems(): readonly Problem[] {
    if (this.text.trim() === "") return [];
    return this.refusal ? [this.refusal] : this.inspectionAt().problems;
  }

  override withText(text: string): RuleDocument {
    return new RuleDocument(text, this.prepared);
  }

  override inspectionAt(): Inspection {
    this.inspection ??= this.inspect((this.root as Site).node, this.prepared.variables);
    return this.inspection;
  }

  override variablesAt(): Names {
    return keysIn(this.prepared.variables);
  }
}
