export {};

declare module "../messages.js" {
  interface Messages {
    /** A warning: `sobj set` puts a string where a time or a date was. */
    string_for_date: { suggestion: string };
  }
}
