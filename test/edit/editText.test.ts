import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requirePath } from "../../src/api/addresses.js";
import { editText } from "../../src/config/index.js";
import { without } from "../../src/edit/changes.js";
import { SObject } from "../../src/index.js";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";
import { unwrap, wrap } from "../../src/model/hooks/handle.js";
import { anyObject } from "../support/arbitraries.js";
import { bareEnv, read, refusal } from "../support/objects.js";
import { anyText, commentsOf, documentOf } from "./texts.js";

describe("setting", () => {
  test.each([
    ["port: 80 # public\n", ".port", "443", "port: 443 # public\n"],
    ["db: [ host = 'a', port = 0x50 ]", ".db.host", "b", "db: [ host = 'b', port = 0x50 ]"],
    ['a: "x"', ".a", "y", 'a: "y"'],
    ['a: "x y"', ".a", "z", "a: z"],
    ["a: 1, a: 2", ".a", "3", "a: 1, a: 3"],
    ["a: 1", ".a", "nil", "a: nil"],
    ["a: 1\n", ".b", "2", "a: 1\nb: 2\n"],
    ["a: 1 # one", ".b", "2", "a: 1 # one\nb: 2"],
    ["a: 1\n\n# end\n", ".b", "2", "a: 1\nb: 2\n\n# end\n"],
    ["a = 1\r\n", ".b.c", "2", "a = 1\r\nb = [c = 2]\r\n"],
    ["\ufeffa: 1\r", ".b", "2", "\ufeffa: 1\rb: 2\r"],
    ["[a:1,b:2]", ".c", "3", "[a:1,b:2,c:3]"],
    ["[a: 1 /* one */]", ".b", "2", "[a: 1 /* one */, b: 2]"],
    ["[\n\ta: 1,\n\tb: 2 # two\n]", ".c", "3", "[\n\ta: 1,\n\tb: 2, # two\n\tc: 3\n]"],
    ["[\n  a: 1,\n]", ".b", "2", "[\n  a: 1,\n  b: 2,\n]"],
    ['"a": "x"\n', ".b", "y", '"a": "x"\n"b": "y"\n'],
    ["host    = a\n", ".port_2", "1", "host    = a\nport_2  = 1\n"],
    ["l: [1 2]", ".l[]", "3", "l: [1 2 3]"],
    ["l: [1, 2]", ".l[0, 0]", "0", "l: [0, 1, 2]"],
    ["l: [\n  1\n  2\n]", ".l[1, 1]", "9", "l: [\n  1\n  9\n  2\n]"],
    ["l: [1, 2, 3]", ".l[0, 2]", "9", "l: [9, 3]"],
    ["l: []", ".l[]", "1", "l: [1]"],
    ["l: [\n  # none\n]", ".l[]", "1", "l: [\n  # none\n  1\n]"],
    ["d: {dict}[]", ".d.a", "1", "d: {dict}[a: 1]"],
    ["", ".a", "1", "a: 1\n"],
    ["# head", ".a", "1", "# head\na: 1\n"],
    ["a: nil", ".a.b", "1", "a: [b: 1]"],
    ["a: 1", "[0]", "2", "[2]"],
    ["# head\na: 1\nb: 2\n", "NIL", "5", "# head\n5\n"],
    ["e: ([1, 0x2] ~ $x)", ".e[0][0]", "3", "e: ([3, 0x2] ~ $x)"],
    ["a: 1", '."x y"', '"$v é"', 'a: 1\n"x y": "$v é"'],
    [
      "a: [\r\n\tb: 1\r\n]",
      ".a.b",
      "[[x: 1], [x: 2]]",
      "a: [\r\n\tb: [\r\n\t\t[x: 1]\r\n\t\t[x: 2]\r\n\t]\r\n]",
    ],
  ])("%j at %s to %s", (text, address, value, expected) => {
    expect(editText(text, address, read(value))).toBe(expected);
  });

  test("runs the value's pack hooks, and no hooks on the text", () => {
    const edited = editText('a: {time}"2027-01-01"\n', read("NIL.b"), SObject.from_js(new Date(0)));
    expect(edited).toMatch(/^a: \{time\}"2027-01-01"\nb: \{time\}"19\d\d-/);
  });
});

describe("removing", () => {
  test.each([
    ["a: 1\nb: 2\nc: 3\n", ".b", "a: 1\nc: 3\n"],
    ["a: 1\r\nb: 2", ".b", "a: 1"],
    ["a: 1\nb: 2\n", ".a", "b: 2\n"],
    ["# about a\na: 1 # one\nb: 2\n", ".a", "# about a\n# one\nb: 2\n"],
    ["[a: 1, b: 2, c: 3]", ".a", "[b: 2, c: 3]"],
    ["[a: 1, b: 2, c: 3]", ".b", "[a: 1, c: 3]"],
    ["[ a: 1, b: 2 ]", ".b", "[ a: 1 ]"],
    ["[\n  a: 1,\n  b: 2\n]", ".b", "[\n  a: 1\n]"],
    ["[\n  a: 1,\n  b: 2,\n]", ".b", "[\n  a: 1,\n]"],
    ["[a: 1, # one\n b: 2]", ".b", "[a: 1 # one\n]"],
    ["a: 1\nb: 2\na: 3\n", ".a", "b: 2\n"],
    ["db: [\n  host: x\n]\n", ".db.host", "db: {dict}[]\n"],
    ["db: [\n  # why\n  host: x\n]", ".db.host", "db: {dict}[\n  # why\n]"],
    ["p: {point}[x: 1]", ".p.x", "p: {point}[]"],
    ["db: {}[host: x]", ".db.host", "db: {dict}[]"],
    ["# head\na: 1\n", ".a", "# head\n{dict}[]\n"],
    ["l: [1]", ".l[0]", "l: []"],
    ["l: [1, 2, 3, 4]", ".l[1, 3]", "l: [1, 4]"],
    ["1\n2\n", "[0]", "[2]\n"],
    ["1 2", "[0, 2]", "[]"],
    ["a: [x: 1, y: 2]", "[0].x", "a: [y: 2]"],
    ["a: 1", ".b.c", "a: 1"],
  ])("%j at %s", (text, address, expected) => {
    expect(editText(text, address, null)).toBe(expected);
  });
});

describe("refusals", () => {
  const one = SObject.INT(1);

  test("name their cause", () => {
    expect(refusal(() => editText("a: [", ".a", one))).toMatchObject({ id: "unclosed", line: 1, column: 4 });
    expect(refusal(() => editText("a: 1", ".a.b", one)).id).toBe("no_such_place");
    expect(refusal(() => editText("a: []", ".a[0]", one)).id).toBe("no_such_place");
    expect(refusal(() => editText("a: 1", "a", one)).message).toContain("did you mean .a?");
    expect(refusal(() => editText("a: 1", "NIL", null)).id).toBe("bad_argument");
    expect(refusal(() => editText("a: 1", ".a", 1)).id).toBe("bad_argument");
    expect(refusal(() => editText(Buffer.from("a: 1"), ".a", one)).id).toBe("bad_argument");
  });

  test("begin only beyond the depth limit", () => {
    const nested = (depth, inner) => "[".repeat(depth) + inner + "]".repeat(depth);
    expect(editText(nested(999, "0"), "[0]".repeat(999), one)).toBe(nested(999, "1"));
    expect(editText(nested(999, "0"), "[0]".repeat(999), null)).toBe(nested(999, ""));
    expect(
      documentOf(editText("a: 0", ".a", read(nested(999, "1"))))
        .get(".a")
        .to_text(),
    ).toBe(nested(999, "1"));
    expect(refusal(() => editText("a: [0]", ".a[0]", read(nested(999, "1")))).id).toBe("limit_exceeded");
  });
});

describe("any edit", () => {
  const step = fc.constantFrom(
    ".a",
    ".a",
    ".b",
    ".c",
    ".d",
    ".true",
    ".7",
    "[0]",
    "[0]",
    "[1]",
    "[-1]",
    "[]",
    "[0, 0]",
    "[1, 1]",
    "[0, 2]",
    "[1, -1]",
  );
  const address = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => `NIL${steps.join("")}`);
  const hooks = hooksOf(bareEnv);
  const options = { numRuns: 3000 };

  test("reads as set would give", () => {
    fc.assert(
      fc.property(anyText, address, anyObject, (text, at, value) => {
        const document = documentOf(text);
        // An empty text stays without brackets, and so without a class.
        const isEmpty = SObject.parse(text, SObject.CTX_ARRAY, bareEnv).array_count() === 0;
        const expected = (isEmpty ? document.set_classname(null) : document).set(at, value);
        if (expected === null) expect(refusal(() => editText(text, at, value)).id).toBe("no_such_place");
        // Compared as text, which cannot spell the class that `set` can put on an argument array.
        else expect(documentOf(editText(text, at, value)).to_text()).toBe(expected.to_text());
      }),
      options,
    );
  });

  test("that removes reads as the object without that part", () => {
    fc.assert(
      fc.property(anyText, address, (text, at) => {
        const rest = without(unwrap(documentOf(text)), requirePath(at, hooks), hooks.context());
        const edited = editText(text, at, null);
        if (rest === undefined) expect(edited).toBe(text);
        else expect(documentOf(edited)).toEqual(wrap(rest));
      }),
      options,
    );
  });

  test("that adds a key only adds bytes, and removing it again keeps every comment", () => {
    fc.assert(
      fc.property(anyText, (content) => {
        const text = `x: [${content}\n]`;
        const added = editText(text, ".x.fresh", SObject.INT(12345));
        const entry = /["']?fresh["']?\s*[:=]\s*12345/.exec(added);
        expect(isSubsequence(text, added)).toBe(true);
        expect(added.replace(entry[0], "").replace(/[\s,]/g, "")).toBe(text.replace(/[\s,]/g, ""));
        expect(commentsOf(editText(added, ".x.fresh", null))).toEqual(commentsOf(text));
      }),
    );
  });

  test("that replaces a value leaves the bytes around it", () => {
    fc.assert(
      fc.property(anyText, anyText, anyText, (before, old, after) => {
        const around = (value) => `x: [${before}\n target = ${value} ${after}\n]`;
        expect(editText(around(`[${old}\n]`), ".x.target", SObject.INT(5))).toBe(around("5"));
      }),
    );
  });

  test("that removes a line leaves the other lines", () => {
    fc.assert(
      fc.property(anyText, anyText, (before, after) => {
        const around = (line) => `first: 1 ${before} \n${line}last: 2 ${after}`;
        expect(editText(around("  target: [1, 2]\n"), ".target", null)).toBe(around(""));
      }),
    );
  });
});

function isSubsequence(part, whole) {
  let found = 0;
  for (let i = 0; i < whole.length; i++) if (whole[i] === part[found]) found++;
  return found === part.length;
}
