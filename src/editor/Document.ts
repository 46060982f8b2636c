import type { Problem } from "../analyze/index.js";
import { type DetailedInspection, inspectInDetail } from "../analyze/inspect.js";
import type { Prepared } from "../analyze/options.js";
import type { Field, Type } from "../analyze/types/Type.js";
import { type Finding, findingOf } from "../engine/analysis/lints/Finding.js";
import { Site } from "../engine/analysis/lints/Site.js";
import { declarationOf } from "../engine/declarations/lookUp.js";
import type { Signature } from "../engine/declarations/types.js";
import { functionNames } from "../engine/functions/index.js";
import type { Settings } from "../engine/options.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import type { Source } from "../model/errors/Source.js";
import { guarded } from "../model/limits/limits.js";
import { checkInputSize } from "../serialize/input.js";
import { readSyntax, withoutClasses } from "../serialize/text/readSyntax.js";
import { nodesAt, type SyntaxNode } from "../serialize/text/SyntaxNode.js";
import { ForgivingParser } from "./ForgivingParser.js";

/** Variables or keys, with what is known of each. A Map is one. */
export interface Names {
  get(name: string): Field | undefined;
  keys(): Iterable<string>;
}

export type Inspection = Pick<DetailedInspection, "problems" | "typeOf" | "boundAt">;

/** One version of a rule's or a config's text, and what can be known of it without running it. */
export abstract class Document {
  readonly text: string;
  readonly settings: Settings;
  /** Undefined only if the text exceeds a limit. */
  readonly root: Site | undefined;
  /** Why the text cannot be read. The tree is then a guess. */
  readonly refusal: Finding | undefined;

  protected constructor(
    readonly source: Source,
    readonly prepared: Prepared,
    context: "array" | "expression",
  ) {
    const { text } = source;
    const { settings } = prepared;
    this.text = text;
    this.settings = settings;
    const hooks = withoutClasses(settings);
    let tree = attempt(() => {
      checkInputSize(text, settings.limits);
      return readSyntax(source, context, hooks);
    });
    if (tree instanceof SObjectError) {
      this.refusal = findingOf(tree, text);
      if (tree.id !== "limit_exceeded")
        tree = attempt(() => new ForgivingParser(source, hooks, context).readAll());
    }
    this.root = tree instanceof SObjectError ? undefined : new Site(tree, text, settings);
  }

  /** In the order of the text. */
  abstract problems(): readonly Problem[];

  /** Another version of the same document. */
  abstract withText(text: string): Document;

  /** The types within the expression that holds the site. */
  abstract inspectionAt(site: Site): Inspection;

  /** What a reference can name there, apart from the names that calls bind. */
  abstract variablesAt(site: Site): Names;

  /** The types within an expression, given that of all variables. */
  inspect(node: SyntaxNode, variables: Type): Inspection {
    const found = attempt(() => inspectInDetail(node, this.text, { ...this.prepared, variables }));
    if (!(found instanceof SObjectError)) return found;
    return { problems: [findingOf(found, this.text)], typeOf: () => undefined, boundAt: () => new Map() };
  }

  functionNames(): string[] {
    return [...new Set([...this.prepared.signatures.keys(), ...functionNames(this.settings)])];
  }

  /** A function of the app has only the signatures that the options give it. */
  describeFunction(name: string): { signatures: readonly Signature[]; doc?: string } {
    const signatures = this.prepared.signatures.get(name);
    return (signatures ? undefined : declarationOf(name, this.settings)) ?? { signatures: signatures ?? [] };
  }

  /** The innermost node that holds or touches the offset. */
  siteAt(offset: number): Site | undefined {
    if (this.root === undefined) return undefined;
    let site = this.root;
    for (const node of nodesAt(site.node, offset).slice(1))
      site = site.inner(node, site.node.children.indexOf(node));
    return site;
  }
}

function attempt<Result>(work: () => Result): Result | SObjectError {
  try {
    return guarded(work);
  } catch (error) {
    if (error instanceof SObjectError) return error;
    throw error;
  }
}
