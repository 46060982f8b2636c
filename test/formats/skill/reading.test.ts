import { describe, expect, test } from "vitest";
import { open } from "../../../src/formats/skill/index.js";
import { hex, read, refusal, TestEnv } from "../../support/objects.js";
import { build, edit, file, join, LAYOUTS, parse, poolsOf, strings, write } from "./support.js";

const names = strings("a", "b", "c", "x");

describe("files", () => {
  test("an empty file and empty blocks are an empty document", () => {
    for (const bytes of [file(), file("00 00 00 00")])
      expect(parse(bytes)).toEqual(read('{skill}["@types": [layout: v1, types: {dict}[]]]'));
  });

  test("a shadowed field stays reachable", () => {
    const document = parse(
      file(names, "02  01 02 00 00 01  02 01 00 01 01 01  01 04 07 00 02  01 04 06 00 03  05 06 01"),
    );
    expect(poolsOf(document)).toEqual(read('[a: [{a}[x: 5], {b}["a.x": 6, x: true]]]'));
    expect(parse(write(edit(document, '.a[1]."a.x"', "7"))).get(".a[1]")).toEqual(
      read('{b}["a.x": 7, x: true]'),
    );
  });

  test("names are kept as stored, and match in any case", () => {
    const bytes = file(strings("Node", "ID"), "01 01 01 00 00 01 01 02 07 00 01 05");
    const document = parse(bytes, { schema: "NODE { i8 id; }" });
    expect(poolsOf(document)).toEqual(read("[Node: [{Node}[ID: 5]]]"));
    expect(write(document)).toEqual(bytes);
  });

  test("an annotation may name a subtype, and counts in the base pool", () => {
    const bytes = file(names, "02  01 02 00 00 01  02 01 00 01 01 00  01 04 05 00 04  02 02 01 01");
    expect(poolsOf(parse(bytes))).toEqual(read("[a: [{a}[x: {ref}(nil.a[1])], {b}[x: {ref}(nil.a[0])]]]"));
  });

  test("instances that a block adds without a field's data get its default", () => {
    const bytes = file(names, "01 01 01 00 00 01  01 04 07 01 01 09 01  05", "00 01 01 02 00");
    expect(parse(bytes).get(".a").to_js()).toEqual([{ x: 5 }, { x: 9 }, { x: 9 }]);
  });

  test("constant-length pointers take eight bytes in tr13 only", () => {
    const schema = "A { @constantLengthPointer A x; }";
    for (const [layout, end] of [
      ["tr13", "080000000000000001"],
      ["v1", "070101"],
    ] as const) {
      const bytes = build(schema, "a: [[x: {ref}(nil.a[0])]]", { layout });
      expect(hex(bytes).slice(-end.length)).toBe(end);
      expect(parse(bytes).get(".a[0].x")).toEqual(read("{ref}(nil.a[0])"));
    }
  });

  test("an unknown restriction with an even id is passed on", () => {
    const bytes = file(strings("a", "x"), "01 01 01 01 08 00 01  01 02 07 01 0a 01  05");
    expect(write(parse(bytes))).toEqual(bytes);
    expect(refusal(() => write(parse(bytes), { layout: "tr13", strict: true })).id).toBe("plainer_form");
  });

  test("a file that is valid in both layouts, with different contents, needs the option", () => {
    const bytes = file(strings("a"), "01 01 00 02 00 00 00 00");
    expect(refusal(() => parse(bytes)).id).toBe("ambiguous_layout");
    expect(LAYOUTS.map((layout) => parse(bytes, { layout }).get(".a").array_count())).toEqual([0, 2]);
  });

  test("a restriction of fields on a type rules out tr13", () => {
    expect(open(build("@singleton A {}", "")).layout).toBe("v1");
  });
});

describe("the errors of Appendix D", () => {
  const x = { block: 1, type: "a", field: "x" };
  test.each([
    [
      "an illegal type name",
      "v1",
      file(strings("a b"), "01 01 00 00 00 00"),
      "bad_name",
      { block: 1, name: "a b" },
    ],
    [
      "a null field name",
      "v1",
      file(names, "01 01 00 00 00 01 01 00 07 00 00"),
      "bad_name",
      { block: 1, type: "a" },
    ],
    ["data that ends early", "v1", file(names, "01 01 02 00 00 01 01 04 07 00 02 05"), "truncated", x],
    [
      "string offsets out of order",
      "v1",
      file("03 00000001 00000000 00000002 6162 00"),
      "bad_binary",
      { block: 1 },
    ],
    [
      "a string that is no UTF-8",
      "v1",
      file("03 00000001 00000002 00000003 6178ff", "01 01 01 00 00 01 01 02 0e 00 01 03"),
      "bad_encoding",
      x,
    ],
    [
      "a string index too large",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 0e 00 01 05"),
      "bad_index",
      { ...x, index: 5, size: 4 },
    ],
    [
      "a reference too large",
      "tr13",
      file(names, "01 01 00 01 00 01 00 20 04 01 02"),
      "bad_index",
      { ...x, pool: "a", index: 2 },
    ],
    [
      "a reference of -1",
      "tr13",
      file(names, "01 01 00 01 00 01 00 20 04 09 ffffffffffffffffff"),
      "bad_index",
      x,
    ],
    [
      "a reference to another type",
      "v1",
      file(names, "02 01 01 00 00 01 02 00 00 01 00  01 04 21 00 01 01"),
      "bad_value",
      x,
    ],
    [
      "an annotation without a type",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 05 00 02 02 01"),
      "unknown_type",
      x,
    ],
    ["field data left over", "v1", file(names, "01 01 01 00 00 01 01 04 07 00 02 05 06"), "field_size", x],
    ["field data too short", "v1", file(names, "01 01 01 00 00 01 01 04 09 00 02 05 06"), "field_size", x],
    [
      "a list longer than its data",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 12 07 00 05 ffffffff03"),
      "field_size",
      x,
    ],
    [
      "a cycle of supertypes",
      "v1",
      file(names, "03 01 00 00 02 00 02 00 00 03 00 03 00 00 02 00"),
      "type_cycle",
      { block: 1, types: ["b", "c"] },
    ],
    [
      "a cycle of supertypes",
      "tr13",
      file(names, "02 01 02 00 00 00 00 02 01 00 00 00 00"),
      "type_cycle",
      { types: ["a", "b"] },
    ],
    [
      "an unknown supertype",
      "tr13",
      file(names, "01 01 02 00 00 00 00"),
      "unknown_type",
      { type: "a", name: "b" },
    ],
    [
      "instances between subtypes",
      "v1",
      file(names, "03 01 03 00 00 00 02 01 00 01 00 00 03 01 00 01 02 00"),
      "bad_subtype_range",
      { base: "a", type: "a", adjacent: ["b", "c"] },
    ],
    [
      "subtypes that overlap",
      "v1",
      file(names, "03 01 01 00 00 00 02 01 00 01 00 00 03 01 00 01 00 00"),
      "bad_subtype_range",
      { type: "c" },
    ],
    [
      "a subtype beyond its supertype",
      "v1",
      file(names, "02 01 01 00 00 00 02 02 00 01 00 00"),
      "bad_subtype_range",
      { type: "b" },
    ],
    [
      "a type twice in a block",
      "v1",
      file(names, "01 01 00 00 00 00", "00 02 01 00 00 01 00 00"),
      "duplicate_definition",
      { block: 2, type: "a" },
    ],
    [
      "a field twice",
      "v1",
      file(names, "01 01 00 00 00 02 01 04 07 00 00 02 04 07 00 00"),
      "duplicate_definition",
      x,
    ],
    [
      "a type id that is not defined",
      "v1",
      file(names, "01 01 00 00 00 01 01 04 10 00 00"),
      "unknown_type",
      { ...x, id: 16 },
    ],
    ["nested containers", "v1", file(names, "01 01 00 00 00 01 01 04 12 12 07 00 00"), "unknown_type", x],
    [
      "an unknown odd restriction",
      "v1",
      file(names, "01 01 00 00 00 01 01 04 07 01 0b 00"),
      "unknown_restriction",
      { ...x, id: 11 },
    ],
    [
      "null in a nonnull field",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 0e 01 00 01 00"),
      "restriction_violated",
      { ...x, restriction: "nonnull" },
    ],
    [
      "a value out of range, in a later block",
      "v1",
      file(names, "01 01 00 00 00 01 01 04 07 01 03 00 05 00", "00 01 01 01 01 01 01 06"),
      "restriction_violated",
      { ...x, block: 2, restriction: "range" },
    ],
    [
      "a target that oneOf lacks",
      "v1",
      file(names, "02 01 01 00 00 01 02 00 00 00 00 01 04 05 01 09 01 21 02 01 01"),
      "restriction_violated",
      { ...x, restriction: "oneOf" },
    ],
    [
      "a second singleton",
      "tr13",
      file(names, "01 01 00 02 01 04 00"),
      "restriction_violated",
      { block: 1, type: "a", restriction: "singleton" },
    ],
    [
      "an abstract instance",
      "v1",
      file(names, "01 01 01 01 03 00 00"),
      "restriction_violated",
      { restriction: "abstract" },
    ],
    [
      "equal unique instances",
      "v1",
      file(names, "01 01 02 01 00 00 01 01 04 07 00 02 05 05"),
      "restriction_violated",
      { restriction: "unique" },
    ],
    [
      "a set with an element twice",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 13 07 00 03 02 05 05"),
      "duplicate_element",
      x,
    ],
    [
      "a map with a key twice",
      "v1",
      file(names, "01 01 01 00 00 01 01 04 14 07 07 00 05 02 01 02 01 03"),
      "duplicate_key",
      { ...x, key: "1" },
    ],
  ] as const)("%s (%s)", (_, layout, bytes, id, args) => {
    expect(refusal(() => parse(bytes, { layout }))).toMatchObject({ id, args });
    expect(refusal(() => parse(bytes))).toMatchObject({ id, args });
  });

  test("a wrong constant names all that the appendix asks for", () => {
    const bytes = join(build("A { const i16 x = 1; }", "a: [[]]"), file("00 00"));
    const error = refusal(() => parse(bytes, { schema: "A { const i16 x = 0xABCD; }" }));
    expect(error.id).toBe("constant_mismatch");
    expect(error.args).toEqual({ ...x, fieldType: "i16", blocks: 2, expected: -21555, actual: 1 });
  });

  test("a message has the offset, the address, the block, the type and the field", () => {
    expect(refusal(() => parse(file(names, "01 01 01 00 00 01 01 04 0e 01 00 01 00"))).message).toBe(
      "byte 33, at .a[0].x: the value is null, which violates @nonnull (block 1, type a, field x)",
    );
  });

  test.each(LAYOUTS)("every truncation of a %s file is refused", (layout) => {
    const bytes = build(
      "A { string s; list<A> l; } B : A { f64 f; }",
      "a: [[s: hi], {b}[l: [{ref}(nil.a[0])]]]",
      { layout },
    );
    for (let length = 1; length < bytes.length; length++)
      expect(refusal(() => parse(bytes.subarray(0, length), { layout })).id).toBe("truncated");
  });
});

describe("limits", () => {
  const limited = (limits) =>
    Object.assign(new TestEnv(), { limits: { ...new TestEnv().limits, ...limits } });

  test("a billion instances in a few bytes", () => {
    for (const block of ["01 01 8094ebdc03 00 00 00", "01 01 00 8094ebdc03 00 00"]) {
      const bytes = file(strings("a"), block);
      for (const action of [parse, open])
        expect(refusal(() => action(bytes))).toMatchObject({
          id: "limit_exceeded",
          args: { limit: "resultElements", type: "a" },
        });
    }
  });

  test("instances up to the limit are read", () => {
    const bytes = file(strings("a"), "01 01 64 00 00 00");
    expect(
      parse(bytes, {}, limited({ resultElements: 100 }))
        .get(".a")
        .array_count(),
    ).toBe(100);
    expect(refusal(() => parse(bytes, {}, limited({ resultElements: 99 }))).id).toBe("limit_exceeded");
  });

  test.each([
    ["ffff7f", "truncated"],
    ["ffffffff0f", "limit_exceeded"],
  ])("a count %s of strings, types or fields gives %s", (count, id) => {
    for (const bytes of [file(count), file("00", count), file(names, "01 01 00 00 00", count)])
      expect(refusal(() => parse(bytes, { layout: "v1" })).id).toBe(id);
  });

  test("defaults cannot multiply a short file", () => {
    const hugeArray = file(names, "01 01 00 00 00 01 01 04 0f ffffffff07 07 00 00", "00 01 01 01 00");
    expect(refusal(() => parse(hugeArray)).id).toBe("limit_exceeded");
    const threeMillionRows = file(names, "01 01 00 00 00 01 01 04 07 00 00", "00 01 01 c08db701 00");
    expect(refusal(() => parse(threeMillionRows)).id).toBe("limit_exceeded");
    const longDefault = file(
      strings("a", "y".repeat(5000)),
      "01 01 00 00 00 01 01 01 0e 01 01 02 00",
      "00 01 01 a08d06 00",
    );
    expect(refusal(() => parse(longDefault)).args.limit).toBe("inputBytes");
    const manyInstances = file(strings("a"), "01 01 c0843d 00 00 00");
    const schema = "A { i8 a; i8 b; i8 c; i8 d; i8 e; }";
    expect(refusal(() => parse(manyInstances, { schema })).id).toBe("limit_exceeded");
  });

  test("a shared string counts each time it is used", () => {
    const bytes = build("A { string[] x; }", `a: [[x: [${`${"y".repeat(100)} `.repeat(20)}]]]`);
    expect(
      parse(bytes, {}, limited({ inputBytes: 500, resultChars: 2000 }))
        .get(".a[0].x")
        .array_count(),
    ).toBe(20);
    expect(refusal(() => parse(bytes, {}, limited({ inputBytes: 500, resultChars: 1999 }))).args.limit).toBe(
      "resultChars",
    );
  });

  test("a hierarchy may be as deep as limits.depth", () => {
    const chain = (length) =>
      Array.from({ length }, (_, i) => `T${i} ${i ? `: T${i - 1}` : ""} { i8 f${i}; }`)
        .reverse()
        .join("\n");
    const env = limited({ depth: 100 });
    const bytes = build(chain(100), "t0: [{t99}[f99: 7]]", { env });
    expect(parse(bytes, {}, env).get(".t0[0].f99").to_int()).toBe(7);
    expect(refusal(() => parse(bytes, {}, limited({ depth: 99 }))).args.limit).toBe("depth");
    expect(refusal(() => build(chain(101), "", { env })).args.limit).toBe("depth");
  });
});

describe("with a schema", () => {
  const bytes = build(
    "A { i8 x; string extra; } B : A {} Other { A a; }",
    "a: [{b}[x: 1, extra: kept]], other: [[a: {ref}(nil.a[0])]]",
  );

  test("what the schema does not know is kept, and what the file lacks gets its default", () => {
    const document = parse(bytes, { schema: 'A { i8 x; @default("new") string y; } Later {}' });
    const expected = read(
      "[a: [{b}[x: 1, extra: kept, y: new]], other: [{other}[a: {ref}(nil.a[0])]], later: []]",
    );
    expect(poolsOf(document)).toEqual(expected);
    expect(poolsOf(parse(write(document)))).toEqual(expected);
  });

  test.each([
    ["A { i16 x; }", "schema_mismatch", { block: 1, type: "a", field: "x", expected: "i16", actual: "i8" }],
    ["A { const i8 x = 1; }", "schema_mismatch", { field: "x" }],
    ["B {}", "schema_mismatch", { type: "b", expected: "none", actual: "a" }],
    ["A { @min(2) i8 x; }", "restriction_violated", { field: "x" }],
    ["A {} C : A {} Other { A a; view a as C c; }", "view_mismatch", { type: "other", view: "c" }],
  ])("%s is not compatible", (schema, id, args) => {
    expect(refusal(() => parse(bytes, { schema }))).toMatchObject({ id, args });
  });

  test("ranges are intersected", () => {
    const ranged = build("A { @range(0, 9) i8 x; }", "a: [[x: 7]]");
    expect(
      parse(ranged, { schema: "A { @min(5) i8 x; }" }).get('."@types".types.a.fields.x.range').to_js(),
    ).toEqual([5, 9]);
    expect(refusal(() => parse(ranged, { schema: "A { @min(10) i8 x; }" })).id).toBe("schema_mismatch");
  });

  test("a restriction on a field that the file lacks holds until writing", () => {
    const document = parse(bytes, { schema: "A { @nonnull string y; }" });
    expect(refusal(() => write(document))).toMatchObject({ id: "restriction_violated", address: ".a[0].y" });
  });
});
