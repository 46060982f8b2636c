import { describe, expect, test } from "vitest";
import { comparePreserves, preservesBinary, preservesText } from "../../../src/formats/preserves/index.js";
import { SObject } from "../../../src/index.js";
import { casesOf } from "../../support/cases.js";
import { bareEnv, read, refusal, throughNative } from "../../support/objects.js";
import { fromHex, fromText, toHex, toText } from "./support.js";

describe("worked examples", () => {
  const options = { shortLabels: ["discard", "capture", "observe"] };

  test.each(casesOf("preserves", "preserves"))("%s", (_, [text], bytes) => {
    const decoded = fromHex(bytes, options);
    for (const object of [fromText(text), decoded, fromText(toText(decoded)), throughNative(decoded)])
      expect(toHex(object, options)).toBe(bytes.replaceAll(" ", ""));
  });

  test.each(casesOf("preserves", "preservesreads"))("reads %s", (_, [bytes], object) => {
    expect(fromHex(bytes, options)).toEqual(read(object));
  });

  test.each(casesOf("preserves", "preservesget"))("%s", (_, [text, address], object) => {
    expect(fromText(text).get(address)).toEqual(read(object));
  });
});

test.each([
  ["point(1 2)", "{point}[1, 2]"],
  ["set(1)", "{preserves:record}[{symbol}set, 1]"],
  ["time(1)", "{preserves:record}[{symbol}time, 1]"],
  ['"a"(1)', "{preserves:record}[a, 1]"],
  ["null(1)", "{null}[1]"],
  ["null", "{symbol}null"],
  ['rfc3339("1970-01-01T00:00:01.500Z")', "{time}1500"],
  ['rfc3339("1970-01-01T01:00:00+01:00")', '{rfc3339}["1970-01-01T01:00:00+01:00"]'],
  ['rfc3339("2021-02-30T00:00:00Z")', '{rfc3339}["2021-02-30T00:00:00Z"]'],
  ["{null(): 1, a: 2}", "{map}[1, {symbol}a: 2]"],
  ['{a: 1, "a": 2}', "[{symbol}a: 1, a: 2]"],
  ["#set{1 1.0 1.0f}", "{set}[1, 1.0, {preserves:float}1.0]"],
  ["#value#hex{02 7f800001}", '{preserves:nan}"7f800001"'],
  ["#value#hex{03 7ff8000000000000}", "nan"],
  ["-9223372036854775809", '{bigint}"-9223372036854775809"'],
  ['"18446744073709551616"', '"18446744073709551616"'],
  ['sobj.class("bigint" "5")', '{bigint}"5"'],
  ['sobj.class("decimal" "1.5")', '{decimal}"1.5"'],
  ['sobj.class("decimal" "1.50")', '{sobj.class}[decimal, "1.50"]'],
  ['sobj.class("time" "noon")', "{sobj.class}[time, noon]"],
  ['sobj.class("time" 253402300800000)', "{time}253402300800000"],
  ['sobj.class("set" [1 1])', "{set}[1, 1]"],
  ['sobj.class("null" [])', "{null}[]"],
  ['sobj.class("point" [1])', "{sobj.class}[point, [1]]"],
  ['sobj.class("sobj.class" ["c" 1])', "{sobj.class}[c, 1]"],
  ['sobj.class("preserves:embedded" [1])', "{preserves:embedded}[1]"],
  ['sobj.array(null() 1 "a" 2)', "[1, a: 2]"],
  ['sobj.array("a" 1 "a" 2)', "[a: 1, a: 2]"],
  ['sobj.string("Hi " sobj.ref("user"))', '"Hi $user"'],
  ['sobj.expr("+" sobj.ref("a") 1)', "$a + 1"],
  ['sobj.expr("()" "f" [1])', "f(1)"],
  ['sobj.expr("()" "f" r(1))', '{sobj.expr}["()", f, {r}[1]]'],
])("%s is %s, both ways", (text, object) => {
  expect(fromText(text)).toEqual(read(object));
  expect(toText(read(object))).toBe(text);
});

test("mime is a binary with its media type as id", () => {
  expect(fromText('mime(text/plain #"A")')).toEqual(
    SObject.BINARY(SObject.STRING_raw("text/plain"), Uint8Array.of(65)),
  );
});

test("a dictionary loses the class dict without a warning, also as the field of a record", () => {
  expect(toText(read("{dict}[k: 1]"), { strict: true })).toBe('{"k": 1}');
  expect(fromText(toText(read("{sobj.class}[c, {dict}[k: 1]]")))).toEqual(read("{sobj.class}[c, [k: 1]]"));
});

test("a class on the arguments of a call is a field of its own", () => {
  const call = SObject.EXPR(SObject.EXPR_CALL, read("f"), read("{c}[1]"));
  expect(toText(call)).toBe('sobj.expr("()" "f" [1] "c")');
  expect(fromText(toText(call))).toEqual(call);
});

test("an object is written as the standard hooks would read it", () => {
  expect(fromText(toText(read('{decimal}"1.50"')))).toEqual(read('{decimal}"1.5"'));
});

test("a single float and an embedded value survive the syntax that lacks them", () => {
  const object = read("[{preserves:float}1.5, {preserves:embedded}[1]]");
  expect(toText(object, { syntax: "2024" })).toBe('[<sobj.class "preserves:float" 1.5> #:1]');
  for (const syntax of ["2018", "2024"])
    expect(fromHex(toHex(object, { syntax }), { syntax })).toEqual(object);
});

test("annotations on an annotated value stay apart from its own", () => {
  const object = read("{preserves:annotated}[{preserves:annotated}[1, a], b]");
  expect(fromText(toText(object, { annotations: true }), { annotations: true })).toEqual(object);
});

test("the total order", () => {
  const ascending = `[#false #true 1.0f #value#hex{03 fff8000000000000} -1.0 -0.0 0.0 #value#hex{03 7ff0000000000000}
    #value#hex{03 7ff8000000000000} -18446744073709551616 3 "bzz" "c" "caa" "\uffff" "😀" #"a" |3| a() a(1) null()
    [] [1] #set{2 1} #set{1 3} {} {b: 1, a: 2} {a: 3}]`;
  const objects = fromText(ascending, {}, bareEnv).array_values();
  expect(objects.toReversed().sort(comparePreserves)).toEqual(objects);
  expect(comparePreserves(fromText("@a {1 2}", { annotations: true }), fromText("{2 1}"))).toBe(0);
  expect(refusal(() => comparePreserves(1, objects[0])).id).toBe("bad_argument");
});

test("each format has its own name and media type", () => {
  const formats = ["2018", "2024"].flatMap((syntax) => [
    preservesText({ syntax }),
    preservesBinary({ syntax }),
  ]);
  expect(formats.map(({ name, extensions }) => [name, extensions])).toEqual([
    ["preserves", undefined],
    ["preserves-binary", undefined],
    ["preserves-2024", [".pr", ".prs"]],
    ["preserves-2024-binary", [".prb"]],
  ]);
  expect(new Set(formats.map(({ mediaType }) => mediaType)).size).toBe(4);
});

test.each([
  { syntax: 2024 },
  { shortLabels: ["a", "b", "c", "d"] },
  { shortLabels: ["a", "a"] },
  { shortLabels: "a" },
  { maxEmptyChunks: -1 },
  { symbolQuote: '"' },
])("refuses the options %j", (options) => {
  expect(refusal(() => preservesText(options)).id).toBe("bad_argument");
});
