import { withoutLoneSurrogates } from "./text.js";
import { tryDecodeUtf8 } from "./utf8.js";

/**
 * Decodes UTF-8 in which surrogates were encoded one by one, as Java writes them. By section 5.4.1,
 * pairs are joined and the others are dropped. Undefined if anything else is invalid.
 */
export function tryDecodeWithSurrogates(bytes: Uint8Array): string | undefined {
  let text = "";
  let start = 0;
  for (let at = bytes.indexOf(0xed); at !== -1; at = bytes.indexOf(0xed, at + 1)) {
    if ((bytes[at + 1] & 0xe0) !== 0xa0 || (bytes[at + 2] & 0xc0) !== 0x80) continue;
    const before = at === start ? "" : tryDecodeUtf8(bytes.subarray(start, at));
    if (before === undefined) return undefined;
    text += before + String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f));
    start = at + 3;
  }
  const rest = tryDecodeUtf8(bytes.subarray(start));
  return rest === undefined ? undefined : withoutLoneSurrogates(text + rest);
}
