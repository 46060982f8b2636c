/** The platform's search may compare all of the sought text at every position, which up to this length is cheap. */
const SHORT_LENGTH = 32;

/** Finds the next occurrence at or after an offset, or gives -1. A pass over the text takes linear time. */
export function searchFor(sought: string, text: string): (from: number) => number {
  if (sought.length <= SHORT_LENGTH || sought.length > text.length)
    return (from) => text.indexOf(sought, from);
  // Knuth, Morris and Pratt: how much of a match still holds when the character after it differs.
  const fallbacks = new Int32Array(sought.length);
  const extend = (matched: number, code: number): number => {
    let length = matched;
    while (length > 0 && sought.charCodeAt(length) !== code) length = fallbacks[length - 1];
    return sought.charCodeAt(length) === code ? length + 1 : 0;
  };
  for (let i = 1; i < sought.length; i++) fallbacks[i] = extend(fallbacks[i - 1], sought.charCodeAt(i));
  return (from) => {
    for (let at = from, matched = 0; at < text.length; at++) {
      matched = extend(matched, text.charCodeAt(at));
      if (matched === sought.length) return at + 1 - matched;
    }
    return -1;
  };
}
