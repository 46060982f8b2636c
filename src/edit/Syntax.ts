import type { ArrayValue, Value } from "../model/values.js";
import type { Format } from "../serialize/Format.js";
import type { Edit } from "./Edit.js";

/** What `editAt` needs to know of a kind of text: where things stand in it, and how it spells them. */
export interface Syntax {
  /** Its writer decides what a new value becomes, and warns or refuses. Our own text, which holds all, has none. */
  readonly format?: Format;
  /** Whether a new key may have to stand before others, so that the order of keys is not compared. */
  readonly reordersKeys?: boolean;
  /** Reads a text, without class hooks and without warnings. */
  open(text: string): OpenText;
}

export interface OpenText {
  readonly value: Value;
  /** Undefined if the document is no array. */
  readonly root: Container | undefined;
  /** What in this text can carry a change to other places, for the refusal to name. */
  readonly coupling?: string;
  /** Writes the whole document anew. */
  replace(value: Value): Edit[];
}

/**
 * A list or a dictionary whose elements are written one by one. Positions are those of its value.
 * Where a method gives no edits but undefined, the container is written anew by the one around it.
 */
export interface Container {
  /** Undefined if that element can only be replaced as a whole. */
  child(position: number): Container | undefined;
  /** Gives an element another value. Its key stays. */
  replace(position: number, value: Value): Edit[] | undefined;
  insert(position: number, key: Value, value: Value): Edit[] | undefined;
  /** The positions rise. */
  remove(positions: readonly number[]): Edit[] | undefined;
  /** For a syntax in which elements may gain and lose keys. It then stands in for `insert` too. */
  splice?(start: number, count: number, replacement: ArrayValue): Edit[] | undefined;
}

/** An edit keeps its text open while it reads another. */
export const OPEN_AT_ONCE = 2;
