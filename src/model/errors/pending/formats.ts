export {};

declare module "../messages.js" {
  interface Messages {
    /** An edit cannot be made without changing other values or other text, so nothing is changed. */
    not_editable: { cause: string };
  }
}
