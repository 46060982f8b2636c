import { type Path, pathOf } from "../address/Path.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { rewrite } from "../model/hooks/rewrite.js";
import { Op } from "../model/operators.js";
import { spellParts } from "../model/text/spelling.js";
import { type ArrayValue, bare, Expr, Reference, Template, type Value } from "../model/values.js";
import { readText } from "../serialize/text/readText.js";

// The grammar of `${…}`: a variable, and then selections and indexes as in an expression.

const BRACED_NAME = /^\{\s*((?:[\w-]|[^\0-\x7f\s])+)\s*(?=[.[}])/;
/** A quoted string, which is passed over, or the key after a dot. */
const STRING_OR_KEY = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|\.\s*((?:[\w-]|[^\0-\x7f\s])+)/gs;
/** Holds the place of data while a name is read. */
const PLACEHOLDER = "\uffff";
const BEYOND_ASCII = /[^\0-\x7f]/;
const NO_STEPS: Path = [];

export interface ReferencePath {
  readonly variable: string;
  readonly path: Path;
}

/** The variable that a reference name reads in a rule, and the path that it follows from there. */
export function targetOf(name: string, hooks: EnvHooks): ReferencePath {
  return (
    (name.startsWith("{") ? splitReference(name, hooks, true) : undefined) ?? {
      variable: name,
      path: NO_STEPS,
    }
  );
}

/**
 * Likewise for a name that is put together, given the text of each of its parts. Only the parts that were written count
 * as path syntax. The result's `name` is the whole text, unless an environment would read another path from that.
 */
export function computedTargetOf(
  { parts }: Template,
  texts: readonly string[],
  hooks: EnvHooks,
): ReferencePath & { readonly name: string | undefined } {
  const name = texts.join("");
  const hidden: string[] = [];
  const masked = texts.map((text, i) => {
    if (typeof parts[i] === "string" || isPlainPiece(text)) return text;
    hidden.push(text);
    return PLACEHOLDER;
  });
  const target = targetOf(masked.join(""), hooks);
  if (hidden.length === 0) return { ...target, name };
  let next = 0;
  const unmask = (text: string): string => text.replaceAll(PLACEHOLDER, () => hidden[next++] ?? PLACEHOLDER);
  const variable = unmask(target.variable);
  const path = target.path.map((step) =>
    step.kind === "key" && typeof step.key === "string" ? { ...step, key: unmask(step.key) } : step,
  );
  return { variable, path, name: splitReference(name, hooks, true) === undefined ? name : undefined };
}

/** Whether data cannot be taken for path syntax. */
export function isPlainPiece(text: string): boolean {
  return /^[\w-]*$/.test(text);
}

/**
 * Splits a reference name such as `{a.b[0]}` into a variable and a pure address. Undefined for any other name.
 * `inRule`: `["key"]` selects that key.
 */
export function splitReference(
  name: string,
  hooks: EnvHooks,
  inRule: boolean = false,
): ReferencePath | undefined {
  const parts = splitBraces(name);
  if (parts === undefined) return undefined;
  const { variable, steps } = parts;
  if (steps === "") return { variable, path: NO_STEPS };
  // References written in the name have been filled in. A '$' that is left came from data, and must stay data.
  if (steps.includes("$")) return undefined;
  hooks.active?.budget.step(steps.length);
  const address = readSteps("nil", steps, hooks);
  const path =
    address === undefined
      ? undefined
      : pathOf(inRule && steps.includes("[") ? withKeysSelected(address, hooks) : address, hooks.context());
  return path && { variable, path };
}

/**
 * `${a.$key[$i]}` as the expression `$a.$key[$i]`, so that a variable is one key or index and never path syntax.
 * Undefined for any other reference, whose name is then put together as text.
 * `charge` hears the cost, since a name within names is read again at every level.
 */
export function pathExpressionOf(
  { name, offset }: Reference,
  hooks: EnvHooks,
  charge?: (steps: number) => void,
): Expr | undefined {
  if (!(name instanceof Template) || typeof name.parts[0] !== "string" || !name.parts[0].startsWith("{"))
    return undefined;
  const text = spellParts(name, "unicode", (literal) => literal.replaceAll("$", "\\$"));
  charge?.(text.length);
  const parts = splitBraces(text);
  const expression = parts && readSteps(`$<<${parts.variable}>>`, parts.steps, hooks);
  if (!(expression instanceof Expr)) return undefined;
  let root: Value = expression;
  while (root instanceof Expr && (root.operator === Op.SEL || root.operator === Op.INDEX))
    root = root.operands[0];
  if (!(root instanceof Reference)) return undefined;
  const after = (part: Value): Value => {
    if (part instanceof Expr) return new Expr(part.operator, part.operands, offset);
    return part instanceof Reference ? new Reference(part.name, offset) : part;
  };
  return rewrite(expression, { limits: hooks.limits, primitives: false, after }) as Expr;
}

function withKeysSelected(address: Value, { limits }: EnvHooks): Value {
  const after = (part: Value): Value => {
    if (!(part instanceof Expr) || part.operator !== Op.INDEX) return part;
    const { keys, values } = bare(part.operands[1]) as ArrayValue;
    const isKey = keys === null && values.length === 1 && typeof values[0] === "string";
    return isKey ? new Expr(Op.SEL, [part.operands[0], values[0]]) : part;
  };
  return rewrite(address, { limits, primitives: false, after });
}

/** The variable of `{a.b[0]}` and the text after it, whether or not that is a path. */
export function splitBraces(name: string): { variable: string; steps: string } | undefined {
  const match = BRACED_NAME.exec(name);
  if (match === null || !name.endsWith("}")) return undefined;
  return { variable: match[1], steps: name.slice(match[0].length, -1) };
}

/** A key may have the letters that the variable may have, although elsewhere they need quotes. */
function readSteps(root: string, steps: string, hooks: EnvHooks): Value | undefined {
  const quoted = BEYOND_ASCII.test(steps)
    ? steps.replace(STRING_OR_KEY, (text, key = "") => (BEYOND_ASCII.test(key) ? `."${key}"` : text))
    : steps;
  try {
    return readText(new Source(root + quoted), "expression", hooks);
  } catch (error) {
    if (error instanceof SObjectError && error.id !== "limit_exceeded") return undefined;
    throw error;
  }
}
