import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { bareEnv, fingerprint, hex, read, refusal, unhex } from "../support/objects.js";

const parse = (bytes) => SObject.parse(unhex(bytes), SObject.CTX_GENERAL, bareEnv);

describe("the writer picks the shortest exact form", () => {
  test.each(rows`
    -128 ⇒ 89 80
    32767 ⇒ 8a 7fff
    -32768 ⇒ 8a 8000
    -32769 ⇒ 8b ffff7fff
    2147483647 ⇒ 8b 7fffffff
    -2147483648 ⇒ 8b 80000000
    -2147483649 ⇒ 8c ffffffff7fffffff
    -9007199254740991 ⇒ 8c ffe0000000000001
    9223372036854775807 ⇒ 8c 7fffffffffffffff
    12.7 ⇒ 91 7f
    -12.9 ⇒ 92 faf6
    0.01 ⇒ 92 0001
    327.67 ⇒ 92 7fff
    -327.68 ⇒ 92 8000
    328.0 ⇒ 93 43a40000
    inf ⇒ 93 7f800000
    16777217.0 ⇒ 94 4170000010000000
    0.30000000000000004 ⇒ 94 3fd3333333333334
    {é}true ⇒ c2 c3a9 00
    {c}"" ⇒ d8 6300
    {c}%1:AQ==% ⇒ e1 6300 8901 01 01
    {c}$a ⇒ f9 6300 01 61
    $<<>> ⇒ b8
    [{c}(nil): 1] ⇒ a9 01 c06300 8901
    "$<<a$b>>" ⇒ 99 0a 1b02 61 1b02 62 1b03 1b03
    0 * 0 ⇒ b0 09 88 88
    0 / 0 ⇒ b0 0d 88 88
    0 < 0 ⇒ b0 15 88 88
    0 <= 0 ⇒ b0 19 88 88
    0 <= 0 +- 0 ⇒ b0 1a 88 88 88
    0 > 0 ⇒ b0 1d 88 88
    0 > 0 +- 0 ⇒ b0 1e 88 88 88
    0 >= 0 ⇒ b0 21 88 88
    0 >= 0 +- 0 ⇒ b0 22 88 88 88
    0 == 0 +- 0 ⇒ b0 26 88 88 88
    0 != 0 ⇒ b0 29 88 88
    0 && 0 ⇒ b0 2d 88 88
    nil[nil] ⇒ b0 41 80 80
    nil[{c}0] ⇒ b0 41 80 c86300
    nil[{c}[]] ⇒ b0 41 80 a9 01 80 e86300
    nil[0: 0] ⇒ b0 41 80 a9 01 88 88
    nil[0, 0] ⇒ b0 41 80 a9 02 8088 8088
  `)("%s is %s", (text, bytes) => {
    expect(fingerprint(read(text))).toBe(hex(unhex(bytes)));
    expect(parse(bytes)).toEqual(read(text));
  });

  test.each([
    [255, 1, "ff"],
    [256, 2, "0100"],
    [65535, 2, "ffff"],
    [65536, 3, "00010000"],
  ])("for a length of %i", (length, size, field) => {
    const text = "é".repeat(length >> 1) + "a".repeat(length & 1);
    const heads = [
      [SObject.STRING_raw(text), `${(0x98 + size).toString(16)}${field}c3a9`],
      [SObject.VREF_raw(text, "c"), `${(0xf8 + size).toString(16)}6300${field}c3a9`],
      [SObject.BINARY(null, new Uint8Array(length)), `a${size}80${field}00`],
      [SObject.from_js(new Array(length).fill(0)), `${(0xa8 + size).toString(16)}${field}8088`],
    ];
    for (const [object, head] of heads) {
      const bytes = fingerprint(object);
      expect(bytes.slice(0, head.length)).toBe(head);
      expect(parse(bytes).equals(object)).toBe(true);
    }
  });
});

test.each(rows`
  89 00 ⇒ 0
  8b ffffffff ⇒ -1
  8c ffffffffffffffff ⇒ -1
  91 00 ⇒ 0.0
  93 3f800000 ⇒ 1.0
  94 4000000000000000 ⇒ 2.0
  94 fff8000000000001 ⇒ nan
  99 00 ⇒ ""
  bb 00000001 61 ⇒ $a
  a4 80 0000000000000001 01 ⇒ %(nil):AQ==%
  ac 0000000000000001 80 88 ⇒ [0]
  c9 00 01 ⇒ 1
  a9 01 c000 88 ⇒ [0]
  99 07 1b02 61 1b02 62 63 ⇒ "$<<a$bc>>"
  99 03 efbbbf ⇒ "\ufeff"
`)("the reader takes %s as %s", (bytes, text) => expect(parse(bytes)).toEqual(read(text)));

test.each(rows`
  a9 01 80 08 ⇒ bad_binary ⇒ 3
  84 ⇒ bad_binary ⇒ 0
  8e ⇒ bad_binary ⇒ 0
  95 ⇒ bad_binary ⇒ 0
  9f ⇒ bad_binary ⇒ 0
  b0 81 88 88 ⇒ bad_binary ⇒ 1
  b0 03 88 88 88 88 ⇒ bad_binary ⇒ 1
  b0 35 88 88 ⇒ bad_binary ⇒ 1
  88 0a ⇒ bad_binary ⇒ 1
  99 01 00 ⇒ bad_binary ⇒ 0
  99 02 1b03 ⇒ bad_binary ⇒ 0
  99 02 1b61 ⇒ bad_binary ⇒ 0
  99 01 1b ⇒ bad_binary ⇒ 0
  99 01 ff ⇒ bad_encoding ⇒ 2
  c0 ff 00 ⇒ bad_encoding ⇒ 1
  ab 00ffffff 80 ⇒ truncated ⇒ 5
`)("%s is %s at byte %s", (bytes, id, offset) => {
  expect(refusal(() => parse(bytes))).toMatchObject({ id, offset: Number(offset) });
});

test("every beginning of a serialization is truncated", () => {
  const bytes = fingerprint(read('{c}[k: %1:AQI=%, ($f(1e-3, "é$x") ? 70000 : .125)]'));
  for (let end = 2; end < bytes.length; end += 2)
    expect(refusal(() => parse(bytes.slice(0, end))).id).toBe("truncated");
});

test("a view into a larger buffer is read alone, whatever the context", () => {
  const view = unhex("ff 8a 0102 ff").subarray(1, 4);
  expect(SObject.parse(view, SObject.CTX_ARRAY)).toEqual(SObject.INT(258));
});

test("a short string beyond ASCII is whole wherever the buffer has to grow", () => {
  const data = Array.from({ length: 400_000 }, (_, i) => `${"a".repeat(i % 7)}é€€€€€€`);
  expect(SObject.parse(SObject.from_js(data).pack(SObject.SER_BINARY)).to_js().join()).toBe(data.join());
});
