import { expect, test } from "vitest";
import { refusal } from "../../support/objects.js";
import { fromHex, fromText, toHex, toText } from "./support.js";

const validate = true;
const each = (label, strings) => strings.map((string) => `${label}(${JSON.stringify(string)})`);

test.each([
  ..."i8(-128) i8(127) u16(65535) u64(18446744073709551615) i64(-9223372036854775808)".split(" "),
  ..."null() undefined() tuple() tuple(1) i7(1000)".split(" "),
  'mime(text/plain #"")',
  'unicode-normalization(nfd "e\u0301")',
  ...each("rfc3339", [
    "2020-02-29",
    "23:59:60.5",
    "12:00:00+01:00",
    "0000-01-01t00:00:00z",
    "2020-01-01T00:00:00Z",
  ]),
  ...each("iri", ["", "../é?a=%20#f", "http://u:p@[::1]:80/a", "urn:a:b", "//[v1.x]", "?\ue000"]),
])("%s is valid", (text) => {
  expect(toText(fromText(text, { validate }), { validate })).toBe(text);
});

test.each([
  ..."i8(128) u8(-1) u64(18446744073709551616) i16(1.0) i32() null(1) undefined(1)".split(" "),
  'mime("text/plain" #"")',
  'unicode-normalization(nfc "e\u0301")',
  'unicode-normalization(other "e")',
  ...each("rfc3339", [
    "2021-02-29",
    "2020-13-01",
    "24:00:00",
    "2020-01-01T00:00:00",
    "2020-01-01 00:00:00Z",
    "1",
  ]),
  ...each("iri", ["a b", "%zz", "1:a", ":a", "http://a:b", "http://[1]/", "a#b#c", "/\ue000", "/[a]"]),
])("%s is invalid, which matters only on request", (text) => {
  const object = fromText(`{a: [${text}]}`);
  const id = "invalid_record";
  expect(refusal(() => fromText(`[${text}]`, { validate }))).toMatchObject({ id, column: 2 });
  expect(refusal(() => fromHex(toHex(object), { validate }))).toMatchObject({ id, offset: 4 });
  expect(refusal(() => toHex(object, { validate }))).toMatchObject({ id, address: ".a[0]" });
});

test("annotations play no part", () => {
  const options = { syntax: "2024", annotations: true, validate };
  expect(toText(fromText("<u8 @a 1>", options), options)).toBe("<u8 @a 1>");
  expect(refusal(() => fromText("<@a u8 256>", options)).id).toBe("invalid_record");
});
