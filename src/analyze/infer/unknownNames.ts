import { isOneSlip } from "../../engine/analysis/lints/isOneSlip.js";
import { referenceTo } from "../../engine/analysis/lints/refusals.js";
import { namesIn } from "../../engine/analysis/scopes.js";
import { declarationOf } from "../../engine/declarations/lookUp.js";
import { abridge } from "../../model/errors/printable.js";
import { isWord, quote } from "../../model/text/spelling.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { wantedBy } from "../types/fromDeclared.js";
import { elementOf, keysOf, listsKey } from "../types/parts.js";
import { Fit, fitOf } from "../types/relations.js";
import { ANY, mayBe, type Type, union } from "../types/Type.js";
import { kindsText, listed } from "../types/typeText.js";
import type { Inference } from "./Inference.js";
import { type Context, computed, type Inferred, type Step } from "./Inferred.js";
import { suggest } from "./suggest.js";

/** `$d.count-1` */
const SUBTRACTION = /^(.+)-(\d+)$/;

/** Data that is no more than a sample, or that the rule has built, may be asked for any key. */
function mayAskFor({ whole, isOptional }: Step): boolean {
  return (
    isOptional && whole.type.members.some((member) => member.kind === "dictionary" && !member.isDeclared)
  );
}

/** Asking for a key that a sample lacks is what `has` is for, unless it is one slip from a key that is there. */
function isHarmless(name: string | undefined, near: string | undefined, step: Step): boolean {
  return mayAskFor(step) && !(name && near && isOneSlip(name, near));
}

/** `$it.price` for `price`, if the element of a loop around it has that key. */
export function keyOfElement(name: string, { scope }: Context, { elements }: Inference): string | undefined {
  for (let binding = scope; binding !== undefined && isWord(name); binding = binding.outer) {
    const element = elements.get(binding);
    if (element && listsKey(element, name)) return `${referenceTo(binding.name)}.${name}`;
  }
  return undefined;
}

/** `$items.sort(price)` ranks every element by the same string. Undefined for any other argument. */
export function inferKeyAsWord(
  node: SyntaxNode,
  context: Context,
  inference: Inference,
): Inferred | undefined {
  const isBare = node.kind === "word" && node.wrappers.length === 0 && !inference.isLinted(node);
  const meant = isBare ? keyOfElement(node.data as string, context, inference) : undefined;
  if (meant === undefined) return undefined;
  const message = `${inference.problems.spell(node)} is the same string for every element; did you mean ${abridge(meant)}? If not, put it in quotes`;
  inference.problems.report("warning", "bare_word", message, node, meant);
  return computed(ANY, node, context);
}

export function reportVariable(name: string, span: Span, step: Step, inference: Inference): void {
  const { problems, prepared, text } = inference;
  if (prepared.hasOwnReferences) return;
  const bound = [...namesIn(step.context.scope)];
  const variables = keysOf(step.whole.type);
  const near = name === "it" ? bound[0] : suggest(name, [...bound, ...variables]);
  if (isHarmless(name, near, step)) return;
  const meant = keyOfElement(name, step.context, inference) ?? (near && referenceTo(near));
  let advice =
    variables.length > 0
      ? `; the variables are ${listed(variables.slice(0, 20).map(referenceTo), ", ")}`
      : "";
  if (name === "it") advice = "; it is the element only within the argument of a function such as map or any";
  if (meant) advice = `; did you mean ${abridge(meant)}?`;
  // Of several bound names, it is not clear which one `$it` stands for.
  const isClear = meant && (name !== "it" || bound.length === 1);
  const replacement = isClear
    ? text[span.start] === "$"
      ? meant
      : /^\$([\w.-]+)$/.exec(meant)?.[1]
    : undefined;
  const message = `unknown variable ${abridge(referenceTo(name))}${advice}`;
  problems.report(mayAskFor(step) ? "warning" : "error", "unknown_variable", message, span, replacement);
}

/** `name` is undefined for a key that is computed. */
export function reportKey(name: string | undefined, span: Span, step: Step, inference: Inference): void {
  const { problems, text } = inference;
  const keys = keysOf(step.whole.type);
  const near =
    name === undefined || keys.includes(SUBTRACTION.exec(name)?.[1] as string)
      ? undefined
      : suggest(name, keys);
  if (isHarmless(name, near, step)) return;
  const isPlain = /[\p{L}\p{N}_-]/u.test(text[span.start]);
  const [advice, replacement] =
    near === undefined
      ? adviceFor(name ?? "", step, inference)
      : [`; did you mean ${abridge(near)}?`, isPlain && isWord(near) ? near : quote(near, "unicode")];
  const message = `${problems.spell(step.whole.span)} has no key ${name === undefined ? problems.spell(span) : abridge(name)}${advice}`;
  const isSpelled = isPlain || (near !== undefined && /["'`]/.test(text[span.start]));
  problems.report(
    mayAskFor(step) ? "warning" : "error",
    "unknown_key",
    message,
    span,
    isSpelled ? replacement : undefined,
  );
}

function adviceFor(
  name: string,
  { whole: { type }, isInBraces }: Step,
  inference: Inference,
): [advice: string, replacement?: string] {
  const keys = keysOf(type);
  const [, before, number] = SUBTRACTION.exec(name) ?? [];
  if (keys.includes(before))
    return ["; to subtract, put spaces around the minus", isInBraces ? undefined : `${before} - ${number}`];
  const elements = union(type.members.filter(({ kind }) => kind === "list").map(elementOf));
  if (keysOf(elements).includes(name))
    return [`, since it is a list; for that of each element write .map($it.${abridge(name)})`];
  if (isFunctionOf(name, type, inference))
    return [`; did you mean ${name}()?`, isInBraces ? undefined : `${name}()`];
  if (keys.length === 0) return [`, since it is of type ${kindsText(type)}`];
  return [
    `; it has ${listed(
      keys.slice(0, 20).map((key) => abridge(key)),
      ", ",
    )}`,
  ];
}

/** As in `$list.length`. A dictionary's key is seldom meant as a function, though some take any value. */
function isFunctionOf(name: string, type: Type, { prepared }: Inference): boolean {
  if (mayBe(type, "dictionary") && name !== "length") return false;
  return !!declarationOf(name, prepared.settings)?.signatures.some(
    ({ parameters: [first, second] }) =>
      first && (second?.optional ?? true) && fitOf(type, wantedBy(first.type)) > Fit.NONE,
  );
}
