import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { comparePreserves, preservesBinary, preservesText } from "../../../src/formats/preserves/index.js";
import { ClassEnv, SObject } from "../../../src/index.js";
import { anyObject, text } from "../../support/arbitraries.js";
import { bareEnv, read, refusal, TestEnv, throughNative } from "../../support/objects.js";
import { compare, encode, foreignValue } from "./foreign.js";
import { FORMATS, fromHex, fromText, roundTrip, SYNTAXES, toHex, toText } from "./support.js";

const CLASSES = [
  ..."time decimal bigint symbol text set map null mime rfc3339".split(" "),
  ..."float nan record embedded".split(" ").map((name) => `preserves:${name}`),
  ..."class array binary string ref expr".split(" ").map((name) => `sobj.${name}`),
];
const awkwardObject = fc.letrec((tie) => ({
  object: fc
    .tuple(
      fc.oneof(
        { maxDepth: 3 },
        fc
          .constantFrom(...CLASSES, "1.50", "18446744073709551616", "7fc00001", "+")
          .map((s) => SObject.STRING_raw(s)),
        anyObject,
        fc.array(tie("object"), { maxLength: 3 }).map((items) => SObject.ARRAY(null, items)),
      ),
      fc.option(fc.constantFrom(...CLASSES), { freq: 3 }),
    )
    .map(([object, name]) => object.set_classname(name)),
})).object;

/** `{dict}[k: v]` is the one object that comes back changed: without its class. */
const withoutDictClass = new (class extends bareEnv.constructor {})();
withoutDictClass.add_class(
  new (class extends ClassEnv {
    override unpack(object) {
      return object.type() === SObject.TYPE_ARRAY && object.array_count() > 0
        ? object.set_classname(null)
        : object;
    }
  })("dict"),
);
const comparable = (object) =>
  SObject.parse(object.pack(SObject.SER_BINARY, bareEnv), SObject.CTX_GENERAL, withoutDictClass);

describe.each(SYNTAXES)("law 1, nothing is lost, in %s", (syntax) => {
  const annotations = syntax === "2024";
  const layout = fc.record({
    pretty: fc.boolean(),
    commas: fc.boolean(),
    symbolQuote: fc.constantFrom("|", "'"),
    streaming: fc.boolean(),
    shortLabels: fc.constantFrom([], ["null", "a", "sobj.class"]),
  });

  test("a value survives objects, native text and binary, and every layout", () => {
    fc.assert(
      fc.property(foreignValue(syntax, { annotations }), layout, (value, style) => {
        const options = { syntax, annotations };
        const bytes = encode(value, syntax);
        const object = fromHex(bytes, options);
        expect(toHex(throughNative(object), options)).toBe(bytes);
        for (const format of [preservesText, preservesBinary])
          expect(roundTrip(object, format({ ...options, ...style }), new TestEnv())).toEqual(object);
      }),
    );
  });

  test("canonical output is sorted", () => {
    fc.assert(
      fc.property(foreignValue(syntax, { annotations }), (value) => {
        const object = fromHex(encode(value, syntax), { syntax, annotations });
        expect(toHex(object, { syntax, annotations, canonical: true })).toBe(encode(value, syntax, true));
      }),
    );
  });

  test("comparePreserves is the total order", () => {
    const value = foreignValue(syntax, { annotations });
    const similar = fc.array(value, { minLength: 4, maxLength: 8 });
    fc.assert(
      fc.property(similar, (values) => {
        // Which records stand for other objects depends on the environment, so none is involved.
        const objects = values.map((one) => fromHex(encode(one, syntax), { syntax, annotations }, bareEnv));
        const orders = (items, order) => items.flatMap((left) => items.map((right) => order(left, right)));
        expect(orders(objects, comparePreserves)).toEqual(orders(values, compare));
      }),
    );
  });
});

describe.each(FORMATS)("%s", (_, format) => {
  test("laws 1 and 3: every object comes back, also when strict", () => {
    fc.assert(
      fc.property(fc.oneof(anyObject, awkwardObject), (object) => {
        expect(comparable(roundTrip(object, format({ strict: true }), bareEnv))).toEqual(comparable(object));
      }),
    );
  });

  test("law 2: an address finds string and symbol keys, and the string wins", () => {
    fc.assert(
      fc.property(
        text,
        fc.subarray(["string", "symbol"], { minLength: 1 }),
        fc.boolean(),
        (name, kinds, flip) => {
          const order = flip ? kinds.toReversed() : kinds;
          const entries = order.flatMap((kind) => [
            [kind, name],
            ["string", kind],
          ]);
          const object = roundTrip(fromHex(encode(["dictionary", entries], "2018")), format(), new TestEnv());
          const address = SObject.EXPR(SObject.EXPR_SEL, SObject.NIL(), SObject.STRING_raw(name));
          expect(object.get(address).to_js()).toBe(kinds[0]);
          expect(Object.entries(object.to_js())).toEqual([[name, kinds[0]]]);
        },
      ),
    );
  });

  test("law 2: plain data comes back as plain data", () => {
    const data = fc.anything({ withSet: true, withMap: true, withBigInt: true, values: [text, fc.double()] });
    fc.assert(
      fc.property(data, (value) => {
        const object = SObject.from_js(value);
        expect(roundTrip(object, format(), new TestEnv()).to_js()).toEqual(object.to_js());
      }),
    );
  });

  test("law 4: strings stay data, and reading evaluates nothing", () => {
    const env = new TestEnv({ a: "5" });
    fc.assert(
      fc.property(text, text, (before, after) => {
        const content = `${before}$a\x1b\x02a\x1b\x03${after}`;
        const object = roundTrip(fromHex(encode(["string", content], "2018")), format(), env);
        expect(object.eval(env).to_js()).toBe(content);
      }),
    );
    expect(roundTrip(read("$a + 1"), format(), env)).toEqual(read("$a + 1"));
  });

  test("an app's class hooks run", () => {
    const env = new TestEnv();
    env.add_class(
      new (class extends ClassEnv {
        override pack = (object) => SObject.STRING_raw(object.to_string().toUpperCase(), "decimal");
        override unpack = (object) => SObject.STRING_raw(object.to_string().toLowerCase(), "decimal");
      })("decimal"),
    );
    expect(SObject.parse(read("{decimal}abc").pack(format(), env), format(), bareEnv)).toEqual(
      read("{decimal}ABC"),
    );
    expect(roundTrip(read("{decimal}abc"), format(), env)).toEqual(read("{decimal}abc"));
  });
});

describe("law 3, no silent loss", () => {
  const annotated = fromText("{a: [1 @x 2 @y 3]}", { annotations: true });

  test("2018 binary drops annotations with one warning, or refuses", () => {
    fc.assert(
      fc.property(foreignValue("2018"), (value) => {
        const inner = toText(fromHex(encode(value, "2018")));
        const object = fromText(`[@x ${inner} @y 1]`, { annotations: true });
        const env = new TestEnv();
        expect(toHex(object, {}, env)).toBe(`c2${encode(value, "2018")}11`);
        expect(env.messages.map(({ id }) => id)).toEqual(["plainer_form"]);
      }),
    );
    expect(refusal(() => toHex(annotated, { strict: true }))).toMatchObject({
      id: "plainer_form",
      address: ".a[1]",
    });
  });

  test("the other syntaxes keep them if asked to", () => {
    expect(toText(annotated, { annotations: true, strict: true })).toBe("{a: [1 @x 2 @y 3]}");
    expect(toText(annotated)).toBe("{a: [1 2 3]}");
    expect(toHex(annotated, { syntax: "2024" })).toBe("b7b30161b5b00101b00102b001038484");
  });

  test("2018 text moves a label's annotation to the record", () => {
    const object = fromText("<@a r 1>", { syntax: "2024", annotations: true });
    expect(toText(object, { annotations: true })).toBe("@a r(1)");
    expect(refusal(() => toText(object, { annotations: true, strict: true })).id).toBe("plainer_form");
  });
});
