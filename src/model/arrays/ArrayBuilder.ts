import { ArrayValue, type Value } from "../values.js";
import { sharedKeys } from "./shapes.js";

/**
 * Collects the elements of nested arrays whose lengths are not known beforehand, on one stack for all levels.
 * An array grown by `push` would keep room for 17 elements, which triples the memory of small records.
 */
export class ArrayBuilder {
  /** The number of elements in all open arrays. Its value at an array's start identifies that array. */
  size = 0;
  private readonly keys: Value[] = [];
  private readonly values: Value[] = [];

  add(key: Value, value: Value): void {
    this.keys[this.size] = key;
    this.values[this.size++] = value;
  }

  /** Closes the array that began at `start`. `keyed`: whether any of its keys may be other than NIL. */
  finish(start: number, keyed: boolean): ArrayValue {
    const end = this.size;
    this.size = start;
    return new ArrayValue(
      keyed ? sharedKeys(this.keys, start, end) : null,
      exactCopy(this.values, start, end),
    );
  }
}

/** Part of a stack as an array without spare room. */
export function exactCopy(stack: readonly Value[], start: number, end: number): Value[] {
  let numbers = start;
  while (numbers < end && typeof stack[numbers] === "number") numbers++;
  if (numbers === end) {
    // V8 stores numbers unboxed only in arrays from a place in the code that never stores anything else.
    const unboxed = new Array<number>(end - start);
    for (let i = start; i < end; i++) unboxed[i - start] = stack[i] as number;
    return unboxed;
  }
  const copy = new Array<Value>(end - start);
  for (let i = start; i < end; i++) copy[i - start] = stack[i];
  return copy;
}
