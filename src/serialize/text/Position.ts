/** Where an object stands, as flags. They decide whether a keyword is a string, and how a number ends. */
export const enum Position {
  GENERAL = 0,
  SELECTION = 1,
  /** After a selection dot. */
  SELECTOR = 2,
  /** At the start of an array element, which is a key if ':' or '=' follows. */
  MAYBE_KEY = 4,
  /** In an expression, where it is a callee if '(' follows. */
  OPERAND = 8,
  /** Directly within an argument array, where white space can end an element. */
  ARGUMENT = 16,
}
