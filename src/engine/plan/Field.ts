import { codeUnit, hasOwn, interned } from "../../model/v8.js";
import { Boxed } from "../../model/values.js";
import type { Settings } from "../options.js";
import { Container } from "../runtime/operands.js";
import { type Reader, readerFor, shapeOf } from "./readers.js";

/** There are few readers, so a key must be in steady use to get one. */
export const READS_TO_WARM_UP = 200;
/** The last of those show what shapes its objects have. */
const SAMPLED_READS = 16;

/** A place in a rule that reads one key of the app's objects. Call it as `field.read(object, field.key)`. */
export class Field {
  read: Reader = this.warmUp;
  private readonly general: Reader;
  private reads = 0;
  private shapes: Set<string> | undefined = undefined;

  constructor(
    public key: string,
    isVariable: boolean,
    { convert }: Settings,
    /** The next key of a path. */
    readonly next?: Field,
  ) {
    if (isVariable && key !== "content") this.general = readOwn;
    // `convert` comes before the own fields of an instance.
    else this.general = convert || isInnerName(key) ? readLiteral : readAppObject;
  }

  protected warmUp(object: unknown, key: string): unknown {
    if (++this.reads > READS_TO_WARM_UP - SAMPLED_READS) this.sample(object);
    return this.general(object, key);
  }

  private sample(object: unknown): void {
    const shape = shapeOf(object);
    this.shapes ??= new Set();
    if (shape !== undefined) this.shapes.add(shape);
    if (shape !== undefined && this.reads < READS_TO_WARM_UP) return;
    this.key = interned(this.key);
    this.read = (shape === undefined ? undefined : readerFor(this.key, this.shapes)) ?? this.general;
    this.shapes = undefined;
  }
}

function readOwn(object: unknown, key: string): unknown {
  return hasOwn(object as object, key) ? ((object as Record<string, unknown>)[key] ?? null) : undefined;
}

function readLiteral(data: unknown, key: string): unknown {
  const isLiteral =
    typeof data === "object" && data !== null && Object.getPrototypeOf(data) === Object.prototype;
  return isLiteral ? readOwn(data, key) : undefined;
}

function readAppObject(data: unknown, key: string): unknown {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return undefined;
  return data instanceof Map || data instanceof Boxed || data instanceof Container
    ? undefined
    : readOwn(data, key);
}

/** Whether a Decimal, an SObject or a typed array may have such an own property. Those must become an operand first. */
function isInnerName(key: string): boolean {
  const first = codeUnit(key, 0);
  if (first <= 0x39) return true;
  if (key.length === 1) return key === "d" || key === "e" || key === "s";
  return first === 0x63 && (key === "constructor" || key === "content");
}
