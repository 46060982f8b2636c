import { describe, expect, test } from "vitest";
import { append, fromGraph, open, parseSchema, skill, toGraph } from "../../../src/formats/skill/index.js";
import { read, refusal, throughNative } from "../../support/objects.js";
import { build, edit, file, join, parse, poolsOf, strings, write } from "./support.js";

describe("toGraph and fromGraph", () => {
  const schema =
    "Node { i64 id; Node next; set<Node> seen; map<string, f32> sizes; } Leaf : Node { string __proto__; }";
  const bytes = build(
    schema,
    `node: [[id: 1, next: {ref}(nil.node[1]), seen: [{ref}(nil.node[0])], sizes: [a: 2]],
    {leaf}[id: 9007199254740993, next: {ref}(nil.node[0]), __proto__: own]]`,
  );

  test("references become real, and containers those of JS", () => {
    const [first, second] = toGraph(parse(bytes)).node;
    expect(first).toEqual({
      $type: "node",
      id: 1,
      next: second,
      seen: new Set([first]),
      sizes: new Map([["a", 2]]),
    });
    expect(second.next).toBe(first);
    expect(second.id).toBe(9007199254740993n);
    expect(Object.entries(second).at(-1)).toEqual(["__proto__", "own"]);
  });

  test("they are each other's reverse, also for a copy of the graph", () => {
    expect(fromGraph(structuredClone(toGraph(parse(bytes))))).toEqual(parse(bytes));
  });

  test("an instance that is only referred to is added, however long the chain", () => {
    let head = null;
    for (let id = 0; id < 20_000; id++) head = { id, next: head };
    const document = parse(write(fromGraph({ node: [head] }, { schema })));
    expect(document.get(".node").array_count()).toBe(20_000);
    expect(document.get(".node[-1].id").to_int()).toBe(0);
  });

  test("deleted instances are left out, and a dangling reference is refused", () => {
    const deleted = edit(parse(bytes), ".node[0]", "nil");
    expect(refusal(() => toGraph(deleted)).id).toBe("dangling_reference");
    expect(
      fromGraph(toGraph(edit(deleted, ".node[1].next", "nil")))
        .get(".node")
        .array_count(),
    ).toBe(1);
  });

  test.each([
    [{ node: [{ id: "1" }] }, "bad_value", ".node[0].id"],
    [{ node: [{ next: 5 }] }, "bad_value", ".node[0].next"],
    [{ node: [{ seen: {} }] }, "bad_value", ".node[0].seen"],
    [{ node: [{ nxet: null }] }, "unknown_field", ".node[0].nxet"],
    [{ node: [{ $type: "twig" }] }, "unknown_type", ".node[0]"],
    [{ node: [null] }, "bad_value", ".node[0]"],
    [{ node: {} }, "bad_value", ".node"],
    [{ nodes: [] }, "unknown_type", ".nodes"],
  ])("%j is refused", (graph, id, address) => {
    expect(refusal(() => fromGraph(graph, { schema }))).toMatchObject({ id, address });
  });

  test("both need types", () => {
    expect(refusal(() => fromGraph({ node: [] })).id).toBe("bad_document");
    expect(refusal(() => toGraph(read("[node: []]"))).id).toBe("bad_document");
  });
});

describe("what a schema adds", () => {
  test("defaults", () => {
    const schema = `enum Color { red, green; } @singleton Nobody { @default(7) i8 age; }
      T { i8 i; f32 f; bool b; string s; list<T> l; i8[2] two; map<i8, i8> m; Color c; @default(green) Color g;
          @min(3) i8 least; @default("x") string named; @default(true) bool yes; @default(Nobody) annotation who; auto i8 scratch; }`;
    const format = skill({ schema });
    const [instance] = format.toGraph(parse(format.fromGraph({ t: [{ scratch: 5 }] }).pack(format))).t;
    expect(instance).toEqual({
      $type: "t",
      i: 0,
      f: 0,
      b: false,
      s: null,
      l: [],
      two: [0, 0],
      m: new Map(),
      c: { $type: "color:red" },
      g: { $type: "color:green" },
      least: 3,
      named: "x",
      yes: true,
      who: { $type: "nobody", age: 7 },
      scratch: 0,
    });
  });

  test("an enum is a base type with singleton subtypes", () => {
    const format = skill({ schema: "enum Color { Red, Green; i8 rank; } Car { Color color; }" });
    const bytes = format
      .fromGraph({ car: [{ color: "Green" }, { color: { $type: "color:green" } }, {}] })
      .pack(format);
    expect(
      open(bytes).types.map(({ name, supertype, count, restrictions }) => [
        name,
        supertype,
        count,
        restrictions,
      ]),
    ).toEqual([
      ["car", null, 3, []],
      ["color", null, 2, []],
      ["color:red", "color", 1, ["singleton"]],
      ["color:green", "color", 1, ["singleton"]],
    ]);
  });

  test("an enum field that the file lacks gets the first instance", () => {
    const document = parse(build("Car {}", "car: [[]]"), {
      schema: "enum Color { red; } Car { Color color; }",
    });
    expect(poolsOf(document)).toEqual(
      read("[car: [{car}[color: {ref}(nil.color[0])]], color: [{color:red}[]]]"),
    );
  });

  test("a view is another name for its field", () => {
    const format = skill({ schema: "A { !hide A old; } B : A { view A.old as B peer; }" });
    const document = format.fromGraph({ a: [{ $type: "b", peer: { $type: "b" } }] });
    expect(document.get(".a[0]")).toEqual(read("{b}[old: {ref}(nil.a[1])]"));
    const graph = format.toGraph(document);
    expect([graph.a[0].old, graph.a[0].peer === graph.a[1]]).toEqual([undefined, true]);
    graph.a[1].peer = graph.a[0];
    expect(
      format
        .fromGraph(graph)
        .get(".a")
        .to_js()
        .map(({ old }) => String(old)),
    ).toEqual(["{ref}(nil.a[1])", "{ref}(nil.a[0])"].map((text) => String(read(text))));
  });
});

describe("hints", () => {
  const bytes = build("A { i8 x; string secret; }", "a: [[x: 1, secret: one], [x: 2, secret: two]]");

  test("!ignore hides a field, and passes its data on", () => {
    const format = skill({ schema: "A { i8 x; !ignore string secret; }" });
    const document = parse(bytes, { schema: "A { i8 x; !ignore string secret; }" });
    expect(document.get(".a").to_js()).toEqual([{ x: 1 }, { x: 2 }]);
    expect(refusal(() => format.open(bytes).field("a", "secret")).id).toBe("ignored_field");
    const grown = edit(edit(document, ".a[0].x", "5"), ".a[]", "[x: 3]");
    const expected = [
      { x: 5, secret: "one" },
      { x: 2, secret: "two" },
      { x: 3, secret: null },
    ];
    expect(
      parse(write(throughNative(grown)))
        .get(".a")
        .to_js(),
    ).toEqual(expected);
    expect(
      parse(format.fromGraph(format.toGraph(grown)).pack(format))
        .get(".a")
        .to_js(),
    ).toEqual(expected);
    expect(
      parse(join(bytes, format.append(bytes, edit(document, ".a[]", "[x: 3]"))))
        .get(".a[2]")
        .to_js(),
    ).toEqual(expected[2]);
  });

  test("ignored data cannot end up with another instance", () => {
    const format = skill({ schema: "!ignore A { string secret; }" });
    const graph = format.open(bytes).toGraph();
    expect(graph.a[0]).toEqual({ $type: "a", x: 1 });
    expect(refusal(() => format.fromGraph({ ...graph, a: graph.a.toReversed() })).id).toBe("bad_document");
    expect(refusal(() => format.fromGraph({ ...graph, a: graph.a.slice(0, 1) })).id).toBe("bad_document");
  });

  test("!readOnly refuses changes and deletions, and freezes the graph's objects", () => {
    const schema = "!readOnly A { i8 x; }";
    const document = throughNative(parse(bytes, { schema }));
    expect(write(document)).toEqual(bytes);
    expect(write(fromGraph(toGraph(document)))).toEqual(bytes);
    expect(refusal(() => write(edit(document, ".a[1].x", "3")))).toMatchObject({
      id: "read_only",
      args: { type: "a", field: "x" },
    });
    expect(refusal(() => write(edit(document, ".a[1]", "nil"))).id).toBe("read_only");
    expect(Object.isFrozen(toGraph(document).a[0])).toBe(true);
    expect(refusal(() => parse(bytes, { schema: "!readOnly A { i8 missing; }" })).id).toBe("read_only");
  });

  test("!owner makes a type read-only for other tools", () => {
    const isFrozenFor = (tool) =>
      Object.isFrozen(open(bytes, { schema: parseSchema("!owner(Maker) A {}", { tool }) }).toGraph().a[0]);
    expect([isFrozenFor("maker"), isFrozenFor("viewer"), isFrozenFor(undefined)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("!onDemand decodes a field when it is first used", () => {
    const schema = "A { !onDemand string secret; }";
    const graph = open(bytes, { schema }).toGraph();
    graph.a[0].secret = "changed";
    expect(graph.a.map(({ secret }) => secret)).toEqual(["changed", "two"]);
    const damaged = open(bytes.with(-1, 99), { schema }).toGraph();
    expect(damaged.a[1].x).toBe(2);
    expect(refusal(() => damaged.a[1].secret).id).toBe("bad_index");
    expect(refusal(() => open(bytes.with(-1, 99)).toGraph()).id).toBe("bad_index");
  });
});

describe("open", () => {
  test("describes the types, and decodes fields of types and subtypes", () => {
    const first = build("A { @min(0) i8 x; const i8 k = 3; } B : A {}", "a: [[x: 1], {b}[x: 2]]");
    const opened = open(join(first, append(first, edit(parse(first), ".a[]", "{b}[x: 3]"))));
    expect(opened).toMatchObject({ layout: "v1", blocks: 2, stringCount: 4 });
    expect(opened.types[0]).toEqual({
      name: "a",
      supertype: null,
      count: 3,
      restrictions: [],
      fields: [
        { name: "x", type: "i8", restrictions: ["range"] },
        { name: "k", type: "i8", constant: 3, restrictions: [] },
      ],
    });
    expect(
      [opened.field("A", "x"), opened.field("b", "x"), opened.field("b", "k")].map((list) => list.to_js()),
    ).toEqual([
      [1, 2, 3],
      [2, 3],
      [3, 3],
    ]);
    expect(refusal(() => opened.field("a", "xx"))).toMatchObject({
      id: "unknown_field",
      args: { suggestion: "x" },
    });
  });

  test("touches only what is asked for", () => {
    const bytes = file(
      strings("a", "good", "bad", "?"),
      "01 01 01 00 00 02  01 02 07 00 01  02 03 0e 00 02  05 09",
    );
    bytes[bytes.indexOf(0x3f)] = 0xff;
    const opened = open(bytes);
    bytes.fill(0);
    expect([opened.field("a", "good").to_js(), opened.string(3)]).toEqual([[5], "bad"]);
    expect(refusal(() => opened.field("a", "bad")).id).toBe("bad_index");
    expect([4, 5, 0].map((index) => refusal(() => opened.string(index)).id)).toEqual([
      "bad_encoding",
      "bad_index",
      "bad_index",
    ]);
  });
});

test("wrong arguments are refused", () => {
  const actions = [
    () => skill({ layout: "v2" }),
    () => skill({ schema: {} }),
    () => open("text"),
    () => toGraph({}),
    () => fromGraph([]),
    () => parseSchema(5),
  ];
  expect(actions.map((action) => refusal(action).id)).toEqual(actions.map(() => "bad_argument"));
});
