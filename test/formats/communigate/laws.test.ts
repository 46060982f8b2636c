import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { communigate } from "../../../src/formats/communigate/index.js";
import { SObject } from "../../../src/index.js";
import { anyObject } from "../../support/arbitraries.js";
import { TestEnv, throughNative } from "../../support/objects.js";
import { attempt, driverOf } from "../driver.js";
import { awkwardText, dictionary, document, xmlText } from "./documents.js";

const { expectNoSilentLoss, parse, write } = driverOf(communigate);

const layouts = fc.record({
  pretty: fc.boolean(),
  eol: fc.constantFrom("\n", "\r\n", "\r"),
  strict: fc.constant(true),
});
const xml = (fields) => SObject.from_js(fields).set_classname("xml");

/** `anyObject` under the classes that this format gives a meaning, too. */
const objects = fc.oneof(
  anyObject,
  fc
    .tuple(anyObject, fc.constantFrom("ip", "xml", "timebound"))
    .map(([object, name]) => object.set_classname(name)),
  fc.integer({ min: -1e15, max: 1e15 }).map((milliseconds) => SObject.INT(milliseconds, "time")),
  fc
    .dictionary(
      awkwardText,
      fc.oneof(
        anyObject,
        document.map(({ object }) => object),
      ),
      { maxKeys: 3 },
    )
    .map(SObject.from_js),
);

describe("law 1: nothing is lost on the way through", () => {
  test("every spelling of a value reads as that value", () => {
    fc.assert(fc.property(document, ({ text, object }) => void expect(parse(text)).toEqual(object)));
  });

  test("a document is the same after native text, native binary and writing in any layout", () => {
    fc.assert(
      fc.property(document, layouts, ({ text, object }, options) => {
        expect(parse(write(throughNative(parse(text)), options))).toEqual(object);
      }),
    );
  });

  test("whatever is written from an object is written the same after reading it", () => {
    fc.assert(
      fc.property(objects, (object) => {
        const text = attempt(() => write(object));
        fc.pre(typeof text === "string");
        expect(write(throughNative(parse(text)), { strict: true })).toBe(text);
      }),
    );
  });
});

describe("law 2: addresses just work", () => {
  test("each entry is found by its key, in the object and in plain data", () => {
    fc.assert(
      fc.property(dictionary, ({ text, entries }) => {
        const outer = parse(`{prefs=${text};}`);
        expect(Object.keys(outer.to_js().prefs).sort()).toEqual(entries.map(([key]) => key).sort());
        for (const [key, value] of entries) {
          expect(
            outer.get(
              `.prefs.${SObject.STRING_raw(key)
                .to_text()
                .replace(/^[^"'].*/, '"$&"')}`,
              true,
            ),
          ).toEqual(value);
          expect(outer.to_js().prefs[key]).toEqual(value.to_js());
        }
      }),
    );
  });

  test("an address that finds a string before writing finds it after reading, also under a symbol", () => {
    fc.assert(
      fc.property(awkwardText, fc.constantFrom(null, "symbol"), (value, className) => {
        const prefs = SObject.ARRAY([SObject.STRING_raw("editor", className)], [SObject.STRING_raw(value)]);
        expect(
          parse(write(SObject.from_js({ prefs })))
            .get(".prefs.editor")
            .to_js(),
        ).toBe(value);
      }),
    );
  });
});

describe("law 3: no silent loss", () => {
  test("an object comes back the same, or there is a warning or a refusal with an address", () => {
    expectNoSilentLoss(objects);
  });
});

describe("law 4: data stays data", () => {
  test("reading and then evaluating a document looks up nothing and changes nothing", () => {
    fc.assert(
      fc.property(document, ({ text, object }) => {
        const env = new TestEnv();
        env.vref = () => expect.unreachable();
        expect(parse(text, env).eval(env)).toEqual(object);
      }),
    );
  });

  test("text that looks like another type or like a reference stays a string", () => {
    fc.assert(
      fc.property(awkwardText, (string) => {
        expect(parse(write(SObject.STRING_raw(string)))).toEqual(SObject.STRING_raw(string));
      }),
    );
  });
});

describe("no text changes the structure around it", () => {
  test("as a string or a key", () => {
    fc.assert(
      fc.property(awkwardText, awkwardText, layouts, (key, value, options) => {
        const object = SObject.from_js([value, value, { [key]: value, [`${key}2`]: [key] }, "end"]);
        expect(parse(write(object, options))).toEqual(object);
      }),
    );
  });

  test("as XML text, an attribute's value or a URI", () => {
    fc.assert(
      fc.property(xmlText, (string) => {
        const fields = {
          name: "a",
          attributes: { b: string },
          namespaces: { "": string },
          body: [`${string}.`],
        };
        expect(parse(write(SObject.from_js([xml(fields), "end"]))).to_js()).toEqual([fields, "end"]);
      }),
    );
  });

  test("as an XML name, which is refused unless it reads back", () => {
    const names = fc.oneof(
      awkwardText,
      fc.constantFrom("xmlns", "xmlns:p", "xml", "xml:lang", "p:a", "a b='c'", "a/><b", "a\n", "!--", "?a"),
    );
    const places = [
      (name) => ({ name }),
      (name) => ({ attributes: { [name]: "v" } }),
      (name) => ({ namespaces: { [name]: "v" } }),
    ];
    fc.assert(
      fc.property(names, fc.constantFrom(...places), (name, place) => {
        const fields = { name: "a", attributes: {}, namespaces: {}, body: [], ...place(name) };
        const object = SObject.from_js([xml(fields), "end"]);
        const text = attempt(() => write(object));
        if (typeof text === "string") expect(parse(text)).toEqual(object);
        else expect(text).toMatchObject({ id: "not_writable", address: expect.stringMatching(/^\[0\]/) });
      }),
    );
  });

  test("nor breaks the single line of the protocol", () => {
    fc.assert(fc.property(document, ({ object }) => void expect(write(object)).not.toMatch(/[\0-\x1f]/)));
  });
});
