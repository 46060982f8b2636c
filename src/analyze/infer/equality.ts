import { referenceTo } from "../../engine/analysis/lints/refusals.js";
import { nearest } from "../../model/errors/nearest.js";
import { isKeyword, isWord, quote } from "../../model/text/spelling.js";
import { parseIso } from "../../StdEnv/time/iso.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import { keysOf } from "../types/parts.js";
import { mayBeAlike, overlapWith } from "../types/relations.js";
import { constantOf, mayBe, onlyValueOf, type Scalar, type Type, without } from "../types/Type.js";
import { constantText, kindsText, listed } from "../types/typeText.js";
import type { Inference } from "./Inference.js";
import type { Inferred } from "./Inferred.js";
import { didYouMean, type Repair } from "./Problems.js";

/** Reports two values that are never equal. A test for nil is harmless even where it is needless. */
export function checkComparable(left: Inferred, right: Inferred, span: Span, inference: Inference): void {
  const { problems } = inference;
  if (mayBe(left.type, "nil") && mayBe(right.type, "nil")) return;
  const [first, second] = [left, right].map(({ place, type }) =>
    without(place?.widest ?? type, "nil", "missing"),
  );
  if (first.members.length === 0 || second.members.length === 0) return;
  if (!mayBeAlike(first, second)) {
    const repair = repairOf(left, right, inference);
    const kinds = `${nameOf(left, inference)} is of type ${kindsText(first)}, and ${nameOf(right, inference)} of type ${kindsText(second)}`;
    problems.report(
      "error",
      "never_equal",
      `${kinds}, so they are never equal${didYouMean(repair)}`,
      span,
      repair,
    );
    problems.refute(left, right);
    return;
  }
  // What the rule has written is blamed, and the other side has the values that it could have meant.
  const isWritten = onlyValueOf(left.type) !== undefined && left.place === undefined;
  const [subject, value] = isWritten ? [right, left] : [left, right];
  const [allowed, given] = isWritten ? [second, first] : [first, second];
  if (!allowed.members.some(overlapWith(given))) reportOutside(subject, allowed, value, given, inference);
  else if (!subject.type.members.some(overlapWith(given)) && hasOrigin(subject.type, "test"))
    reportOutside(subject, subject.type, value, given, inference);
}

function nameOf({ span, isAmong }: Inferred, { problems }: Inference): string {
  return `${isAmong ? "an element of " : ""}${problems.spell(span)}`;
}

function hasOrigin({ members }: Type, origin: Scalar["origin"]): boolean {
  return members.some((member) => (member as Scalar).origin === origin);
}

function reportOutside(
  subject: Inferred,
  allowed: Type,
  value: Inferred,
  given: Type,
  inference: Inference,
): void {
  const { problems, text } = inference;
  const constants = allowed.members.filter((member) => constantOf(member) !== undefined);
  if (constants.length === 0) return;
  const values = listed(constants.slice(0, 20).map(constantText), " or ");
  const [name, spelled] = [nameOf(subject, inference), nameOf(value, inference)];
  if (hasOrigin(allowed, "test")) {
    const message = `an earlier test has shown that ${name} is ${values} here, so it is never ${spelled}; are && and || mixed up?`;
    problems.report("warning", "never_equal", message, value.span);
    return;
  }
  const word = onlyValueOf(given);
  const near = typeof word === "string" ? nearest(word, constants.map(constantOf)) : undefined;
  // Constants of the rule itself may differ on purpose, as in `let(mode: slow, $mode == fast)`.
  if (
    !hasOrigin(allowed, "enum") &&
    !hasOrigin(given, "enum") &&
    (near === undefined || constants.length < 2)
  )
    return;
  const first = text[value.span.start];
  const meant = near === undefined ? undefined : spellLike(near, first);
  const repair = meant === undefined ? missingDollar(value, inference) : { span: value.span, text: meant };
  const message = `${name} is ${values}, and never ${spelled}${didYouMean(repair)}`;
  problems.report(
    "error",
    "never_equal",
    message,
    value.span,
    value.place === undefined ? repair : undefined,
  );
  problems.refute(subject);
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
  if (word !== text.slice(span.start, span.end) || !keysOf(prepared.variables).includes(word))
    return undefined;
  return { span, text: referenceTo(word) };
}
