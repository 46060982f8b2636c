export {};

declare module "../messages.js" {
  interface Messages {
    /** Warning: a constant other than `true` and `false` stands as a test, as in `$role == "admin" || "owner"`. */
    constant_test: { text: string; suggestion: string };
    /** Warning: a comma within a number, as in `1,000`, makes it two values. */
    split_number: { text: string; suggestion: string };
    /** Warning: a minus after a space starts an argument or an element of its own, as in `f($n -1)`. */
    split_subtraction: { text: string; suggestion: string };
    /** Warning: a delta such as `"1M"` counts minutes, not months. */
    ambiguous_delta: { text: string; suggestion: string };
    /** Warning: a class is unknown, and one slip from a known one. */
    unknown_class: { name: string; suggestion: string };
    /** Warning: a reference in a string ends before a letter with an accent, as in `"$größe"`. */
    cut_name: { name: string; suggestion: string };
    /** Warning: a `#` that touches a word starts a comment, as in `pw: abc#123`. */
    cut_by_comment: { suggestion: string };
    /** Warning: a number in a config starts with 0, which makes an int octal. */
    leading_zero: { text: string; suggestion: string };
    /** Warning: the backslashes of a Windows path in quotes became escapes. */
    windows_path: { suggestion: string };
    /** Warning: `(80, 443)` in a config gives only its last value. */
    list_in_parentheses: { suggestion: string };
    /** Warning: in a config's list with commas, spaces part a phrase, as in `[New York, Los Angeles]`. */
    split_words: { suggestion: string };
  }
}
