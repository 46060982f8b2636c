import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import { checkDepth, type Limits, limitExceeded } from "../../model/limits/limits.js";
import type { Part } from "./Part.js";

/** The anchors of a document. A few aliases can stand for a huge value, so what all of a text add is bounded. */
export class Anchors {
  /** An anchor whose value is still being read has no part. */
  private readonly named = new Map<string, { part?: Part }>();
  hasAliases = false;
  private elements = 0;
  private characters = 0;

  constructor(private readonly limits: Limits) {}

  startDocument(): void {
    this.named.clear();
  }

  /** The caller fills in the part when it has read it. */
  open(name: string): { part?: Part } {
    const anchor = {};
    this.named.set(name, anchor);
    return anchor;
  }

  /** The part for an alias that `depth` collections enclose. */
  resolve(alias: string, depth: number): Part {
    const { limits, named } = this;
    const part = named.get(alias)?.part;
    const name = abridge(alias);
    if (part === undefined) {
      if (named.has(alias))
        throw newError("bad_alias", `*${name} stands within the value that it names`, { name });
      const suggestion = nearest(alias, named.keys());
      const hint = suggestion ? `did you mean *${suggestion}?` : "a string that starts with * takes quotes";
      throw newError("bad_alias", `no anchor &${name} stands before this alias; ${hint}`, {
        name,
        suggestion,
      });
    }
    checkDepth(depth + part.bulk.height - 1, limits);
    this.hasAliases = true;
    this.elements += part.bulk.elements;
    this.characters += part.bulk.characters;
    if (this.elements > limits.resultElements) throw limitExceeded("resultElements", limits);
    if (this.characters > limits.resultChars) throw limitExceeded("resultChars", limits);
    return part;
  }
}
