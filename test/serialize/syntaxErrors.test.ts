import { expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { read, refusal } from "../support/objects.js";

test.each(rows`
  [width: 10px] ⇒ 9 ⇒ "10px"
  [version: 1.2.3] ⇒ 11 ⇒ "1.2.3"
  [host: example.com] ⇒ 8 ⇒ "example.com"
  [day: 2002-08-27] ⇒ 7 ⇒ "2002-08-27"
  [to: ada@example.com] ⇒ 6 ⇒ "ada@example.com"
  [path: /usr/bin] ⇒ 8 ⇒ quotes
  [name: Zoë] ⇒ 8 ⇒ "Zoë"
  [a: 1 // one] ⇒ 7 ⇒ #
  1 // one ⇒ 3 ⇒ #
  {a: 1} ⇒ 1 ⇒ [key: value]
  [k: {a: 1}] ⇒ 5 ⇒ [key: value]
  [k: {a: 1}, j: 2] ⇒ 5 ⇒ [key: value]
  {"a": {"b": 1}} ⇒ 1 ⇒ [key: value]
  [a: 1; b: 2] ⇒ 6 ⇒ commas
  $a = 1 ⇒ 4 ⇒ ==
  ($a = 1) ⇒ 5 ⇒ ==
  $a === 1 ⇒ 6 ⇒ ==
  $a and $b ⇒ 4 ⇒ &&
  $a | $b ⇒ 4 ⇒ ||
  [a: $b + 1] ⇒ 8 ⇒ parentheses
  [a: “b”] ⇒ 5 ⇒ straight
  [nil.add(1, 2)] ⇒ 2 ⇒ parentheses
  [at: {time}nil.create([])] ⇒ 6 ⇒ parentheses
  [a: f(1)] ⇒ 6 ⇒ parentheses
`)("%s is refused at column %s, and the message names the fix %s", (text, column, fix) => {
  const error = refusal(() => read(text));
  expect(error.reason).toContain(fix);
  expect(error.column).toBe(Number(column));
});

test.each(rows`
  [1, [2] ⇒ 1
  1 + (2 * 3 ⇒ 5
  f(1 ⇒ 2
  a ~ "b ⇒ 5
  1 /* a ⇒ 3
  [{c ⇒ 2
  1 + $(a ⇒ 5
`)("%s names the place that opens, column %s", (text, column) => {
  expect(refusal(() => read(text))).toMatchObject({ id: "unclosed", column: Number(column) });
});

test.each(["\n", "\r\n", "\r"])("a place counts lines that end in %j, and columns in code points", (end) => {
  const text = `[${end}${end}"😀" ?]`;
  const error = refusal(() => read(text));
  expect(error).toMatchObject({ line: 3, column: 5, offset: text.indexOf("?") });
  expect(error.message).toMatch(/^line 3, column 5: .*\n {2}"😀" \?\]\n {6}\^$/);
});

test("a message is short and harmless on a terminal, whatever the text", () => {
  const { message } = refusal(() => read(`["${"a".repeat(10_000)}\x1b[2J" \x07 ${"b".repeat(10_000)}]`));
  expect(message.length).toBeLessThan(400);
  expect(message).not.toMatch(/[\x07\x1b]/);
});

test("a class hook's failure has the position of its object", () => {
  expect(refusal(() => SObject.parse('[\n  at: {time}"soon"]'))).toMatchObject({
    id: "bad_time",
    line: 2,
    column: 7,
  });
});
