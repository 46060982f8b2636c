import { describe, expect, test } from "vitest";
import { append, open } from "../../../src/formats/skill/index.js";
import { hex, read } from "../../support/objects.js";
import { build, edit, file, join, LAYOUTS, parse, poolsOf, strings, write } from "./support.js";

describe("10.2.7, nodes", () => {
  const producer = "Node { i8 ID; }";
  const colorer = "Node { i8 ID; string color; }";
  const blocks = {
    tr13: {
      first: "01 01 00 02 00 01 00 07 02 02 17 2a",
      colors: "01 01 00 01 00 0e 03 02 04 05",
      more: "01 01 02 01 02 ff 02",
    },
    v1: {
      first: "01 01 02 00 00 01 01 02 07 00 02 17 2a",
      colors: "01 01 00 01 02 03 0e 00 02 04 05",
      more: "01 01 02 01 01 02 ff 02",
    },
  };

  describe.each(LAYOUTS)("%s", (layout) => {
    const first = file(strings("node", "id"), blocks[layout].first);

    test("the producer writes two nodes", () => {
      expect(hex(build(producer, "node: [[id: 23], [id: 42]]", { layout }))).toBe(hex(first));
    });

    test("the color tool appends a field", () => {
      const colored = edit(
        edit(parse(first, { schema: colorer }), ".node[0].color", "red"),
        ".node[1].color",
        "black",
      );
      const block = append(first, colored);
      expect(hex(block)).toBe(hex(file(strings("color", "red", "black"), blocks[layout].colors)));
      expect(poolsOf(parse(join(first, block)))).toEqual(
        read("[node: [{node}[id: 23, color: red], {node}[id: 42, color: black]]]"),
      );
    });

    test("the producer appends two more nodes", () => {
      const grown = edit(edit(parse(first), ".node[]", "{node}[id: -1]"), ".node[]", "{node}[id: 2]");
      const block = append(first, grown, { schema: producer });
      expect(hex(block)).toBe(hex(file(strings(), blocks[layout].more)));
      expect(open(join(first, block)).field("node", "id").to_js()).toEqual([23, 42, -1, 2]);
    });
  });
});

describe("10.3.3, appending to pools with subtypes", () => {
  const threeTypes = "A { i8 a; } B : A { i8 b; } C : A { i8 c; }";
  const fourTypes = `${threeTypes} D : B { i8 d; }`;
  const classes = (document) =>
    document
      .get(".a")
      .array_values()
      .map((instance) => instance.classname())
      .join("");
  const grow = (document, letters) =>
    [...letters].reduce(
      (grown, letter) => edit(grown, ".a[]", `{${letter}}[a: ${grown.get(".a").array_count()}]`),
      document,
    );

  function threeBlocks(layout) {
    const first = write(grow(read("{skill}[a: []]"), "aabbbc"), { schema: threeTypes, layout });
    const second = append(first, grow(parse(first), "bbdd"), { schema: fourTypes });
    return [first, second, append(join(first, second), grow(parse(join(first, second)), "acd"))];
  }

  test("the blocks have the counts and start indices of the text", () => {
    expect(threeBlocks("tr13").map(hex)).toEqual(
      [
        file(
          strings("a", "b", "c"),
          "03  01 00 06 00 01 00 07 01 06  02 01 03 03 00 01 00 07 02 09  03 01 06 01 00 01 00 07 03 0a",
          "000102030405 000000 00",
        ),
        file(
          strings("d"),
          "03  01 04 01 04  02 01 04 01 08  04 02 03 02 00 01 00 07 04 0a",
          "06070809 00000000 0000",
        ),
        file(strings(), "04  01 03 01 03  02 03 01 01 04  03 02 01 01 05  04 03 01 01 06", "0a0b0c 00 00 00"),
      ].map(hex),
    );
  });

  test.each(LAYOUTS)("%s reads in index order, and writes grouped by type", (layout) => {
    const document = parse(join(...threeBlocks(layout)));
    expect(classes(document)).toBe("aabbbcbbddacd");
    const rewritten = parse(write(document));
    expect(classes(rewritten)).toBe("aaabbbbbdddcc");
    expect(
      rewritten
        .get(".a")
        .to_js()
        .map(({ a }) => a),
    ).toEqual([0, 1, 10, 2, 3, 4, 6, 7, 8, 9, 12, 5, 11]);
  });
});

test("10.6, dates", () => {
  const bytes = file(
    "01 00 00 00 04 64 61 74 65 01 01 00 02 00 01 00 0B 01 0A 01 FF FF FF FF FF FF FF FF FF",
  );
  expect(poolsOf(parse(bytes))).toEqual(read("[date: [{date}[date: 1], {date}[date: -1]]]"));
  expect(write(parse(bytes))).toEqual(bytes);
  expect(build("Date { v64 date; }", "date: [[date: 1], [date: -1]]", { layout: "tr13" })).toEqual(bytes);
});

test.each([
  ["tr13", "01 01 00 01 00 01 00 14 03 07 07 07 02 0b"],
  ["v1", "01 01 01 00 00 01 01 02 14 07 14 07 07 00 0b"],
] as const)("10.7, a map in %s", (layout, header) => {
  const map = "{map}[-1: {map}[-2: -3, -3: -3], -2: {map}[-1: -2]]";
  const bytes = file(strings("t", "m"), header, "02 FF 02 FE FD FD FD FE 01 FF FE");
  expect(hex(build("T { map<i8, i8, i8> m; }", `t: [[m: ${map}]]`, { layout }))).toBe(hex(bytes));
  expect(parse(bytes).get(".t[0].m")).toEqual(read(map));
});
