import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { json } from "../../../src/formats/json/index.js";
import { SObject } from "../../../src/index.js";
import { anyObject, double, int64, text } from "../../support/arbitraries.js";
import { TestEnv, throughNative } from "../../support/objects.js";
import { attempt, driverOf, withoutDictClass } from "../driver.js";

const { expectNoSilentLoss, parse, write } = driverOf(json);

const strings = fc.oneof(
  text,
  fc.constantFrom("a\0b", "2", "1", "__proto__", "null", "2002-08-27T16:47:00Z", "${a}", '","'),
);

/** JSON text in the writer's own spelling, with big integers, whole floats, and keys that are numeric or repeat. */
const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { depthSize: "small", maxDepth: 4 },
    fc.oneof(fc.constantFrom(null, true, false), int64, fc.bigInt()).map(String),
    double
      .filter(Number.isFinite)
      .map((number) => (Object.is(number, -0) ? "-0.0" : String(number).replace(/^-?\d+$/, "$&.0"))),
    strings.map((string) => JSON.stringify(string)),
    fc.array(tie("document"), { maxLength: 4 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(strings, tie("document")), { maxLength: 4 })
      .map((entries) => `{${entries.map(([key, value]) => `${JSON.stringify(key)}:${value}`)}}`),
  ),
}));

describe("law 1: nothing is lost on the way through", () => {
  test("a document is the same text after native text, native binary and either layout", () => {
    fc.assert(
      fc.property(document, fc.boolean(), (source, pretty) => {
        const written = write(throughNative(parse(source)), { pretty, strict: true });
        expect(write(parse(written))).toBe(source);
      }),
    );
  });

  test("whatever is written from an object is JSON, and is written the same after reading it", () => {
    fc.assert(
      fc.property(anyObject, (object) => {
        const written = attempt(() => write(object));
        fc.pre(typeof written === "string");
        expect(() => JSON.parse(written)).not.toThrow();
        expect(write(parse(written), { strict: true })).toBe(written);
      }),
    );
  });
});

describe("law 2: addresses just work", () => {
  test("an address finds an entry", () => {
    fc.assert(
      fc.property(document, (source) => {
        expect(parse(`{"prefs":{"editor":0,"editor":${source}}}`).get(".prefs.editor")).toEqual(
          parse(source),
        );
      }),
    );
  });

  test("to_js gives what JSON.parse does, but for the rounding of big integers", () => {
    const rounded = (_, value) => (typeof value === "bigint" ? Number(value) : value);
    fc.assert(
      fc.property(document, (source) => {
        expect(JSON.stringify(parse(source).to_js(), rounded)).toBe(JSON.stringify(JSON.parse(source)));
      }),
    );
  });
});

test("law 3: an object comes back the same, or there is a warning or a refusal with an address", () => {
  // Bytes of class `text` are a string, and need that form only for U+0000.
  const asString = (leaf) => (leaf.classname() === "text" ? SObject.from_js(leaf.to_js()) : leaf);
  expectNoSilentLoss(anyObject, (object) => withoutDictClass(object, asString));
});

test("law 4: reading and then evaluating a document looks up nothing and changes nothing", () => {
  const env = Object.assign(new TestEnv(), { vref: () => expect.unreachable() });
  fc.assert(fc.property(document, (source) => void expect(write(parse(source, env).eval(env))).toBe(source)));
});
