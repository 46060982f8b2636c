import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as platform from "../../src/model/text/utf8.js";

vi.resetModules();
vi.stubGlobal("TextEncoder", undefined).stubGlobal("TextDecoder", undefined);
const without = await import("../../src/model/text/utf8.js");
vi.unstubAllGlobals();

test("without TextEncoder, text gives the same bytes", () => {
  expect(without).not.toBe(platform);
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.constantFrom("%", "a", "\n", "\ud800"),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const expected = platform.encodeUtf8(text);
      const target = new Uint8Array(2 + text.length * 3);
      expect(without.encodeUtf8(text)).toEqual(expected);
      expect(target.subarray(2, without.encodeUtf8Into(text, target, 2))).toEqual(expected);
    }),
  );
});

test.each([
  ["25343100efbbbff09f9880", "%41\0\ufeff😀"],
  ["efbbbf", "\ufeff"],
  ["c080", undefined],
  ["eda0bd", undefined],
  ["f4908080", undefined],
  ["e282", undefined],
  ["80", undefined],
])("with and without TextDecoder, %s gives %j", (hex, text) => {
  const bytes = Buffer.from(hex, "hex");
  expect([without.tryDecodeUtf8(bytes), platform.tryDecodeUtf8(bytes)]).toEqual([text, text]);
});
