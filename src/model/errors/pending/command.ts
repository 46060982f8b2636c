export {};

declare module "../messages.js" {
  interface Messages {
    /** A warning: the command replaces a file that has other hard links, which keep the old content. */
    hard_links: NoFacts;
    /** A warning: the command writes Simple Objects text to a file whose ending is that of another format. */
    foreign_ending: { ending: string };
    /** A value on the command line holds a `#` outside quotes, so the text after it would be lost. */
    comment_in_value: { text: string };
    /** A warning: `sobj set` puts a number where a string was. */
    number_for_string: { suggestion: string };
    /** A warning: an address names several keys, where the document has one key with dots in it. */
    dotted_key: { suggestion: string };
    /** A warning: an address has a number as a key, as in `.hosts.0`, where the document has a list. */
    key_in_list: { suggestion: string };
  }
}
