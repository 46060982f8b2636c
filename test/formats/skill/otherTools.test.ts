import { describe, expect, test } from "vitest";
import { append, open, skill } from "../../../src/formats/skill/index.js";
import { read, refusal, throughNative } from "../../support/objects.js";
import { build, edit, file, join, LAYOUTS, parse, poolsOf, strings, write } from "./support.js";

const restrictionsIn = (bytes) =>
  open(bytes).types.flatMap((type) => [type, ...type.fields].flatMap(({ restrictions }) => restrictions));

describe("an enum", () => {
  const schema = "enum Color { red, green; } Car { Color color; }";
  const names = strings("car", "color", "color:red", "color:green");
  const pools = "car: [[color: {ref}(nil.color[0])]], color: [{color:green}[]]";
  /** With the restrictions abstract and default. */
  const ofVersion010 = file(
    names,
    "04 0101000001 0201020305220000 030001010200 04010101020000 0102210001 01",
  );

  test.each(LAYOUTS)("is stored without abstract and default in %s", (layout) => {
    expect(restrictionsIn(build(schema, pools, { layout, strict: true }))).toEqual([
      "singleton",
      "singleton",
    ]);
  });

  test.each([{}, { schema }])("as 0.1.0 stored it opens, and is written without them, with %j", (options) => {
    expect(restrictionsIn(ofVersion010)).toEqual(["abstract", "default", "singleton", "singleton"]);
    const document = parse(ofVersion010, options);
    expect(document.get(document.get(".car[0].color")).classname()).toBe("color:green");
    expect(write(document, { ...options, strict: true })).toEqual(build(schema, pools));
  });

  test("keeps its default and its instances without the schema", () => {
    const document = parse(build(schema, pools));
    const longer = parse(write(edit(document, ".car[]", "[]")));
    expect(longer.get(longer.get(".car[1].color")).classname()).toBe("color:red");
    for (const address of [".color[]", ".color[0]"])
      expect(refusal(() => write(edit(document, address, "[]"))).args.restriction).toBe("abstract");
  });

  test("to which another tool gave an instance of its own fits its schema", () => {
    const bytes = file(strings("color", "color:red"), "02  01 01 00 00 00  02 00 00 01 00");
    const options = { schema: "enum Color { red; }" };
    const rewritten = write(throughNative(parse(bytes, options)), options);
    expect(poolsOf(parse(rewritten))).toEqual(read("[color: [{color}[]]]"));
  });
});

describe.each(LAYOUTS)("restrictions: false in %s", (layout) => {
  const schema = `enum E { x; } @abstract A { @min(1) @default(3) i8 n; @nonnull @constantLengthPointer string s; }
    @singleton B : A { @oneOf(B) A a; E e; } @unique @monotone U { @nullable string s; }`;
  const pools = "a: [{b}[s: text, a: {ref}(nil.a[0])]], u: [[]]";
  const options = { layout, restrictions: false, strict: true };

  test("writes the same data, and no restriction", () => {
    const bytes = build(schema, pools, options);
    expect(restrictionsIn(bytes)).toEqual([]);
    expect(poolsOf(parse(bytes))).toEqual(poolsOf(parse(build(schema, pools))));
    expect(restrictionsIn(write(parse(build(schema, pools)), options))).toEqual([]);
  });

  test("still checks the data, and leaves the schema as it is", () => {
    const format = skill({ schema, ...options });
    read(`[${pools}]`).pack(format);
    expect(refusal(() => read("[a: [{b}[n: 0, s: text]]]").pack(format)).args.restriction).toBe("range");
  });

  test("appends none, and keeps to those of the file", () => {
    const bytes = build("P { @constantLengthPointer string s; }", "p: [[s: a]]", { layout });
    const document = edit(parse(bytes, { schema: "P { @default(1) i8 n; } @unique Q {}" }), ".p[]", "[s: b]");
    const longer = join(bytes, append(bytes, document, options));
    expect(restrictionsIn(longer)).toEqual(["constantLengthPointer"]);
    expect(parse(longer).get(".p[1]")).toEqual(read("{p}[s: b, n: 1]"));
  });

  test("refuses a field whose bytes make sense only with their coding", () => {
    const coded = file(strings("a", "log", "zip"), "01 01 01 00 00 01  01 02 0e 01 05 03 03  c0ffee");
    expect(refusal(() => write(parse(coded), options))).toMatchObject({
      id: "not_writable",
      args: { field: "log" },
    });
  });
});

test("the option restrictions is a boolean", () => {
  expect(refusal(() => skill({ restrictions: "none" as never })).id).toBe("bad_argument");
});

test("fields, views and an enum's instances may be named like built-in types", () => {
  const format = skill({
    schema: `enum Kind { list, bool; } ++ i8 A.set;
      A { bool bool; map<i8, i8> map; annotation annotation; string string; @default(bool) Kind kind; view bool as bool list; }`,
  });
  const [a] = format.toGraph(parse(format.fromGraph({ a: [{ bool: true, set: 2 }] }).pack(format))).a;
  expect(a).toMatchObject({ bool: true, map: new Map(), set: 2, kind: { $type: "kind:bool" } });
  expect(refusal(() => skill({ schema: "A { i8 const; }" })).id).toBe("bad_schema");
});
