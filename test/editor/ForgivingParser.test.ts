import fc from "fast-check";
import { expect, test } from "vitest";
import { ForgivingParser } from "../../src/editor/ForgivingParser.js";
import { settingsOf } from "../../src/engine/options.js";
import { Source } from "../../src/model/errors/Source.js";
import { withoutClasses } from "../../src/serialize/text/readSyntax.js";
import { visitSyntax } from "../../src/serialize/text/SyntaxNode.js";
import { writeText } from "../../src/serialize/text/writeText.js";

const hooks = withoutClasses(settingsOf(undefined, "js"));
const forgive = (text, context) => new ForgivingParser(new Source(text), hooks, context).readAll();
const spell = ({ value }) =>
  writeText(value, { style: "spaced", charset: "unicode" }).replaceAll("$<<>>", "_");

test.each([
  ["", "_"],
  ["$a + ", "($a + _)"],
  ["$l.any($it.", "($l.any(($it._)))"],
  ["f(a ? 1, [2", "(f((a ? 1 : _), [2]))"],
  ["($a = 1) && $b", "(($a, 1) && $b)"],
  ['$a == "x', '($a == "")'],
  ["1 /* note", "1"],
])("the rule %j reads as %s", (text, read) => expect(spell(forgive(text, "expression"))).toBe(read));

test.each([
  ["a:\nb: 2", "[a: _, b: 2]"],
  ["a: ($x.\nb: 2", "[a: ($x._), b: 2]"],
  ["d: [\n  a: (max(1,\n  b: 2\n]\nc: 3", "[d: [a: (max(1)), b: 2], c: 3]"],
  ["d: [\n  a: [1\n  b: 2\n]\nc: 3", "[d: [a: [1], b: 2], c: 3]"],
  ['a: "x\nb: "y"', '[a: "", b: y]'],
  ["a: 08 ] b: 2", "[a: _, _, b: 2]"],
])("the config %j reads as %s", (text, read) => expect(spell(forgive(text, "array"))).toBe(read));

test("any text has a tree, whose nodes lie in order within their parents", () => {
  const pieces = [..."()[]{}$.,:?\"'`%#=-+!\\\n é1a", "a: ", "${", "$a", "f(", "/*", "*/", "&&", "+-", "\0"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" });
  fc.assert(
    fc.property(texts, fc.constantFrom("array", "expression"), (parts, context) => {
      const text = parts.join("");
      let last = 0;
      visitSyntax(forgive(text, context), ({ start, end, data, kind, children }, parent) => {
        const fits = start >= last && start <= end && end <= (parent?.end ?? text.length);
        const hasShape = children.length === (data?.operands ?? data?.values ?? children).length;
        if (!fits || !hasShape) throw new Error(`${kind} at ${start} to ${end}`);
        last = start;
      });
    }),
    { numRuns: 3000 },
  );
});
