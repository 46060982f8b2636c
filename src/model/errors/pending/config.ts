export {};

declare module "../messages.js" {
  interface Messages {
    /** Warning: a JSON layer is empty, as a download that failed leaves it. */
    empty_layer: NoFacts;
    /** Warning: a dictionary replaces a computed one of an earlier layer, and does not merge with it. */
    replaced_dictionary: NoFacts;
    /** Warning: `parseConfig` is given a YAML or TOML file by its name, without the format that reads it. */
    format_needed: { format: string };
    /** `inherited()` stands in an entry that replaces nothing. */
    nothing_inherited: NoFacts;
    /** A variable of `fromEnv` does not fit the type of the value that it replaces, or its name fits two keys. */
    bad_override: { name: string; expected: string };
    /** Warning: a variable of `fromEnv` matches no key. */
    unused_override: { name: string; suggestion?: string };
  }
}
