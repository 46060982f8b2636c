export {};

declare module "../messages.js" {
  interface Messages {
    /** An argument has the right type, but a value that the function cannot use: a zone, a unit, a pattern. */
    unusable_argument: { expected: string; found: string };
  }
}
