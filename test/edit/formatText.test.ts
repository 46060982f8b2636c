import fc from "fast-check";
import { expect, test } from "vitest";
import { formatText } from "../../src/edit/text/formatText.js";
import { SObject } from "../../src/index.js";
import { anyObject } from "../support/arbitraries.js";
import { anyText, commentsOf, documentOf } from "./texts.js";

test.each([
  ["", ""],
  ["a:1,b=0x1F", "a: 1\nb = 0x1F\n"],
  ["\n\na: [ 1 2\n3 ]\n\n\n\nb: {c}  [ ]\n\n", "a: [1, 2, 3]\n\nb: {c}[]\n"],
  ["a: [\nb: 'x', c: TRUE]", "a: [\n  b: 'x'\n  c: TRUE\n]\n"],
  ["# head\n\na: [ # why\n\t\tb: 1,   # one\n # end\n]", "# head\n\na: [ # why\n  b: 1 # one\n  # end\n]\n"],
  ["[1 /* one */, /* two */ 2]", "[\n  1 /* one */\n  /* two */ 2\n]\n"],
  ["a: # why\n  1", "a: # why\n  1\n"],
  ["a: {c} # }\n[1  2]", "a: {c} # }\n[1, 2]\n"],
  ["a: ( $x+[1  2] )", "a: ( $x+[1  2] )\n"],
  ["a:1\r\nb:[\r\n1]", "a: 1\r\nb: [\r\n  1\r\n]\r\n"],
  ["[[a:1] [a:2]]", "[\n  [a: 1]\n  [a: 2]\n]\n"],
])("formats %j", (text, expected) => {
  expect(formatText(text)).toBe(expected);
});

test("keeps the object, the comments and the spellings, and is idempotent", () => {
  const spellings = (text) => text.replace(/[\s,]/g, "");
  const withLineFeeds = (text) => text.replace(/\r\n?/g, "\n");
  fc.assert(
    fc.property(anyText, (text) => {
      const formatted = formatText(text);
      expect(documentOf(withLineFeeds(formatted))).toEqual(documentOf(withLineFeeds(text)));
      expect(commentsOf(formatted)).toEqual(commentsOf(text));
      expect(spellings(formatted)).toBe(spellings(text));
      expect(formatText(formatted)).toBe(formatted);
    }),
    { numRuns: 3000 },
  );
});

test("leaves the pretty writer's text as it is", () => {
  fc.assert(
    fc.property(anyObject, (object) => {
      const text = `${object.to_text(SObject.SER_TEXT_PRETTY)}\n`;
      expect(formatText(text)).toBe(text);
    }),
  );
});

test.each(["[", "[#\n"])("reaches the depth limit with %j", (opener) => {
  const text = opener.repeat(999) + "]".repeat(999);
  expect(documentOf(formatText(text))).toEqual(documentOf(text));
});
