import { decimal34 } from "../../model/decimals.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import type { TextObserver } from "../../serialize/text/TextObserver.js";
import type { Settings } from "../options.js";

/** Refuses text that is valid, but all but certainly does not mean what its author thinks. */
export class StrictReading implements TextObserver {
  constructor(
    private readonly source: Source,
    private readonly settings: Settings,
  ) {}

  chainedConditional(warning: SObjectError): void {
    throw warning;
  }

  wordCompared(word: string, offset: number, withConstant: boolean): void {
    if (word === "null" || word === "undefined") {
      const reason = `${word} is a string here; did you mean nil? If not, put it in quotes`;
      throw newError("bare_word", reason, { word, suggestion: "nil" }, this.source.place(offset));
    }
    if (!withConstant) return;
    const suggestion = `$${abridge(word)}`;
    const reason = `${abridge(word)} is a string here, so the result is always the same; did you mean ${suggestion}? If not, put it in quotes`;
    throw newError("bare_word", reason, { word, suggestion }, this.source.place(offset));
  }

  floatLiteral(literal: string, offset: number): void {
    // A float gives back any 15 digits, unless its exponent is extreme.
    if (
      this.settings.numbers !== "decimal" ||
      /x/i.test(literal) ||
      (literal.length <= 16 && !/e/i.test(literal))
    )
      return;
    if (decimal34(literal).equals(Number(literal))) return;
    const suggestion = `{decimal}"${abridge(literal)}"`;
    const reason = `${abridge(literal)} has more digits than a float holds; write ${suggestion}`;
    throw newError("inexact_literal", reason, { text: literal, suggestion }, this.source.place(offset));
  }
}
