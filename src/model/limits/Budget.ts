import { takesArguments } from "../operators.js";
import { REMEMBERED_LENGTH } from "../text/characters.js";
import { ArrayValue, Binary, bare, Classed, Expr, Reference, Template, type Value } from "../values.js";
import { checkDepth, type Limits, limitExceeded } from "./limits.js";

/** Reading this many characters costs about as much as applying one operator. */
export const CHARS_PER_STEP = 16;
export const ELEMENTS_PER_ARRAY = 3;
const STEPS_PER_CONVERSION = 8;

/** What one evaluation has spent of its limits. */
export class Budget {
  steps = 0;
  elements = 0;
  chars = 0;
  private lastIndexed = "";

  constructor(readonly limits: Limits) {}

  reset(): void {
    this.steps = this.elements = this.chars = 0;
    this.lastIndexed = "";
  }

  step(count: number): void {
    this.steps += count;
    if (this.steps > this.limits.steps) throw limitExceeded("steps", this.limits);
  }

  /** Charges for reading characters or bytes. */
  scan(length: number): void {
    if (length >= CHARS_PER_STEP) this.step(Math.floor(length / CHARS_PER_STEP));
  }

  /** Charges for reading a decimal or a bigint from its digits, and for writing a result of that size. */
  convert(number: Value): void {
    const data = bare(number);
    this.step(STEPS_PER_CONVERSION + (typeof data === "string" ? data.length : 0));
  }

  /**
   * Charges for finding the characters of a string by their positions. Any other sequence is free,
   * and so is the same string again, whose positions are remembered.
   */
  index(sequence: Value): void {
    const data = bare(sequence);
    if (typeof data === "string") this.indexString(data);
    else if (data instanceof Template)
      for (const part of data.parts) this.step(typeof part === "string" ? part.length : 1);
  }

  private indexString(text: string): void {
    if (text !== this.lastIndexed) this.scan(text.length);
    if (text.length >= REMEMBERED_LENGTH) this.lastIndexed = text;
  }

  /** To be called before the elements are allocated. */
  buildElements(count: number): void {
    this.elements += count;
    if (this.elements > this.limits.resultElements) throw limitExceeded("resultElements", this.limits);
  }

  /** For an array that a rule builds. Even an empty one takes the room of several elements. */
  buildArray(length: number): void {
    this.buildElements(length + ELEMENTS_PER_ARRAY);
  }

  /** To be called before the string is built. */
  buildChars(count: number): void {
    this.chars += count;
    if (this.chars > this.limits.resultChars) throw limitExceeded("resultChars", this.limits);
  }

  /** Sharing lets a few built elements stand for a huge result, so a result is also measured expanded. */
  checkResult(result: Value): void {
    if (this.elements > 0) new Budget(this.limits).buildExpanded(result, 0);
  }

  /** Charges for a whole value, counting a shared part each time that it occurs. */
  buildExpanded(value: Value, depth: number): void {
    const data = bare(value);
    if (value instanceof Classed) this.buildChars(value.className.length);
    if (typeof data === "string") this.buildChars(data.length);
    else if (data instanceof ArrayValue) {
      checkDepth(depth, this.limits);
      this.buildElements(data.values.length);
      for (const element of data.values) this.buildExpanded(element, depth + 1);
      if (data.keys) for (const key of data.keys.list) this.buildExpanded(key, depth + 1);
    } else if (data instanceof Expr) {
      checkDepth(depth, this.limits);
      this.buildElements(data.operands.length);
      for (let i = 0; i < data.operands.length; i++) {
        this.buildExpanded(data.operands[i], i === 1 && takesArguments(data.operator) ? depth : depth + 1);
      }
    } else if (data instanceof Template) {
      for (const part of data.parts) this.buildExpanded(part, depth);
    } else if (data instanceof Reference) {
      this.buildChars(1);
      this.buildExpanded(data.name, depth);
    } else if (data instanceof Binary) {
      this.buildChars(data.bytes.length);
      if (data.id === null) return;
      checkDepth(depth, this.limits);
      this.buildExpanded(data.id, depth + 1);
    }
  }
}
