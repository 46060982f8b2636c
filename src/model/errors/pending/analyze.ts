export {};

declare module "../messages.js" {
  interface Messages {
    /** From `check`: a variable, key or element is read although it may be missing. */
    maybe_missing: NoFacts;
    /** From `check`: a value may be nil where nil does not fit. */
    maybe_nil: NoFacts;
    /** From `check`: two values are compared that are never equal, such as an enum and a value outside it. */
    never_equal: NoFacts;
  }
}
