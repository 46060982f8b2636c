import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyObjectOf, holdsAnyObject } from "../../../src/formats/skill/document/anyObject.js";
import { documentOf } from "../../../src/formats/skill/document/documentOf.js";
import { stateOf } from "../../../src/formats/skill/document/stateOf.js";
import { readFlat } from "../../../src/formats/skill/flat/readFlat.js";
import { writeFlat } from "../../../src/formats/skill/flat/writeFlat.js";
import { skill } from "../../../src/formats/skill/index.js";
import { SkillContext } from "../../../src/formats/skill/model/SkillContext.js";
import { DeclarationReader } from "../../../src/formats/skill/read/DeclarationReader.js";
import { detectLayout } from "../../../src/formats/skill/read/detectLayout.js";
import { readHeaders } from "../../../src/formats/skill/read/readHeaders.js";
import { readPlainData } from "../../../src/formats/skill/read/readPlainData.js";
import { readState } from "../../../src/formats/skill/read/readState.js";
import { writeFile } from "../../../src/formats/skill/write/writeFile.js";
import { SObject } from "../../../src/index.js";
import { Keys } from "../../../src/model/arrays/Keys.js";
import { unwrap, wrap } from "../../../src/model/hooks/handle.js";
import { DEFAULT_LIMITS } from "../../../src/model/limits/limits.js";
import { ArrayValue } from "../../../src/model/values.js";
import { double, int64 } from "../../support/arbitraries.js";
import { hex, read, refusal, TestEnv, throughNative } from "../../support/objects.js";
import { build, edit, parse, signed, write } from "./support.js";

const headersOf = (bytes, limits = DEFAULT_LIMITS) => detectLayout(bytes, limits);
const shown = (value) => hex(wrap(value, null).pack(SObject.SER_BINARY));

function readGenerally(bytes) {
  const headers = headersOf(bytes);
  return (holdsAnyObject(headers.table) ? anyObjectOf : documentOf)(readState(headers));
}

function writeGenerally(document) {
  const writing = new SkillContext("skill", new TestEnv(), false, true);
  return writeFile(stateOf(unwrap(document), undefined, writing, true), "v1", writing);
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return String(error);
  }
}

/** Checks that the format gives what the general way does, object or error, whichever byte is damaged. */
function expectAgreementOnDamage(bytes) {
  const format = skill();
  const env = new TestEnv();
  for (let at = 0; at < bytes.length; at++) {
    for (const damaged of [bytes.with(at, bytes[at] + 1), bytes.with(at, bytes[at] - 1), bytes.with(at, 0)]) {
      // Damaged types that are flat would displace the right ones.
      format.read(bytes, env);
      expect(outcome(() => shown(unwrap(format.read(damaged, env))))).toBe(
        outcome(() => shown(readGenerally(damaged))),
      );
    }
  }
}

describe("flat types", () => {
  const schema = `
    All { bool b; i8 a; i16 c; i32 d; i64 e; v64 v; f32 f; f64 g; string s; Text next; v64[] vs; list<f64> gs; string[] ss; }
    Text { string s; All[] all; }`;
  const format = skill({ schema });
  const small = "A { i8 x; f32 f; string s; A next; v64[] v; } B { bool y; }";
  const smallFile = build(small, 'a: [[x: 1, s: "é", v: [1, 300]], [next: {ref}(nil.a[0])]], b: [[y: true]]');

  test("are read and written as in the general way", () => {
    const text = fc.option(
      fc.oneof(
        fc.string({ unit: "binary" }).map((any) => any.replaceAll("\0", "")),
        fc.string({ minLength: 200, maxLength: 300 }),
        fc.constantFrom("", "all", "s"),
      ),
    );
    const instance = fc.record({
      b: fc.boolean(),
      a: signed(8),
      c: signed(16),
      d: signed(32),
      e: int64,
      v: int64,
      f: fc.float({ noNaN: true }),
      g: double,
      s: text,
      vs: fc.array(fc.oneof(int64, fc.nat())),
      gs: fc.array(fc.oneof(double, fc.nat())),
      ss: fc.array(text, { maxLength: 3 }),
    });
    fc.assert(
      fc.property(fc.array(instance, { minLength: 1, maxLength: 4 }), (records) => {
        const all = records.map((record) => ({ ...record }));
        Object.assign(all[0], { next: { all: [null, ...all] } });
        const document = format.fromGraph({ all });
        const bytes = writeGenerally(document);
        expect(write(document)).toEqual(bytes);
        expect(writeFlat(unwrap(document), undefined)).toEqual(bytes);
        expect(shown(readFlat(bytes, undefined, DEFAULT_LIMITS))).toBe(shown(readGenerally(bytes)));
        expect(writeFlat(unwrap(throughNative(parse(bytes))), undefined)).toEqual(bytes);
        expect(parse(bytes, { schema })).toEqual(parse(bytes));
      }),
      { numRuns: 40 },
    );
  });

  test("a damaged file gives the same object or error", () => {
    expectAgreementOnDamage(smallFile);
  });

  test.each([
    [".a[0].x", "128"],
    [".a[0].x", "1.0"],
    [".a[0].x", "-0.0"],
    [".a[0].x", "{c}1"],
    [".a[0].f", "0.1"],
    [".a[0].f", "3"],
    [".a[0].s", "5"],
    [".a[0].s", '"$x"'],
    [".a[0].v", "[1, 1.5]"],
    [".a[0].v", "[k: 1]"],
    [".a[0].v", "[0, -1]"],
    [".a[0].next", "{ref}(nil.a[2])"],
    [".a[0].next", "{ref}(nil.a[-1])"],
    [".a[0].next", "{ref}(nil.b[0])"],
    [".a[0]", "nil"],
    [".a[1]", "nil"],
    [".a[1]", "{b}[y: true]"],
    [".a[1]", "[x: 5]"],
    [".b[0].y", "1"],
    [".b", "[]"],
    ['."@types".types.a.count', "-1"],
    ['."@types".types.a.fields.x.type', "i16"],
    ['."@types".types.a.fields.x.range', "[2, 3]"],
  ])("setting %s to %s gives the same bytes or error", (address, text) => {
    const edited = edit(parse(smallFile), address, text);
    expect(outcome(() => hex(write(edited)))).toBe(outcome(() => hex(writeGenerally(edited))));
  });

  test("a schema, a layout and the limits hold for types that were seen without them", () => {
    const document = parse(smallFile);
    const stricter = { schema: "A { @min(5) i8 x; }" };
    expect(refusal(() => parse(smallFile, stricter)).id).toBe("restriction_violated");
    expect(refusal(() => write(document, stricter)).id).toBe("restriction_violated");
    expect(parse(smallFile, { schema: "A { i8 z; }" }).get(".a[0].z").to_int()).toBe(0);
    expect(headersOf(write(document, { layout: "tr13" })).layout).toBe("tr13");
    const repeated = build("A { string[] s; }", `a: [[s: [${`"${"x".repeat(100)}", `.repeat(20)}]]]`);
    expect(readFlat(write(parse(repeated)), undefined, DEFAULT_LIMITS)).toBeDefined();
    const limits = { ...DEFAULT_LIMITS, inputBytes: 1000, resultChars: 1000 };
    expect(readFlat(repeated, undefined, limits)).toBeUndefined();
  });

  test("a file that starts with instances in v1 is not valid in tr13", () => {
    expect(() => readHeaders(new DeclarationReader(smallFile, "tr13", DEFAULT_LIMITS))).toThrow();
  });
});

describe("plain data in the fixed types", () => {
  const sample = read('{c}[a: [1, 2.5, true, nil, "a"], 3: {d}nil, b: {c}"a", e: [], [[2.0]]]');

  test("is read as in the general way", () => {
    const objects = fc.jsonValue().map((data) => SObject.from_js(data));
    fc.assert(
      fc.property(objects, fc.constantFrom("v1", "tr13"), (object, layout) => {
        const bytes = write(object, { layout });
        const value = readPlainData(headersOf(bytes));
        fc.pre(!object.to_text().includes("{text}"));
        expect(shown(value)).toBe(shown(readGenerally(bytes)));
        expect(shown(value)).toBe(shown(unwrap(object)));
      }),
      { examples: [[sample, "v1"]] },
    );
  });

  test("a damaged file gives the same object or error", () => {
    expectAgreementOnDamage(write(sample));
  });

  test("records that share their keys are written as those that do not", () => {
    const records = [1, 2, 3].map((id) => SObject.from_js({ id, name: "id" }));
    const list = (items) => wrap(new ArrayValue(null, items), null);
    const shared = records.map((record) => unwrap(record) as ArrayValue);
    const apart = shared.map(({ keys, values }) => new ArrayValue(keys && new Keys(keys.list), values));
    expect(shared[2].keys?.memo?.shared).toBe(true);
    expect(write(list(shared))).toEqual(write(list(apart)));
  });

  test("is bounded by limits.depth", () => {
    const bytes = write(read("[[[1]], []]"));
    expect(readPlainData(headersOf(bytes, { ...DEFAULT_LIMITS, depth: 3 }))).toBeDefined();
    expect(readPlainData(headersOf(bytes, { ...DEFAULT_LIMITS, depth: 2 }))).toBeUndefined();
  });
});
