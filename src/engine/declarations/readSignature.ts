import { badArgument } from "../../model/errors/SObjectError.js";
import {
  CONTAINER_NAMES,
  membersOf,
  type Parameter,
  type Signature,
  TYPE_NAMES,
  type Type,
} from "./types.js";

/** Reads the notation that types.ts describes, as in `map(array: array<T>, value: (it: T) => U): array<U>`. */
export function readSignature(text: string): Signature {
  const reader = new NotationReader(text);
  const name = reader.word();
  reader.expect("(");
  const parameters = reader.until(")", () => reader.parameters()).flat();
  reader.expect(":");
  const result = reader.type();
  reader.expect(undefined);
  return { text, name, parameters, result };
}

/** Reads one type, such as `list<string> | nil`. */
export function readType(text: string): Type {
  const reader = new NotationReader(text);
  const type = reader.type();
  reader.expect(undefined);
  return type;
}

class NotationReader {
  private readonly tokens: readonly string[];
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = text.match(/\w+|"[^"]*"|=>|\.\.\.|\S/g) ?? [];
  }

  /** One parameter, or the keyed ones within braces. */
  parameters(): Parameter[] {
    return this.take("{") ? this.until("}", () => this.parameter(true)) : [this.parameter(false)];
  }

  type(): Type {
    const members = [this.member()];
    while (this.take("|")) members.push(this.member());
    return members.length === 1 ? members[0] : { kind: "union", members };
  }

  until<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      if (items.length > 0) this.expect(",");
      items.push(item());
    }
    return items;
  }

  word(): string {
    if (!/^\w/.test(this.tokens[this.at] ?? "")) throw this.mistake("a name");
    return this.tokens[this.at++];
  }

  expect(token: string | undefined): void {
    if (!this.take(token)) throw this.mistake(token === undefined ? "nothing" : `'${token}'`);
  }

  private parameter(keyed: boolean): Parameter {
    const rest = this.take("...");
    const binds = this.take("$");
    const name = this.word();
    const optional = this.take("?");
    this.expect(":");
    const lazy = this.take("(");
    const element = lazy ? this.until(")", () => this.field())[0]?.[1] : undefined;
    if (lazy) this.expect("=>");
    const type = this.type();
    const has = (wanted: string): boolean =>
      membersOf(type).some((member) => member.kind === "named" && member.name === wanted);
    return {
      name,
      type,
      optional,
      rest,
      keyed,
      lazy,
      element,
      binds,
      forgiving: has("missing"),
      isTest: has("truth"),
    };
  }

  private field(): [string, Type] {
    const name = this.word();
    this.expect(":");
    return [name, this.type()];
  }

  private member(): Type {
    if (this.take("[")) return { kind: "record", fields: new Map(this.until("]", () => this.field())) };
    if (/^".*"$/.test(this.tokens[this.at] ?? ""))
      return { kind: "word", word: this.tokens[this.at++].slice(1, -1) };
    const name = TYPE_NAMES.find((known) => this.take(known));
    if (name !== undefined) return { kind: "named", name };
    const kind = CONTAINER_NAMES.find((known) => this.take(known));
    if (kind !== undefined) {
      this.expect("<");
      const element = this.type();
      this.expect(">");
      return { kind, element };
    }
    if (!/^[A-Z]$/.test(this.tokens[this.at] ?? "")) throw this.mistake("a type");
    return { kind: "variable", name: this.word(), bound: this.take("&") ? this.member() : undefined };
  }

  private take(token: string | undefined): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private mistake(expected: string): Error {
    const after = this.at === 0 ? "at its start" : `after '${this.tokens[this.at - 1]}'`;
    return badArgument(`'${this.text}'`, `written with ${expected} ${after}`);
  }
}
