import { abridge } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { checkFieldName, foldCase } from "../model/names.js";
import {
  type Annotation,
  badSchema,
  type Change,
  KEYWORDS,
  type Preamble,
  placeOf,
  type Token,
} from "./syntax.js";

/** Words that start or continue a declaration, and so end the arguments of a pragma. */
const DECLARING_WORDS = ["auto", "const", "view", "custom", "enum", "interface", "typedef"];
/** How many names before a sign belong to the declaration. */
const NAMES_BEFORE: Readonly<Record<string, number>> = {
  ";": 2,
  "{": 1,
  ":": 1,
  "<": 1,
  "[": 1,
  with: 1,
  extends: 1,
};

/** Moves through tokens, and reads what types and fields have in common. */
export class TokenCursor {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  protected peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  protected next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Whether a sign or a word comes. */
  protected sees(text: string, ahead: number = 0): boolean {
    return this.peek(ahead).text === text && this.peek(ahead).kind !== "string";
  }

  protected accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.position++;
    return seen;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  protected take(kind: Token["kind"], what: string): Token {
    if (this.peek().kind !== kind) throw this.unexpected(what);
    return this.next();
  }

  /** A name that is being declared. */
  protected newName(what: string, reserved: readonly string[] = KEYWORDS): Token {
    const name = this.take("name", what);
    if (reserved.includes(name.text))
      throw badSchema(`"${name.text}" is a reserved word, and cannot be ${what}`, name);
    try {
      checkFieldName(foldCase(name.text));
    } catch {
      throw badSchema("the name is too long", name);
    }
    return name;
  }

  protected separated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  protected unexpected(expected: string): SObjectError {
    const token = this.peek();
    const shown = token.kind === "string" ? "a string" : `'${abridge(token.text)}'`;
    const found = token.kind === "end" ? "the end of the text" : shown;
    return newError(
      "syntax",
      `expected ${expected}, but found ${found}`,
      { expected, found },
      placeOf(token),
    );
  }

  /** The change modifier, the comment, the restrictions and the hints before a declaration. */
  protected preamble(): Preamble {
    let { comment } = this.peek();
    const change = (["++", "--", "=="] as Change[]).find((sign) => this.accept(sign));
    const restrictions: Annotation[] = [];
    const hints: Annotation[] = [];
    for (;;) {
      comment = this.peek().comment ?? comment;
      if (this.accept("@")) restrictions.push(this.annotation("the name of a restriction"));
      else if (this.accept("!")) hints.push(this.annotation("the name of a hint"));
      else return { change, comment, restrictions, hints };
    }
  }

  private annotation(what: string): Annotation {
    const name = this.take("name", what);
    const args = foldCase(name.text) === "pragma" ? this.pragmaNames() : [];
    if (!this.accept("(")) return { name, args };
    const listed = this.sees(")") ? [] : this.separated(() => this.argument());
    this.expect(")");
    return { name, args: args.concat(listed) };
  }

  /** `!pragma a b` has no delimiter: its names end with the line, or where the declaration needs the rest. */
  private pragmaNames(): Token[] {
    let count = 0;
    const isArgument = ({ kind, text, startsLine }: Token): boolean =>
      kind === "name" && !startsLine && !DECLARING_WORDS.includes(text) && !Object.hasOwn(NAMES_BEFORE, text);
    while (isArgument(this.peek(count))) count++;
    const { text } = this.peek(count);
    if (Object.hasOwn(NAMES_BEFORE, text)) count -= NAMES_BEFORE[text];
    return Array.from({ length: Math.max(count, 0) }, () => this.next());
  }

  private argument(): Token {
    const { kind } = this.peek();
    if (kind === "sign" || kind === "end") throw this.unexpected("a number, a string or a name");
    const first = this.next();
    let { text } = first;
    while (kind === "name" && this.accept(".")) text += `.${this.take("name", "a name").text}`;
    return { ...first, text };
  }
}
