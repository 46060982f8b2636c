import type { SObjectError } from "../../model/errors/SObjectError.js";
import type { ArrayValue, Bare, Value } from "../../model/values.js";
import type { SyntaxKind, Wrapper } from "./SyntaxNode.js";

/** Where an array element stands in the text. Each end is the offset after the last character. */
export interface ElementSpan {
  /** The start of the key, or of the value if there is none. */
  readonly start: number;
  /** Equal to `start` if there is no key. */
  readonly keyEnd: number;
  /** The value includes its class specifier and its parentheses. */
  readonly valueStart: number;
  readonly end: number;
}

export interface ArraySpan {
  /** The offsets just inside the brackets: the whole text for the array context. */
  readonly contentStart: number;
  readonly contentEnd: number;
  readonly elements: readonly ElementSpan[];
}

/** Hears how a text is spelled, which the values read from it do not keep. */
export interface TextObserver {
  /** Each value, after its parts. */
  node?(kind: SyntaxKind, data: Bare, start: number, end: number): void;
  /** Parentheses or a class around the last node, and the value that they make of it. */
  wrapper?(wrapper: Wrapper, value: Value): void;
  /** The last node is a key. */
  key?(): void;
  /** Each array literal, inner ones first. Argument arrays are not reported. */
  array?(array: ArrayValue, span: ArraySpan): void;
  /** Replaces the warning about `a ? b : c ? d : e`. */
  chainedConditional?(warning: SObjectError): void;
}
