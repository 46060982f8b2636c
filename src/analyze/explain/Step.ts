/** One part of a rule, and what it gave. */
export interface Step {
  /** The part as it is written. */
  readonly text: string;
  /** The offset of its first character in the rule's text, in UTF-16 units. */
  readonly from: number;
  /** The offset after its last character. */
  readonly to: number;
  /** As plain JS. Undefined if the step was skipped, has failed, or asks for something that is missing. */
  readonly value: unknown;
  /** Its operands and arguments, in the order of the text. One that runs for each element is there once for each. */
  readonly children: readonly Step[];
  /** Whether it was not evaluated, since the result did not depend on it or an error came first. */
  readonly skipped: boolean;
  /** What `evaluate` would throw, on the step that failed and on all those around it. */
  readonly error?: Error;
  /** True for the test, or the element, that settled the result of the step above. */
  readonly decisive?: true;
  /** For a step that ran for an element: that element's position or key, and its value. */
  readonly element?: { readonly key: unknown; readonly value: unknown };
  /** The number of elements that it ran for, but that are left out of `children`. */
  readonly omitted?: number;
  /** An indented tree, with a line for each step. */
  toString(): string;
}
