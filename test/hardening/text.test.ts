import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editText } from "../../src/config/index.js";
import { formatText } from "../../src/edit/text/formatText.js";
import { json } from "../../src/formats/json/index.js";
import { skill } from "../../src/formats/skill/index.js";
import { SObject } from "../../src/index.js";
import { text } from "../support/arbitraries.js";
import { refusal, TestEnv, utf8 } from "../support/objects.js";

// The native writers, Preserves and CommuniGate have this property among their own tests.

const entries = (source) => SObject.parse(source, SObject.CTX_ARRAY);
const string = (content, className = null) => SObject.STRING_raw(content, className);
const className = text.filter((name) => !["time", "decimal", "bigint"].includes(name));

describe("no string, key or class name changes the structure around it", () => {
  test("in JSON, as JSON.parse reads it", () => {
    fc.assert(
      fc.property(text, text, fc.boolean(), (key, value, pretty) => {
        const object = SObject.from_js([1, Object.fromEntries([[key, [value]]]), 2]);
        const marked = object.set_classname(`c${value}`);
        expect(JSON.parse(utf8(marked.pack(json({ pretty }), new TestEnv())))).toEqual(object.to_js());
      }),
    );
  });

  test.each(["v1", "tr13"])("in the fields of a SKilL file, layout %s", (layout) => {
    const format = skill({ layout, schema: "T { string s; map<string, string> m; i8 last; }" });
    fc.assert(
      fc.property(text, text, (key, value) => {
        const instance = { s: value, m: new Map([[key, value]]), last: 7 };
        const bytes = format.fromGraph({ t: [instance] }).pack(format);
        expect(format.toGraph(SObject.parse(bytes, format)).t).toMatchObject([instance]);
      }),
    );
  });

  test("in editText, and then in fmt", () => {
    const sources = [
      "a: 1 # one\nb: [c: 2] /* two */\n",
      "a = 'x', b = [c = \"y\"]",
      "a: 1\r\nb: [\r\n  c: 2,\r\n]",
    ];
    fc.assert(
      fc.property(fc.constantFrom(...sources), text, text, className, (source, key, content, name) => {
        const value = string(content, name);
        for (const address of [".a", `.b.${string(`k${key}`).to_text()}`]) {
          const edited = editText(source, address, value);
          expect(entries(edited)).toEqual(entries(source).set(address, value));
          expect(entries(formatText(edited))).toEqual(entries(edited));
        }
      }),
    );
  });
});

test("no control character of the input reaches a message or to_text", () => {
  const control = fc.constantFrom(..."\x01\x07\b\r\x1b\x7f\x9b\u202e\u2066");
  fc.assert(
    fc.property(text, control, (around, character) => {
      const hostile = around + character + around;
      const shown = [
        SObject.ARRAY([string(hostile)], [SObject.VREF_raw(hostile, hostile)]).to_text(),
        refusal(() => SObject.parse(`]${hostile}`)).message,
        refusal(() => SObject.parse(string(hostile, "d").to_text().replace("{d}", "{bigint}"))).message,
        refusal(() => SObject.ARRAY([string(hostile)], [string("x", hostile)]).pack(json({ strict: true })))
          .message,
      ];
      expect(shown.join("")).not.toContain(character);
    }),
  );
});
