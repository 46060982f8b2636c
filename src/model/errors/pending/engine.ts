export {};

declare module "../messages.js" {
  interface Messages {
    /** Warning: an option has a name that nothing reads. */
    unknown_option: { name: string; suggestion?: string };
    /** Warning: `has` or `default` takes for missing a key that only the object's class has, such as a getter. */
    inherited_key: { key: string; what: string };
    /** Warning: an instance that shows no own fields is compared with plain data, which it never equals. */
    opaque_instance: { what: string };
    /** Warning: in `"$db.host"` the reference ends before the dot, although `$db` is an array. */
    path_in_text: { text: string; suggestion: string };
    /** Warning: arithmetic pairs two dictionaries by position, although their keys differ in name or order. */
    keys_differ: { left: string; right: string };
    /** Warning: an index into a dictionary counts positions, although another entry has that number as its key. */
    index_or_key: { index: number };
  }
}
