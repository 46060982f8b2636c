import { referenceTo } from "../../engine/analysis/lints/refusals.js";
import { isKeyword, isWord, quote } from "../../model/text/spelling.js";
import { parseIso } from "../../StdEnv/time/iso.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import { listsKey } from "../types/parts.js";
import { mayBeAlike, overlapWith } from "../types/relations.js";
import {
  ANY,
  constant,
  constantOf,
  mayBe,
  onlyValueOf,
  type Scalar,
  type Type,
  union,
  without,
} from "../types/Type.js";
import { constantText, kindsText, listed } from "../types/typeText.js";
import type { Inference } from "./Inference.js";
import type { Inferred } from "./Inferred.js";
import { didYouMean, type Repair } from "./Problems.js";
import { suggest } from "./suggest.js";

/**
 * Reports two values that are never equal. A test for nil is harmless even where it is needless.
 * Gives their types as they were most likely meant, so that a slip draws no further problems.
 */
export function checkComparable(
  left: Inferred,
  right: Inferred,
  span: Span,
  inference: Inference,
): [Type, Type] {
  const [first, second] = [without(left.type, "nil"), without(right.type, "nil")];
  if (
    first.members.length === 0 ||
    second.members.length === 0 ||
    (first !== left.type && second !== right.type)
  )
    return [left.type, right.type];
  if (!mayBeAlike(first, second)) {
    const repair = repairOf(left, right, inference);
    const kinds = `${nameOf(left, inference)} is of type ${kindsText(first)}, and ${nameOf(right, inference)} of type ${kindsText(second)}`;
    const message = `${kinds}, so they are never equal${didYouMean(repair)}`;
    inference.problems.report("error", "never_equal", message, span, repair);
    inference.problems.refute(left, right);
    return [ANY, ANY];
  }
  if (first.members.some(overlapWith(second))) return [left.type, right.type];
  // What the rule has written is blamed, and the other side has the values that it could have meant.
  return onlyValueOf(left.type) !== undefined && left.place === undefined
    ? [checkAmong(right, left, inference), right.type]
    : [left.type, checkAmong(left, right, inference)];
}

function nameOf({ span, isAmong }: Inferred, { problems }: Inference): string {
  return `${isAmong ? "an element of " : ""}${problems.spell(span)}`;
}

function hasOrigin({ members }: Type, origin: Scalar["origin"]): boolean {
  return members.some((member) => (member as Scalar).origin === origin);
}

function valuesText({ members }: Type): string {
  return listed(
    members
      .filter((member) => constantOf(member) !== undefined)
      .slice(0, 20)
      .map(constantText),
    " or ",
  );
}

/** For a value that is none of those that the subject may have here. Gives what it was most likely meant to be. */
function checkAmong(subject: Inferred, value: Inferred, inference: Inference): Type {
  const { problems, text } = inference;
  const [name, spelled] = [nameOf(subject, inference), nameOf(value, inference)];
  const [allowed, given] = [subject, value].map(({ place, type }) =>
    without(union([place?.widest ?? type, type]), "nil"),
  );
  if (
    allowed.members.some(overlapWith(given)) ||
    (hasOrigin(subject.type, "test") && !hasOrigin(allowed, "enum"))
  ) {
    // To test again for what an earlier test has ruled out is needless, but no mistake.
    const message = `an earlier test has shown that ${name} is ${valuesText(subject.type)} here, so it is never ${spelled}; are && and || mixed up?`;
    if (subject.type.members.every((member) => (member as Scalar).origin === "test"))
      problems.report("warning", "never_equal", message, value.span);
    return value.type;
  }
  const word = onlyValueOf(given);
  const near = typeof word === "string" ? suggest(word, allowed.members.map(constantOf)) : undefined;
  // Constants of the rule itself may differ on purpose, as in `let(mode: slow, $mode == fast)`.
  const isSlip = near !== undefined && allowed.members.length > 1;
  if (!isSlip && !hasOrigin(allowed, "enum") && !hasOrigin(given, "enum")) return value.type;
  const repair =
    near === undefined
      ? missingDollar(value, inference)
      : { span: value.span, text: spellLike(near, text[value.span.start]) };
  const message = `${name} is ${valuesText(allowed)}, and never ${spelled}${didYouMean(repair)}`;
  problems.report(
    "error",
    "never_equal",
    message,
    value.span,
    value.place === undefined ? repair : undefined,
  );
  problems.refute(subject);
  return near === undefined ? value.type : constant(near);
}

/** A string in the style of one that starts with this character. */
export function spellLike(text: string, first: string): string {
  if (first === "'" && /^[\w -]*$/.test(text)) return `'${text}'`;
  return /\w/.test(first) && isWord(text) && !isKeyword(text) ? text : quote(text, "unicode");
}

/** For two operands of different kinds, one of which is a string that was meant as something else. */
export function repairOf(left: Inferred, right: Inferred, inference: Inference): Repair | undefined {
  for (const [operand, other] of [
    [left, right],
    [right, left],
  ]) {
    const value = onlyValueOf(operand.type);
    if (value === undefined || operand.place !== undefined || operand.isAmong) continue;
    const { span } = operand;
    const spelled = inference.text.slice(span.start, span.end);
    let text: string | undefined;
    if (typeof value !== "string")
      text = other.type.members.every(({ kind }) => kind === "string") ? `"${spelled}"` : undefined;
    else if (mayBe(other.type, "number") && /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(value)) text = value;
    else if (mayBe(other.type, "bool") && /^(?:true|false)$/.test(value)) text = value;
    else if (mayBe(other.type, "time") && parseIso(value) !== undefined) text = `{time}${spelled}`;
    const repair = text === undefined ? missingDollar(operand, inference) : { span, text };
    if (repair !== undefined) return repair;
  }
  return undefined;
}

/** For a bare word that is the name of a variable. */
export function missingDollar({ type, span }: Inferred, { text, prepared }: Inference): Repair | undefined {
  const word = onlyValueOf(type);
  if (word !== text.slice(span.start, span.end) || !listsKey(prepared.variables, word)) return undefined;
  return { span, text: referenceTo(word) };
}
