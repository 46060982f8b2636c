import type { Fix } from "../engine/analysis/lints/Finding.js";

/** A mistake in a rule. */
export interface Problem {
  /** The message identifier, which stays the same from release to release. */
  readonly id: string;
  /** An error is wrong whatever the data. A warning fails on some data, or is seldom what its writer meant. */
  readonly severity: "error" | "warning";
  /** The cause and how to mend it, in one line and without the place. */
  readonly message: string;
  /** The offset of its first character in the text, in UTF-16 units. */
  readonly from: number;
  /** The offset after its last character. */
  readonly to: number;
  /** A change that mends it, where one is clear. */
  readonly fix?: Fix;
}
