import { membersOf, type Parameter, type Signature, type Type } from "./types.js";

const NOUNS: Readonly<Record<string, string>> = {
  any: "a value",
  ordered: "a value that has an order",
  truth: "a test",
  nil: "nil",
  bytes: "bytes",
};

/** Completes "f() takes …". */
export function describeParameters(signatures: readonly Signature[]): string {
  return signatures
    .map(({ parameters }) => {
      const [required, optional] = [false, true].map((wanted) =>
        listed(parameters.filter((parameter) => parameter.optional === wanted).map(describeParameter), "and"),
      );
      if (optional === "") return required || "no arguments";
      return `${required && `${required}, and `}optionally ${optional}`;
    })
    .join("; or ");
}

function describeParameter({ name, type, rest, keyed, element }: Parameter): string {
  if (keyed) return `${name}: (${describeType(type)})`;
  if (rest) return "more of them";
  return element === undefined ? describeType(type) : "an expression with $it";
}

export function describeType(type: Type): string {
  const nouns = membersOf(type).map((member) => {
    if (member.kind === "word") return member.word;
    if (member.kind === "variable") return member.bound ? describeType(member.bound) : NOUNS.any;
    const name = member.kind === "named" ? member.name : member.kind;
    return NOUNS[name] ?? `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
  });
  return listed(nouns, "or");
}

function listed(phrases: readonly string[], conjunction: string): string {
  return phrases.length < 2
    ? phrases.join("")
    : `${phrases.slice(0, -1).join(", ")} ${conjunction} ${phrases.at(-1)}`;
}
