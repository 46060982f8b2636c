/** The characters that the text syntax gives a meaning. */
export const enum Char {
  /** Stands for the character after the last one. */
  END = -1,
  TAB = 0x09,
  LF = 0x0a,
  CR = 0x0d,
  SPACE = 0x20,
  BANG = 0x21,
  QUOTE = 0x22,
  HASH = 0x23,
  DOLLAR = 0x24,
  PERCENT = 0x25,
  AMPERSAND = 0x26,
  APOSTROPHE = 0x27,
  OPEN_PAREN = 0x28,
  CLOSE_PAREN = 0x29,
  STAR = 0x2a,
  PLUS = 0x2b,
  COMMA = 0x2c,
  MINUS = 0x2d,
  DOT = 0x2e,
  SLASH = 0x2f,
  ZERO = 0x30,
  NINE = 0x39,
  COLON = 0x3a,
  LESS = 0x3c,
  EQUALS = 0x3d,
  GREATER = 0x3e,
  QUESTION = 0x3f,
  OPEN_BRACKET = 0x5b,
  BACKSLASH = 0x5c,
  CLOSE_BRACKET = 0x5d,
  UNDERSCORE = 0x5f,
  BACKTICK = 0x60,
  OPEN_BRACE = 0x7b,
  BAR = 0x7c,
  CLOSE_BRACE = 0x7d,
  TILDE = 0x7e,
}

export function isSpace(code: number): boolean {
  return code === Char.SPACE || (code >= Char.TAB && code <= Char.CR);
}

export function isDigit(code: number): boolean {
  return code >= Char.ZERO && code <= Char.NINE;
}

const NAME = 1;
const HYPHEN = 2;
const KINDS = Uint8Array.from({ length: 0x80 }, (_, code) =>
  /\w/.test(String.fromCharCode(code)) ? NAME : code === Char.MINUS ? HYPHEN : 0,
);

/** A character of a simple reference. */
export function isNameCharacter(code: number): boolean {
  return code >= 0 && code < 0x80 && KINDS[code] === NAME;
}

/** A character of an unquoted string. */
export function isWordCharacter(code: number): boolean {
  return code >= 0 && code < 0x80 && KINDS[code] !== 0;
}
