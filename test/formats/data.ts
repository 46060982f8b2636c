import fc from "fast-check";

const PIECES = [
  ..."ab1 0.-_:#'\"`\\$&*!|>%@?,=[]{}~é😀\n\t\r\x7f\u0085",
  ": ",
  " #",
  "no",
  "null",
  "<<",
  "---",
  "e3",
  "\\n",
];

/** Short strings, rich in what means something to some format. */
export const trickyText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 5 })
  .map((pieces) => pieces.join(""));

/** Plain data. */
export function data({ nil = true } = {}) {
  const scalar = fc.oneof(
    trickyText,
    fc.integer(),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((number) => number + 0),
    fc.constantFrom(true, false, nil ? null : 0),
  );
  const key = fc.oneof(fc.constantFrom("a", "b", "c"), trickyText);
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie("value"), { maxLength: 3 }), tie("dictionary")),
    dictionary: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  })).dictionary;
}
