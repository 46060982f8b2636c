import type { Finding } from "../../engine/analysis/lints/Finding.js";
import type { Source } from "../../model/errors/Source.js";
import type { ArrayValue, Value } from "../../model/values.js";
import type { ArraySpan } from "../../serialize/text/TextObserver.js";

/** One source of a config, read but not evaluated. */
export interface Layer {
  readonly value: Value;
  /** The name in messages, and the path that includes are relative to. */
  readonly file?: string;
  readonly source?: Source;
  readonly spans?: ReadonlyMap<ArrayValue, ArraySpan>;
  /** Nothing in it is evaluated, not even an expression. */
  readonly isData?: boolean;
  /** Its values may be secrets, which no message shows. */
  readonly isSecret?: boolean;
  /** It is words without keys, such as `debug true`. */
  readonly isWords?: boolean;
  /** The words that stand as tests. Each is refused where it is also a name. */
  readonly bareWords?: readonly Finding[];
}

/** The start of the first line that is neither blank nor a comment. */
export function startOf({ source }: Layer): number {
  return Math.max(0, source?.text.search(/^[ \t]*[^\s#]/m) ?? 0);
}
