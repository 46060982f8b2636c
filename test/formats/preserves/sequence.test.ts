import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { preservesBinary, preservesText } from "../../../src/formats/preserves/index.js";
import { SObject } from "../../../src/index.js";

const modern = (options = {}) => preservesText({ syntax: "2024", ...options });
const textOf = (object, format) => new TextDecoder().decode(object.pack(format));

describe.each([
  ["2018 text", (options) => preservesText(options)],
  ["2018 binary", (options) => preservesBinary(options)],
  ["2024 text", modern],
  ["2024 binary", (options) => preservesBinary({ syntax: "2024", ...options })],
])("%s", (_, format) => {
  const sequence = format({ sequence: true });

  test.each([[[]], [[[1]]], [["a", [2], { b: null }]]])(
    "%j is written as its values, and read back",
    (values) => {
      const bytes = SObject.from_js(values).pack(sequence);
      expect(SObject.parse(bytes, sequence).to_js()).toEqual(values);
      if (values.length === 1) expect(SObject.parse(bytes, format({})).to_js()).toEqual(values[0]);
    },
  );

  test("without the option, the error names it", () => {
    expect(() => SObject.parse(SObject.from_js([1, 2]).pack(sequence), format({}))).toThrow("sequence: true");
  });

  test("a last value that is cut short is an error", () => {
    const bytes = SObject.from_js([1, ["a", "b"]]).pack(sequence);
    expect(() => SObject.parse(bytes.subarray(0, -1), sequence)).toThrow(/never closed|ends early/);
  });

  test.each(["1", "[a: 1]", "{point}[1]"])("%s is no sequence", (text) => {
    expect(() => SObject.parse(text).pack(sequence)).toThrow("plain list");
  });
});

test("a file as services use it", () => {
  const values = SObject.parse(
    readFileSync("test/fixtures/preserves/services.pr"),
    modern({ sequence: true }),
  );
  expect(values.to_js()).toEqual([
    ["web", { port: 8080, "log level": "info", filter: "get|head" }],
    ["web", new Set(["db", "cache"])],
    ...["let", "?peer", "=", [[0, 1]]],
  ]);
});

test.each(["1 # end", "1\n#\n#!x\r\n\n", "1 #"])("%j ends in comments", (text) => {
  expect(SObject.parse(text, modern()).to_js()).toBe(1);
  expect(SObject.parse(text, modern({ sequence: true, annotations: true })).to_js()).toEqual([1]);
});

test.each(["1 @a", "1 @a # c", "[1 # c\n]", "1, 2", "1 ]"])("%j is refused", (text) => {
  expect(() => SObject.parse(text, modern({ sequence: true }))).toThrow("expected a value");
});

test("a bar is a part of a symbol in 2024, unless it comes first", () => {
  const symbols = SObject.parse("[a|b 1|2 c| |d e| '|']", modern());
  expect(symbols.to_js()).toEqual(["a|b", "1|2", "c|", "d e", "|"]);
  expect(textOf(symbols, modern())).toBe("[|a\\|b| |1\\|2| |c\\|| |d e| |\\||]");
  expect(SObject.parse("[a|b|]", preservesText()).to_js()).toEqual(["a", "b"]);
});
