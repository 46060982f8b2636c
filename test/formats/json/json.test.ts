import { describe, expect, test } from "vitest";
import { json } from "../../../src/formats/json/index.js";
import { SObject } from "../../../src/index.js";
import { read, refusal } from "../../support/objects.js";
import { driverOf, envWith } from "../driver.js";

const { fault, parse, write, writeWithWarnings } = driverOf(json);

describe("values", () => {
  test.each([
    ["[9007199254740993,-9223372036854775808]", "[9007199254740993, -9223372036854775808]"],
    ["9223372036854775808", '{bigint}"9223372036854775808"'],
    ["[1,1.0,-0.0,1e+21]", "[1, 1.0, -0.0, 1e21]"],
    ['{"b":1,"2":2,"1":3,"b":4}', '[b: 1, "2": 2, "1": 3, b: 4]'],
    ["[{},[],null,true]", "[{dict}[], [], nil, true]"],
    ['{"a\\u0000b":"a\\u0000b"}', "[({text}%(nil):YQBi%): {text}%(nil):YQBi%]"],
    ['"$a"', "'$a'"],
  ])("%s is %s", (text, object) => {
    expect(parse(text)).toEqual(read(object));
    expect(writeWithWarnings(object)).toEqual({ text, warnings: [] });
  });

  test("other spellings", () => {
    expect(parse(' [\t1E2 ,\r\n-0, "\\/\\u00e9\\uD83D\\ude00" ] ')).toEqual(read('[100.0, -0.0, "/é😀"]'));
    for (const encoding of ["utf8", "utf16le"])
      expect(parse(Buffer.from('\ufeff"é"', encoding)).to_js()).toBe("é");
  });

  test("pretty is the layout of JSON.stringify", () => {
    const data = { a: [1, { b: null }], c: [], d: {} };
    expect(write(SObject.from_js(data), { pretty: true })).toBe(JSON.stringify(data, null, 2));
  });
});

describe("errors", () => {
  test.each([
    ["", "syntax", 1],
    ["[1,]", "syntax", 4],
    ['{"a":1,}', "syntax", 8],
    ["{a:1}", "syntax", 2],
    ['{"a" 1}', "syntax", 6],
    ['["😀" 2]', "syntax", 6],
    ["[1", "syntax", 3],
    ["01", "syntax", 2],
    ["1.", "syntax", 2],
    ["NaN", "syntax", 1],
    ["1 2", "syntax", 3],
    ['"a\tb"', "syntax", 3],
    ['["a', "unclosed", 2],
    ['"a\\x"', "bad_escape", 3],
    ['"\\u12"', "bad_escape", 2],
    ["[1e999]", "bad_number", 2],
    ['["\\ud800"]', "lone_surrogate", 2],
    ['{"\\udc00\\ud800":1}', "lone_surrogate", 2],
    ['"a\ud800"', "lone_surrogate", 3],
  ])("%j gives %s at column %i", (text, id, column) => {
    expect(fault(`\r\n${text}`)).toEqual([id, 2, column]);
  });

  test("bytes that are not UTF-8 are refused", () => {
    expect(fault(Buffer.from('["é"]', "latin1"))).toEqual(["bad_encoding", 1, 3]);
  });

  test("a habit from elsewhere is named", () => {
    expect(refusal(() => parse("// note\n1")).reason).toContain("JSON has no comments");
    expect(refusal(() => parse("['a']")).reason).toContain("double quotes");
  });
});

describe("limits", () => {
  test.each([
    ["[", "]"],
    ['{"a":', "}"],
  ])("depth of %s", (open, close) => {
    const deepest = `${open.repeat(1000)}1${close.repeat(1000)}`;
    expect(write(parse(deepest))).toBe(deepest);
    expect(fault(open + deepest + close)).toEqual(["limit_exceeded", 1, 1000 * open.length + 1]);
    expect(refusal(() => write(parse(deepest), {}, envWith({ depth: 999 }))).args.limit).toBe("depth");
    expect(fault(open.repeat(200_000), envWith({ depth: Infinity }))[0]).toBe("limit_exceeded");
  });

  test("digits", () => {
    const longest = `-${"9".repeat(10_000)}`;
    expect(write(parse(longest))).toBe(longest);
    for (const text of [`${longest}9`, `0.${"1".repeat(10_000)}`])
      expect(fault(text)).toEqual(["limit_exceeded", 1, 1]);
  });

  test("size, in bytes", () => {
    expect(parse('"é"', envWith({ inputBytes: 4 })).to_js()).toBe("é");
    expect(refusal(() => parse('"é"', envWith({ inputBytes: 3 }))).args.limit).toBe("inputBytes");
  });
});

describe("objects that JSON cannot hold", () => {
  test.each([
    [
      "[at: [{time}0, {time}1500]]",
      '{"at":["1970-01-01T00:00:00Z","1970-01-01T00:00:01.500Z"]}',
      "time",
      ".at[0]",
    ],
    ["[1, %png:AQ==%]", '[1,"AQ=="]', "binary", "[1]"],
    ['[{set}[1], {map}[], {decimal}"0.1"]', '[[1],{},"0.1"]', "class", "[0]"],
    ["[{symbol}a: 1, 2: 2]", '{"a":1,"2":2}', "key", ".a"],
  ])("%s is written as %s, unless strict", (object, text, kind, address) => {
    expect(writeWithWarnings(object)).toEqual({ text, warnings: [[kind, address]] });
    const error = refusal(() => write(object, { strict: true }));
    expect([error.id, error.args.kind, error.address]).toEqual(["plainer_form", kind, address]);
  });

  test("a {ref} is refused without the advice to evaluate it", () => {
    expect(refusal(() => write("[a: {ref}(nil.b[0])]")).message).toBe(
      "at .a: json cannot hold a {ref} to another part of the document; text and binary can",
    );
  });

  test("the rest is refused", () => {
    const objects = [
      "[a: nan]",
      "[-inf]",
      "[a: [$b]]",
      '"Hi $b"',
      "[(1 + 2)]",
      "[a: [k: 1, 2]]",
      "[[1]: 2]",
      '[1: a, "1": b]',
    ];
    const errors = objects.map((object) => refusal(() => write(object)));
    expect(new Set(errors.map(({ id }) => id))).toEqual(new Set(["not_writable"]));
    expect(errors.map(({ address }) => address)).toEqual([
      ".a",
      "[0]",
      ".a[0]",
      "NIL",
      "[0]",
      ".a",
      "[0]",
      '."1"',
    ]);
  });
});
