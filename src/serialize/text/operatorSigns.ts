import { Op, type Operator } from "../../model/operators.js";
import { Char } from "./codes.js";
import type { Scanner } from "./Scanner.js";

/** The infix operator whose sign starts at the current offset. Approximate comparisons look exact here. */
export function infixAt(scanner: Scanner): Operator | undefined {
  const next = scanner.codeAt(scanner.offset + 1);
  switch (scanner.peek()) {
    case Char.PLUS:
      return Op.PLUS;
    case Char.MINUS:
      return Op.MINUS;
    case Char.STAR:
      return Op.MUL;
    case Char.SLASH:
      return Op.DIV;
    case Char.PERCENT:
      return Op.MOD;
    case Char.TILDE:
      return Op.CAT;
    case Char.LESS:
      return next === Char.EQUALS ? Op.LE : Op.LS;
    case Char.GREATER:
      return next === Char.EQUALS ? Op.GE : Op.GT;
    case Char.EQUALS:
      return next === Char.EQUALS ? Op.EQ : undefined;
    case Char.BANG:
      return next === Char.EQUALS ? Op.NE : undefined;
    case Char.AMPERSAND:
      return next === Char.AMPERSAND ? Op.AND : undefined;
    case Char.BAR:
      return next === Char.BAR ? Op.OR : undefined;
    case Char.COMMA:
      return Op.SEQ;
    case Char.QUESTION:
      return Op.COND;
    default:
      return undefined;
  }
}

/** The unary operator at the current offset. A hyphen may instead belong to a number or an unquoted string. */
export function prefixAt(scanner: Scanner): Operator | undefined {
  const { offset } = scanner;
  switch (scanner.peek()) {
    case Char.BANG:
      return Op.NOT;
    case Char.PLUS:
      return Op.POS;
    case Char.MINUS:
      return scanner.numberAt(offset) || scanner.wordAt(offset) ? undefined : Op.NEG;
    default:
      return undefined;
  }
}

export function atFuzzSign(scanner: Scanner): boolean {
  return scanner.peek() === Char.PLUS && scanner.codeAt(scanner.offset + 1) === Char.MINUS;
}
