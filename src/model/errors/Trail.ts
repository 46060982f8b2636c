import { symbolName } from "../arrays/Keys.js";
import { isWord, quote } from "../text/spelling.js";
import { ArrayValue, type Expr, type Value } from "../values.js";
import { locate, SObjectError } from "./SObjectError.js";

/** The address of a path of keys and positions, such as `.users[3].name`. */
export function formatAddress(path: readonly (string | number)[]): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return `.${isWord(step) ? step : quote(step, "unicode")}`;
  });
  return steps.join("") || "NIL";
}

/** How an address reaches an element: by its key if that is a name, else by its position. */
export function stepTo(key: Value, position: number): string | number {
  return typeof key === "string" ? key : (symbolName(key) ?? position);
}

/** Gives an error the address of the steps that were collected, from the inside out, while it unwound. */
export function locateOnPath(error: unknown, stepsOutward: readonly (string | number)[]): unknown {
  // The address of what is nested too deeply would fill the screen.
  if (!(error instanceof SObjectError) || error.id === "limit_exceeded") return error;
  return locate(error, { address: formatAddress(stepsOutward.toReversed()) });
}

/** Where a walk through a value stands. It costs little to keep, and is spelled out only for a message. */
export class Trail {
  private readonly containers: (ArrayValue | Expr)[] = [];
  private readonly positions: number[] = [];

  get depth(): number {
    return this.containers.length;
  }

  enter(container: ArrayValue | Expr): void {
    this.containers.push(container);
    this.positions.push(0);
  }

  /** Moves to an element or operand of the container entered last. */
  moveTo(position: number): void {
    this.positions[this.positions.length - 1] = position;
  }

  leave(): void {
    this.containers.pop();
    this.positions.pop();
  }

  address(): string {
    const path = this.containers.map((container, level) => {
      const position = this.positions[level];
      return container instanceof ArrayValue ? stepTo(container.keyAt(position), position) : position;
    });
    return formatAddress(path);
  }
}
