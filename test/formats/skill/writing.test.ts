import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { append, skill } from "../../../src/formats/skill/index.js";
import { Env, SObject } from "../../../src/index.js";
import { anyObject, double, int64 } from "../../support/arbitraries.js";
import { bareEnv, hex, read, refusal, TestEnv, throughNative } from "../../support/objects.js";
import { build, edit, file, join, LAYOUTS, parse, poolsOf, signed, strings, write } from "./support.js";

describe.each(LAYOUTS)("round trips in %s", (layout) => {
  test("every type, also through native text and binary", () => {
    const schema = `
      All { bool b; i8 a; i16 c; i32 d; i64 e; v64 v; f32 f; f64 g; string s; annotation any; All next; const v64 k = -5;
            i8[2] two; string[] texts; list<All> l; set<f64> floats; map<string, annotation, bool> m; }
      Sub : All {}`;
    const text = fc.option(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "$a", "a\0b", "all")));
    const format = skill({ schema, layout, strict: true });
    const instance = fc.record({
      $type: fc.constantFrom("all", "sub"),
      b: fc.boolean(),
      a: signed(8),
      c: signed(16),
      d: signed(32),
      e: int64,
      v: int64,
      f: fc.float(),
      g: double,
      s: text,
      two: fc.tuple(signed(8), signed(8)),
      texts: fc.array(text, { maxLength: 3 }),
      floats: fc
        .uniqueArray(fc.integer({ min: 0, max: 9 }))
        .map((numbers) => new Set(numbers.map((number) => number / 2))),
    });
    fc.assert(
      fc.property(fc.array(instance, { maxLength: 4 }), (records) => {
        const all = records
          .map((record) => ({ ...record }))
          .sort((left, right) => left.$type.localeCompare(right.$type));
        all.forEach((object, i) => {
          Object.assign(object, {
            next: all[i + 1],
            any: all[0],
            l: [object, null],
            m: new Map([[object.s, new Map([[object, true]])]]),
          });
        });
        const document = format.fromGraph({ all });
        const bytes = document.pack(format);
        expect(poolsOf(parse(bytes))).toEqual(poolsOf(document));
        expect(write(throughNative(parse(bytes)))).toEqual(bytes);
      }),
      { numRuns: 20 },
    );
  });

  test("any other simple object", () => {
    const format = skill({ layout, strict: true });
    fc.assert(
      fc.property(anyObject, (object) => {
        expect(SObject.parse(object.pack(format, bareEnv), skill(), bareEnv)).toEqual(object);
      }),
      { numRuns: 100 },
    );
  });
});

test.each([
  [0, "00"],
  [127, "7f"],
  [128, "8001"],
  [2 ** 28, "8080808001"],
  [2 ** 32, "8080808010"],
  [2n ** 56n - 1n, "ffffffffffffff7f"],
  [2n ** 56n, "808080808080808001"],
  [2n ** 63n - 1n, "ffffffffffffffff7f"],
  [-(2n ** 63n), "808080808080808080"],
  [-2, "feffffffffffffffff"],
])("the v64 %s", (number, digits) => {
  const bytes = build("A { v64 x; }", `a: [[x: ${number}]]`);
  expect(hex(bytes).slice(-digits.length - 2)).toBe(hex([digits.length / 2]) + digits);
  expect(parse(bytes).get(".a[0].x").to_js()).toBe(number);
});

test("each string is stored once, however many and however long they are", () => {
  const texts = Array.from({ length: 3000 }, (_, i) => `${i}`.padEnd(i % 100, "é"));
  const format = skill({ schema: "A { string[] x; }" });
  const opened = format.open(format.fromGraph({ a: [{ x: [...texts, ...texts] }] }).pack(format));
  expect(opened.stringCount).toBe(texts.length + 2);
  expect(opened.field("a", "x").to_js()).toEqual([[...texts, ...texts]]);
});

describe("other simple objects", () => {
  test.each(["{skill}[a: [1]]", '{skill}["@types": 5]', "nil", "{c}nil", "{time}86400000", '{decimal}"1.5"'])(
    "%s",
    (text) => {
      expect(parse(write(read(text)))).toEqual(read(text));
    },
  );

  test.each([
    ["[", "]"],
    ["(-", ")"],
    ["f(", ")"],
  ])("nested to the limit with %s", (opener, closer) => {
    const depth = opener === "(-" ? 400 : 1000;
    const deep = read(`${opener.repeat(depth)}$x${closer.repeat(depth)}`);
    expect(parse(write(deep))).toEqual(deep);
  });

  test("limits.depth holds both ways", () => {
    const object = read("[[[1]], []]");
    const env = (depth) => Object.assign(new TestEnv(), { limits: { ...new TestEnv().limits, depth } });
    expect(parse(write(object, {}, env(3)), {}, env(3))).toEqual(object);
    expect(refusal(() => parse(write(object), {}, env(2))).args.limit).toBe("depth");
    expect(refusal(() => write(object, {}, env(2))).args.limit).toBe("depth");
  });

  test("a file with the fixed types may have restrictions", () => {
    const document = parse(write(read("[1]")), { schema: "" });
    const bytes = write(edit(document, '."@types".types.sobjectroot.fields.value.oneOf', "[sarray]"));
    expect(parse(bytes)).toEqual(read("[1]"));
  });

  test("a file with the fixed types that is no tree is refused", () => {
    const document = parse(write(read("[[1]]")), { schema: "" });
    const cyclic = edit(document, ".sobject[1].values[0]", "{ref}(nil.sobject[1])");
    expect(refusal(() => parse(write(cyclic))).id).toBe("bad_binary");
  });
});

describe("editing", () => {
  const schema =
    "Node { i8 id; Node next; const i8 version = 2; } Leaf : Node {} Holder { Leaf leaf; annotation any; }";
  const document = parse(
    build(
      schema,
      "node: [[id: 0], [id: 1, next: {ref}(nil.node[2])], {leaf}[id: 2]], holder: [[leaf: {ref}(nil.node[2]), any: {ref}(nil.node[1])]]",
    ),
  );

  test("get follows a reference", () => {
    expect(document.get(document.get(".node[1].next"))).toEqual(read("{leaf}[id: 2, next: nil]"));
  });

  test.each(LAYOUTS)("references follow their instances in %s", (layout) => {
    const edited = edit(
      edit(edit(document, ".node[0]", "nil"), ".node[]", "[id: 3]"),
      ".node[]",
      "{NODE}[NEXT: {ref}(nil.node[-2]), id: 4]",
    );
    expect(poolsOf(parse(write(edited, { layout })))).toEqual(
      read(`[holder: [{holder}[leaf: {ref}(nil.node[3]), any: {ref}(nil.node[0])]],
        node: [{node}[id: 1, next: {ref}(nil.node[3])], {node}[id: 3, next: nil], {node}[id: 4, next: {ref}(nil.node[1])], {leaf}[id: 2, next: nil]]]`),
    );
  });

  test("fields and types are added in @types", () => {
    let edited = edit(document, '."@types".types.node.fields.tags', '"set<string>"');
    edited = edit(edit(edited, '."@types".types.twig', "[super: leaf]"), ".node[]", "{twig}[tags: [a]]");
    expect(parse(write(edited)).get(".node[3]")).toEqual(read("{twig}[id: 0, next: nil, tags: {set}[a]]"));
  });

  test.each([
    [".node[2]", "nil", "dangling_reference", ".holder[0].leaf"],
    [".node[0].next", "{ref}(nil.node[3])", "dangling_reference", ".node[0].next"],
    [".node[0].next", "{ref}(nil.nowhere[0])", "dangling_reference", ".node[0].next"],
    [".node[0].next", "1", "bad_value", ".node[0].next"],
    [".holder[0].leaf", "{ref}(nil.node[0])", "bad_value", ".holder[0].leaf"],
    [".node[0].id", "128", "bad_value", ".node[0].id"],
    [".node[0].id", "1.0", "bad_value", ".node[0].id"],
    [".node[0].id", "nil", "bad_value", ".node[0].id"],
    [".node[0].id", "$x", "bad_value", ".node[0].id"],
    [".node[0].idd", "1", "unknown_field", ".node[0]"],
    [".node[0].version", "3", "constant_mismatch", ".node[0]"],
    [".node[0]", "[id: 1, ID: 2]", "bad_document", ".node[0]"],
    [".node[0]", "{holder}[]", "bad_value", ".node[0]"],
    [".node[0]", "{nod}[]", "unknown_type", ".node[0]"],
    [".node", "[[], []]", "bad_document", ".node"],
    [".leaf", "[]", "bad_document", ".leaf"],
    ['."@types".layout', "v2", "bad_document", '."@types".layout'],
    [
      '."@types".types.node.fields.id.nonull',
      "true",
      "bad_document",
      '."@types".types.node.fields.id.nonull',
    ],
    ['."@types".types.node.fields.id.range', "[1, 2]", "restriction_violated", ".node[0].id"],
    ['."@types".types.node.singleton', "true", "restriction_violated", ".node[1]"],
  ])("%s = %s is refused", (address, value, id, place) => {
    expect(refusal(() => write(edit(document, address, value)))).toMatchObject({ id, address: place });
  });

  test("a constant is checked against the schema on writing", () => {
    const changed = edit(document, '."@types".types.node.fields.version.const', "3");
    expect(refusal(() => write(changed, { schema })).id).toBe("constant_mismatch");
  });

  test("types named like our classes get a prefix", () => {
    const bytes = build(
      "Time { Set s; } Set {} enum Skill { time; }",
      '"time": [[s: {ref}(nil.set[0])]], set: [[]], skill: [{skill:skill:time}[]]',
    );
    const parsed = throughNative(parse(bytes));
    expect([".time[0]", ".set[0]", ".skill[0]"].map((address) => parsed.get(address).classname())).toEqual([
      "skill:time",
      "skill:set",
      "skill:skill:time",
    ]);
    expect(write(parsed)).toEqual(bytes);
  });

  test("the layout is kept, unless one is asked for", () => {
    const old = write(document, { layout: "tr13" });
    expect(write(parse(old))).toEqual(old);
    expect(parse(write(parse(old), { layout: "v1" }))).toEqual(document);
  });
});

describe("plainer forms", () => {
  const ranged = parse(build("A { @min(0) i8 x; }", ""));
  test.each([
    ["float", read("[a: [[f: 0.1], [f: 0.2]]]"), { schema: "A { f32 f; }" }, ".a[0].f"],
    ["class", read("[a: [[x: 1], [x: {time}5]]]"), { schema: "A { i64 x; }" }, ".a[1].x"],
    ["restriction", ranged, { layout: "tr13" }, '."@types".types.a.fields.x'],
  ] as const)("%s warns once, or is refused if strict", (kind, document, options, address) => {
    const env = new TestEnv();
    write(document, options, env);
    expect(env.messages.map(({ type, id }) => [type, id])).toEqual([[Env.MSG_WARN, "plainer_form"]]);
    expect(refusal(() => write(document, { ...options, strict: true }))).toMatchObject({
      id: "plainer_form",
      args: { kind },
      address,
    });
  });

  test("a restriction that the schema keeps is no loss", () => {
    const bytes = write(ranged, { layout: "tr13", strict: true, schema: "A { @min(0) i8 x; }" });
    expect(parse(bytes).get('."@types".types.a.fields.x')).toEqual(read("[type: i8]"));
  });
});

describe("fields with a coding", () => {
  const first = file(
    strings("unused", "a", "log", "zip", "n"),
    "01 02 02 00 00 02  01 03 0e 01 05 04 03  02 05 07 00 05  c0ffee 01 02",
  );
  const bytes = join(first, file("00 01 02 01 02  01 02  02 03  beef 03"));
  const document = parse(bytes);

  test("are kept as bytes, block by block, with the strings that they may refer to", () => {
    expect(document.get(".a").to_js()).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
    expect(
      document
        .get('."@types".types.a.fields.log.data')
        .to_js()
        .map(([, , data]) => hex(data)),
    ).toEqual(["c0ffee", "beef"]);
    expect(hex(write(throughNative(document)))).toBe(hex(bytes));
  });

  test("survive edits of other fields, and a change of layout", () => {
    const rewritten = parse(write(edit(document, ".a[2].n", "9"), { layout: "tr13" }));
    expect(rewritten.get(".a[2].n").to_int()).toBe(9);
    expect(rewritten.get('."@types".types')).toEqual(document.get('."@types".types'));
  });

  test("rule out deleting and adding instances", () => {
    expect(refusal(() => write(edit(document, ".a[0]", "nil")))).toMatchObject({
      id: "bad_document",
      address: ".a[0]",
    });
    expect(refusal(() => write(edit(document, ".a[]", "[n: 4]"))).id).toBe("not_writable");
    expect(refusal(() => append(bytes, edit(document, ".a[]", "[n: 4]"))).id).toBe("not_writable");
  });
});

describe.each(LAYOUTS)("append in %s", (layout) => {
  const bytes = build("A { string s; const i8 k = 1; } B : A {}", "a: [[s: old], {b}[s: old]]", { layout });
  const document = parse(bytes);

  test("gives nothing when nothing is new", () => {
    expect(append(bytes, document)).toEqual(new Uint8Array());
  });

  test("adds instances, fields and types at once, and reuses strings", () => {
    const schema = "A { A peer; } C { annotation any; }";
    let edited = edit(edit(parse(bytes, { schema }), ".a[]", "{b}[s: old]"), ".a[]", "[s: new]");
    edited = edit(edit(edited, ".a[0].peer", "{ref}(nil.a[2])"), ".c[]", "[any: {ref}(nil.a[3])]");
    const before = bytes.slice();
    const block = append(bytes, edited);
    expect(bytes).toEqual(before);
    expect(Buffer.from(block).includes("old")).toBe(false);
    expect(poolsOf(parse(join(bytes, block)))).toEqual(
      read(`[a: [{a}[s: old, peer: {ref}(nil.a[3])], {b}[s: old, peer: nil], {a}[s: new, peer: nil], {b}[s: old, peer: nil]],
        c: [{c}[any: {ref}(nil.a[2])]]]`),
    );
  });

  test("takes from the file what the document leaves out", () => {
    const block = append(bytes, read("[c: [[a: {ref}(nil.a[1])]]]"), { schema: "A {} C { A a; }" });
    expect(parse(join(bytes, block)).get(".c[0].a")).toEqual(read("{ref}(nil.a[1])"));
  });

  test.each([
    [".a[0].s", "changed", ".a[0].s"],
    [".a[0]", "nil", ".a[0]"],
    [".a[0]", "{b}[s: old]", ".a[0]"],
    [".a", "[[s: old]]", ".a[1]"],
  ])("refuses %s = %s", (address, value, place) => {
    expect(refusal(() => append(bytes, edit(document, address, value)))).toMatchObject({
      id: "not_appendable",
      address: place,
    });
  });

  test("checks restrictions over old and new instances", () => {
    const single = build("@singleton S {}", "s: [[]]", { layout });
    expect(refusal(() => append(single, edit(parse(single), ".s[]", "[]"))).args.restriction).toBe(
      "singleton",
    );
  });

  test("starts an empty file", () => {
    expect(append(new Uint8Array(), document)).toEqual(bytes);
  });
});
