import { newError } from "../../model/errors/SObjectError.js";
import {
  approximateForm,
  isComparison,
  OPERATORS,
  Op,
  type Operator,
  Precedence,
} from "../../model/operators.js";
import { tuple } from "../../model/v8.js";
import { type ArrayValue, Expr, type Value } from "../../model/values.js";
import { atCompleteBinary } from "./binaryLookahead.js";
import { Char } from "./codes.js";
import { chainedConditional } from "./hints.js";
import { atFuzzSign, infixAt, prefixAt } from "./operatorSigns.js";
import type { Parser } from "./Parser.js";
import { Position } from "./Position.js";

/** What encloses an expression, as the position of its first operand. */
export const Within = {
  PARENTHESES: Position.OPERAND,
  ARGUMENT: Position.OPERAND | Position.ARGUMENT,
  ARGUMENT_OR_KEY: Position.OPERAND | Position.ARGUMENT | Position.MAYBE_KEY,
} as const;

/** Reads the expression context (section 3.1.7), and stops right after the last operand. */
export function readExpression(parser: Parser, within: number): Value {
  const reader = new ExpressionReader(parser, within);
  return reader.finish(reader.infix(Precedence.CONDITIONAL, false), false);
}

/** Reads the rest of an argument whose first primary the parser has just read. */
export function finishArgument(primary: Value, start: number, parser: Parser): Value {
  const reader = new ExpressionReader(parser, Within.ARGUMENT);
  return reader.finish(
    reader.infix(Precedence.CONDITIONAL, false, reader.postfix(reader.read(primary, start))),
    false,
  );
}

/** Reads an array's element that starts with a reference, and the selections, indexes and calls that touch it. */
export function readTouchingPath(parser: Parser): Value {
  const start = parser.offset;
  const reference = parser.value(Position.GENERAL);
  const next = parser.peek();
  if (next !== Char.DOT && next !== Char.OPEN_BRACKET && next !== Char.OPEN_PAREN) return reference;
  const reader = new ExpressionReader(parser, Position.GENERAL);
  return reader.finish(reader.postfix(reader.read(reference, start)), false);
}

/** Reads an address, where a leading dot or index bracket applies to NIL. */
export function readAddress(parser: Parser): Value {
  const reader = new ExpressionReader(parser, Within.PARENTHESES);
  return reader.finish(reader.infix(Precedence.CONDITIONAL, false, reader.addressStart()), false);
}

interface Prefix {
  readonly operator: Operator;
  readonly offset: number;
}

const NO_PREFIXES: readonly Prefix[] = [];

interface Operand {
  readonly value: Value;
  readonly height: number;
  readonly start: number;
  /** Whether the value is an expression built here, whose unpack hook has not run. */
  readonly built: boolean;
}

/** Precedence climbing. The methods call each other directly, to leave the stack room for deep nesting. */
export class ExpressionReader {
  private readonly inArguments: boolean;
  /** Directly within an array, where white space always ends an element. */
  private readonly inArray: boolean;
  /** Each level of precedence asks for the operator after an operand, so the last answer is kept. */
  private ahead: Operator | undefined = undefined;
  private lookedFrom = -1;
  private lookedTo = -1;

  constructor(
    private readonly parser: Parser,
    private position: number,
  ) {
    this.inArguments = (position & Position.ARGUMENT) !== 0;
    this.inArray = position === Position.GENERAL;
  }

  /** If `getsClass`, the caller runs the unpack hook on the result, once it has its class. */
  finish(operand: Operand, getsClass: boolean): Value {
    this.parser.height = operand.height;
    return getsClass ? operand.value : this.unpacked(operand);
  }

  addressStart(): Operand | undefined {
    const { parser } = this;
    const code = parser.skipSpace();
    const nil: Operand = { value: null, height: 0, start: parser.offset, built: false };
    if (code === Char.DOT) return this.postfix(nil);
    if (code !== Char.OPEN_BRACKET) return undefined;
    const array = parser.elements(parser.open(), Char.CLOSE_BRACKET, true);
    const isIndex = array.keys === null && array.values.length <= 2;
    return this.postfix(
      isIndex ? this.applied(Op.INDEX, nil, array, nil.start) : this.read(array, nil.start),
    );
  }

  /** Reads operands joined by operators of at least this precedence. */
  infix(weakest: number, endsAtFuzz: boolean, first?: Operand): Operand {
    const { parser } = this;
    let left = first;
    if (left === undefined) {
      parser.skipSpace();
      const prefixes = prefixAt(parser) === undefined ? NO_PREFIXES : this.prefixes();
      const { position } = this;
      const start = parser.offset;
      this.position &= ~Position.MAYBE_KEY;
      left = this.postfix(this.read(parser.value(position), start));
      for (let i = prefixes.length - 1; i >= 0; i--)
        left = this.build(prefixes[i].operator, prefixes[i].offset, left);
    }
    for (let conditionals = 0; ; ) {
      const end = parser.offset;
      if (end === this.lookedFrom) parser.offset = this.lookedTo;
      else {
        this.ahead = this.nextInfix();
        this.lookedFrom = end;
        this.lookedTo = parser.offset;
      }
      const operator = this.ahead;
      if (
        operator === undefined ||
        OPERATORS[operator].precedence < weakest ||
        (endsAtFuzz && atFuzzSign(parser))
      ) {
        parser.offset = end;
        return left;
      }
      const at = parser.offset;
      parser.offset += OPERATORS[operator].sign.length;
      if (operator === Op.COND) left = this.conditional(left, at, ++conditionals === 2);
      else if (isComparison(operator)) left = this.comparison(operator, left, at);
      else left = this.build(operator, at, left, this.infix(OPERATORS[operator].precedence + 1, false));
    }
  }

  private prefixes(): Prefix[] {
    const { parser } = this;
    const prefixes: Prefix[] = [];
    for (parser.skipSpace(); ; parser.skipSpace()) {
      const operator = prefixAt(parser);
      if (operator === undefined) return prefixes;
      // Taking a run of hyphens at once keeps it from being scanned again for each of them.
      const end = operator === Op.NEG ? parser.afterHyphens(parser.offset) : parser.offset + 1;
      if (prefixes.length + end - parser.offset > parser.limits.depth)
        throw parser.exceeded("depth", parser.offset);
      while (parser.offset < end) prefixes.push({ operator, offset: parser.offset++ });
    }
  }

  postfix(primary: Operand): Operand {
    const { parser } = this;
    for (let operand = primary; ; ) {
      const end = parser.offset;
      const code = this.inArray ? parser.peek() : parser.skipSpace();
      const at = parser.offset;
      const detached = this.inArguments && at > end;
      if (code === Char.DOT && !(detached && parser.numberAt(at))) {
        parser.offset++;
        if (!this.inArray) parser.skipSpace();
        operand = this.build(Op.SEL, at, operand, this.read(parser.value(Position.SELECTOR), at));
      } else if (code === Char.OPEN_BRACKET && !detached) {
        operand = this.applied(
          Op.INDEX,
          operand,
          parser.elements(parser.open(), Char.CLOSE_BRACKET, true),
          at,
        );
      } else if (code === Char.OPEN_PAREN && !detached) {
        operand = this.applied(Op.CALL, operand, parser.elements(parser.open(), Char.CLOSE_PAREN, true), at);
      } else {
        parser.offset = end;
        return operand;
      }
    }
  }

  /** Moves to the next infix operator, unless it starts the next argument instead. */
  private nextInfix(): Operator | undefined {
    const { parser } = this;
    const end = parser.offset;
    parser.skipSpace();
    const operator = infixAt(parser);
    if (!this.inArguments) return operator ?? parser.impliedOperator();
    if (operator === Op.SEQ) return undefined;
    const at = parser.offset;
    if (at === end) return operator;
    if (operator === Op.MINUS && (parser.numberAt(at) || parser.wordAt(at))) return undefined;
    return operator === Op.MOD && atCompleteBinary(parser) ? undefined : operator;
  }

  private comparison(operator: Operator, left: Operand, at: number): Operand {
    const { parser } = this;
    const right = this.infix(Precedence.SUM, true);
    const end = parser.offset;
    parser.skipSpace();
    if (!atFuzzSign(parser)) {
      parser.offset = end;
      return this.build(operator, at, left, right);
    }
    parser.offset += 2;
    return this.build(approximateForm(operator), at, left, right, this.infix(Precedence.SUM, false));
  }

  private conditional(condition: Operand, at: number, chained: boolean): Operand {
    const { parser } = this;
    if (chained) {
      const { reason, suggestion } = chainedConditional;
      const warning = newError("chained_conditional", reason, { suggestion }, parser.source.place(at));
      if (parser.observer?.chainedConditional) parser.observer.chainedConditional(warning);
      else parser.hooks.warn(warning);
    }
    if (++parser.openConditionals > parser.limits.depth) throw parser.exceeded("depth", at);
    const consequent = this.infix(Precedence.CONDITIONAL, false);
    parser.openConditionals--;
    parser.passColon();
    return this.build(Op.COND, at, condition, consequent, this.infix(Precedence.SEQUENCE, false));
  }

  /** The value that the parser has just read, as an operand. */
  read(value: Value, start: number): Operand {
    return { value, height: this.parser.height, start, built: false };
  }

  /** An index or a call. Its argument array, just read, adds no level of its own. */
  private applied(operator: Operator, target: Operand, args: ArrayValue, at: number): Operand {
    return this.build(operator, at, target, {
      value: args,
      height: this.parser.height - 1,
      start: at,
      built: false,
    });
  }

  private build(operator: Operator, at: number, first: Operand, second?: Operand, third?: Operand): Operand {
    const tallest = Math.max(first.height, second?.height ?? 0, third?.height ?? 0);
    this.parser.grow(tallest, at);
    const left = this.unpacked(first);
    let operands: Value[];
    if (second === undefined) operands = tuple(left);
    else if (third === undefined) operands = tuple(left, this.unpacked(second));
    else operands = tuple(left, this.unpacked(second), this.unpacked(third));
    const start = Math.min(at, first.start);
    const value = this.parser.noted("operation", new Expr(operator, operands, at), start);
    return { value, height: tallest + 1, start, built: true };
  }

  private unpacked({ value, start, built }: Operand): Value {
    return built && this.parser.unpacksClassless ? this.parser.unpack(value, start) : value;
  }
}
