export {};

declare module "../messages.js" {
  interface Messages {
    /** An edit cannot be made without changing other values or other text, so nothing is changed. */
    not_editable: { cause: string };
    /** A YAML text holds several documents, which only `sequence: true` reads. */
    several_documents: { count: number };
    /** A YAML alias has no anchor before it, or stands within the value that it names. */
    bad_alias: { name: string; suggestion?: string };
    /** A warning: a YAML or .env value is read as its format says, which is seldom what was meant. */
    doubtful_value: { format: string };
  }
}
