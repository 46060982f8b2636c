import type { Path } from "../../address/Path.js";
import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { rewrite } from "../../model/hooks/rewrite.js";
import { Op } from "../../model/operators.js";
import { spellParts } from "../../model/text/spelling.js";
import { Expr, Reference, Template, type Value } from "../../model/values.js";
import { type ReferencePath, splitReference } from "../../StdEnv/referencePaths.js";
import { readText } from "../../serialize/text/readText.js";

const NO_STEPS: Path = [];
const PATH_START = /^\{\s*([\w-]+)\s*(?=[.[])/;

/** The variable that a value reads, if it is just `$name` and that is not `$it`. */
export function plainVariableOf(value: Value): string | undefined {
  const name = value instanceof Reference ? value.name : undefined;
  return typeof name === "string" && name !== "it" && !name.startsWith("{") ? name : undefined;
}

/** The variable that a reference name reads, and the path that it follows from there. */
export function targetOf(name: string, hooks: EnvHooks): ReferencePath {
  return (
    (name.startsWith("{") ? splitReference(name, hooks) : undefined) ?? { variable: name, path: NO_STEPS }
  );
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
  const start = PATH_START.exec(text);
  if (start === null || !text.endsWith("}")) return undefined;
  let expression: Value;
  try {
    expression = readText(
      new Source(`$<<${start[1]}>>${text.slice(start[0].length, -1)}`),
      "expression",
      hooks,
    );
  } catch (error) {
    if (error instanceof SObjectError && error.id !== "limit_exceeded") return undefined;
    throw error;
  }
  let root = expression;
  while (root instanceof Expr && (root.operator === Op.SEL || root.operator === Op.INDEX))
    root = root.operands[0];
  if (!(root instanceof Reference)) return undefined;
  const after = (part: Value): Value => {
    if (part instanceof Expr) return new Expr(part.operator, part.operands, offset);
    return part instanceof Reference ? new Reference(part.name, offset) : part;
  };
  return rewrite(expression, { limits: hooks.limits, primitives: false, after }) as Expr;
}
