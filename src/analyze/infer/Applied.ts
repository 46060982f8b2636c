import type { Span } from "../../serialize/text/SyntaxNode.js";
import type { Type } from "../types/Type.js";
import type { Place } from "./facts.js";
import type { Context, Inferred } from "./Inferred.js";
import type { Lazily } from "./lazyArguments.js";

/** A call whose arguments fit. */
export interface Applied extends Lazily {
  /** With gaps for the lazy ones. */
  readonly args: readonly Inferred[];
  /** The result, by the signature. */
  readonly type: Type;
  readonly span: Span;
  readonly context: Context;
  /** The place of a call with the same arguments. */
  placeOf(name: string): Place | undefined;
}
