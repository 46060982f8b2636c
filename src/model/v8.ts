// What we know of V8, the engine of Node and Chromium. Nothing here changes a result.

/** V8 hashes a longer string by its length alone, which makes a Map or a Set of such strings quadratic. */
export const HASHED_LENGTH = 16_383;

const keys: Record<string, true> = Object.create(null);

/**
 * Makes `===` on this string a matter of identity, where it would read two long strings to their first difference.
 * V8 does that for a property key, after comparing it with every other key of the same hash.
 */
export function intern(text: string): void {
  keys[text] = true;
  delete keys[text];
}

/** Does the same for a copy of a string that is interned already, at a fraction of the cost. */
export function internCopy(text: string): unknown {
  return keys[text];
}

/** The one copy of a short string by which V8 finds a property, and which it compares by identity. */
export function interned(text: string): string {
  return text.length > 100 ? text : Object.keys({ [text]: 0 })[0];
}

const { charCodeAt } = String.prototype;

/**
 * `text.charCodeAt(index)` for hot loops. V8 has many kinds of string, and once a call site has seen five,
 * it looks the method up anew for every character.
 */
export function codeUnit(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

const { hasOwnProperty: isOwn } = Object.prototype;

/** `Object.hasOwn` for hot paths. V8 runs this form faster, and drops it altogether within `for…in`. */
export function hasOwn(object: object, key: string): boolean {
  return isOwn.call(object, key);
}

/**
 * Stands for an array literal in code that serves both kept and short-lived rules. Once many arrays from one literal
 * have survived, V8 puts all later ones straight into the old generation, which halves the speed of `evaluate`.
 */
export function tuple<Item>(...items: Item[]): Item[] {
  return items;
}
