import type { Context } from "../hooks/hooks.js";
import { rewrite } from "../hooks/rewrite.js";
import { checkDepth } from "../limits/limits.js";
import { bare, classOf, Reference, Template, type Text, type Value, withClass } from "../values.js";
import { TextBuilder } from "./text.js";

/** Fills in the references of a string. Those without a value stay; if none has one, so does the instance. */
export function substituteText(text: Text, context: Context, depth: number = 0): Text {
  if (typeof text === "string") return text;
  const { hooks, budget } = context;
  checkDepth(depth, budget.limits);
  budget.step(text.parts.length);
  const builder = new TextBuilder();
  let changed = false;
  for (const part of text.parts) {
    let piece: string | Reference = part;
    if (typeof part !== "string") {
      const name = substituteText(part.name, context, depth + 1);
      piece = (typeof name === "string" ? hooks.referenceText(name) : undefined) ?? renamed(part, name);
      changed ||= piece !== part;
    }
    budget.buildChars(typeof piece === "string" ? piece.length : 1);
    builder.add(piece);
  }
  return changed ? builder.finish() : text;
}

export function renamed(reference: Reference, name: Text): Reference {
  return name === reference.name ? reference : new Reference(name, reference.offset);
}

/** Replaces a reference by its value, and fills in a string. A class on either is applied to the result. */
export function substitute(value: Value, context: Context): Value {
  const data = bare(value);
  let result: Value;
  if (data instanceof Template) result = substituteText(data, context);
  else if (data instanceof Reference) {
    const name = substituteText(data.name, context);
    const found = typeof name === "string" ? context.hooks.reference(name) : undefined;
    result = found === undefined ? renamed(data, name) : found;
  } else return value;
  if (result === data) return value;
  return value === data ? result : withClass(result, classOf(value));
}

/** Substitutes throughout a value, but not within what was substituted. */
export function substituteAll(value: Value, context: Context): Value {
  const after = (part: Value): Value => {
    const result = substitute(part, context);
    if (result !== part) context.budget.buildElements(1);
    return result;
  };
  const result = rewrite(value, { limits: context.budget.limits, primitives: false, after });
  context.budget.checkResult(result);
  return result;
}
