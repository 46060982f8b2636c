const { charCodeAt } = String.prototype;

/**
 * `text.charCodeAt(index)` for hot loops. V8 has many kinds of string, and once a call site has seen five,
 * it looks the method up anew for every character.
 */
export function codeUnit(text: string, index: number): number {
  return charCodeAt.call(text, index);
}
