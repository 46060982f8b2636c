/** The expression types, numbered as in Appendix D. */
export const enum Op {
  POS = 1,
  NEG = 2,
  NOT = 3,
  PLUS = 4,
  MINUS = 5,
  MUL = 6,
  DIV = 7,
  MOD = 8,
  CAT = 9,
  LS = 10,
  LS_APPROX = 11,
  LE = 12,
  LE_APPROX = 13,
  GT = 14,
  GT_APPROX = 15,
  GE = 16,
  GE_APPROX = 17,
  EQ = 18,
  EQ_APPROX = 19,
  NE = 20,
  NE_APPROX = 21,
  AND = 22,
  OR = 23,
  COND = 24,
  SEQ = 25,
  SEL = 26,
  INDEX = 27,
  CALL = 28,
}

export type Operator = Op;

/** Section 3.1.7. Higher binds tighter. */
export const enum Precedence {
  CONDITIONAL = 1,
  SEQUENCE = 2,
  OR = 3,
  AND = 4,
  COMPARISON = 5,
  SUM = 6,
  PRODUCT = 7,
  UNARY = 8,
  POSTFIX = 9,
}

export interface OperatorFacts {
  readonly sign: string;
  readonly arity: number;
  readonly precedence: number;
  /** The expression type in the binary serialization (table 1). */
  readonly code: number;
}

function facts(sign: string, arity: number, precedence: number, code: number): OperatorFacts {
  return { sign, arity, precedence, code };
}

export const OPERATORS: Readonly<Record<Operator, OperatorFacts>> = {
  [Op.POS]: facts("+", 1, Precedence.UNARY, 0),
  [Op.NEG]: facts("-", 1, Precedence.UNARY, 1),
  [Op.NOT]: facts("!", 1, Precedence.UNARY, 10),
  [Op.PLUS]: facts("+", 2, Precedence.SUM, 0),
  [Op.MINUS]: facts("-", 2, Precedence.SUM, 1),
  [Op.MUL]: facts("*", 2, Precedence.PRODUCT, 2),
  [Op.DIV]: facts("/", 2, Precedence.PRODUCT, 3),
  [Op.MOD]: facts("%", 2, Precedence.PRODUCT, 4),
  [Op.CAT]: facts("~", 2, Precedence.PRODUCT, 18),
  [Op.LS]: facts("<", 2, Precedence.COMPARISON, 5),
  [Op.LS_APPROX]: facts("<", 3, Precedence.COMPARISON, 5),
  [Op.LE]: facts("<=", 2, Precedence.COMPARISON, 6),
  [Op.LE_APPROX]: facts("<=", 3, Precedence.COMPARISON, 6),
  [Op.GT]: facts(">", 2, Precedence.COMPARISON, 7),
  [Op.GT_APPROX]: facts(">", 3, Precedence.COMPARISON, 7),
  [Op.GE]: facts(">=", 2, Precedence.COMPARISON, 8),
  [Op.GE_APPROX]: facts(">=", 3, Precedence.COMPARISON, 8),
  [Op.EQ]: facts("==", 2, Precedence.COMPARISON, 9),
  [Op.EQ_APPROX]: facts("==", 3, Precedence.COMPARISON, 9),
  [Op.NE]: facts("!=", 2, Precedence.COMPARISON, 10),
  [Op.NE_APPROX]: facts("!=", 3, Precedence.COMPARISON, 10),
  [Op.AND]: facts("&&", 2, Precedence.AND, 11),
  [Op.OR]: facts("||", 2, Precedence.OR, 12),
  [Op.COND]: facts("?", 3, Precedence.CONDITIONAL, 13),
  [Op.SEQ]: facts(",", 2, Precedence.SEQUENCE, 14),
  [Op.SEL]: facts(".", 2, Precedence.POSTFIX, 15),
  [Op.INDEX]: facts("[]", 2, Precedence.POSTFIX, 16),
  [Op.CALL]: facts("()", 2, Precedence.POSTFIX, 17),
};

export function isOperator(type: unknown): type is Operator {
  return typeof type === "number" && type in OPERATORS;
}

/** Whether the operator is one of `+ - * / %` with two operands. */
export function isArithmetic(operator: Operator): boolean {
  return operator >= Op.PLUS && operator <= Op.MOD;
}

export function isComparison(operator: Operator): boolean {
  return operator >= Op.LS && operator <= Op.NE_APPROX;
}

export function isApproximate(operator: Operator): boolean {
  return isComparison(operator) && operator % 2 === 1;
}

/** The `+-` form of an exact comparison. */
export function approximateForm(comparison: Operator): Operator {
  return (comparison + 1) as Operator;
}

/** Whether the second operand is an argument array. That array adds no level of depth. */
export function takesArguments(operator: Operator): boolean {
  return operator === Op.INDEX || operator === Op.CALL;
}
