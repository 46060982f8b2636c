import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { expectEvaluation, rows } from "../support/examples.js";
import { read, refusal, TestEnv } from "../support/objects.js";

const check = (source, expected) => expectEvaluation(source, expected, { two: "2" });

describe("decimal", () => {
  test.each(rows`
    {decimal}"1.500" ⇒ {decimal}"1.5"
    {decimal}"+01e2" ⇒ {decimal}"100"
    {decimal}"-0.0" ⇒ {decimal}"0"
    {decimal}0.1 ⇒ {decimal}"0.1"
    {decimal}"1.0000000000000000000000000000000005" ⇒ {decimal}"1"
    {decimal}"1.0000000000000000000000000000000015" ⇒ {decimal}"1.000000000000000000000000000000002"
    {decimal}"2" / 3 ⇒ {decimal}"0.6666666666666666666666666666666667"
    1 / {decimal}"8" ⇒ {decimal}"0.125"
    {decimal}"0.2" + 0.1 ⇒ {decimal}"0.3"
    0.3 - {decimal}"0.1" ⇒ {decimal}"0.2"
    {decimal}"0.5" + 9223372036854775807 ⇒ {decimal}"9223372036854775807.5"
    {bigint}"18446744073709551616" * {decimal}"0.5" ⇒ {decimal}"9223372036854775808"
    {decimal}"-7.5" % 2 ⇒ {decimal}"-1.5"
    -{decimal}"1.5" ⇒ {decimal}"-1.5"
    [1, k: 2] * {decimal}"0.1" ⇒ [{decimal}"0.1", k: {decimal}"0.2"]
    {decimal}"0.1" * [1, 2] ⇒ [{decimal}"0.1", {decimal}"0.2"]
    {decimal}($two * 0.25) ⇒ {decimal}"0.5"
    {decimal}"2" == 2 ⇒ true
    0.1 == {decimal}"0.1" ⇒ true
    2 != {decimal}"2.0" ⇒ false
    {decimal}"-10" < -9 ⇒ true
    {decimal}"1.1" == 1 +- 0.1 ⇒ true
    {decimal}"1" == nil ⇒ false
    {decimal}"1" == "1" ⇒ false
    {decimal}"1" + a ⇒ same
    {decimal}"1" < a ⇒ same
    {decimal}"1" + $nope ⇒ same
    {decimal}"2.5".round(0) ⇒ {decimal}"2"
    {decimal}"-3.5".round(0) ⇒ {decimal}"-4"
    {decimal}"1.999".round($two) ⇒ {decimal}"2"
    {decimal}"-0.001".round(2) ⇒ {decimal}"0"
    {decimal}"1.5".round(a) ⇒ same
    {decimal}"1" / 0 ⇒ error division_by_zero
    1 % {decimal}"0" ⇒ error division_by_zero
    {decimal}("1" + x) ⇒ error bad_decimal
    {decimal}"1" + inf ⇒ error bad_decimal
  `)("%s gives %s", check);

  test.each(["", "abc", "1,5", " 1", "0x10", "1_000", "NaN", "Infinity", "1e"])(
    "%j is no decimal",
    (text) => {
      expect(refusal(() => SObject.parse(`{decimal}"${text}"`)).id).toBe("bad_decimal");
    },
  );

  test("the app's settings of decimal.js change nothing", () => {
    Decimal.set({ precision: 2, rounding: Decimal.ROUND_UP });
    try {
      check('{decimal}"1.001" * 3', '{decimal}"3.003"');
      expect(SObject.from_js(new Decimal("1.2345")).to_js().toFixed()).toBe("1.2345");
    } finally {
      Decimal.set({ defaults: true });
    }
  });
});

describe("bigint", () => {
  test.each(rows`
    {bigint}"+007" ⇒ {bigint}"7"
    {bigint}5 ⇒ {bigint}"5"
    9223372036854775807 + {bigint}"1" ⇒ {bigint}"9223372036854775808"
    {bigint}"4294967296" * 4294967296 ⇒ {bigint}"18446744073709551616"
    -{bigint}"-9223372036854775808" ⇒ {bigint}"9223372036854775808"
    {bigint}"1" - 2 ⇒ {bigint}"-1"
    {bigint}"-7" / 2 ⇒ {bigint}"-3"
    {bigint}"-7" % 2 ⇒ {bigint}"-1"
    {bigint}"1" / 0 ⇒ inf
    {bigint}"1" % 0 ⇒ nan
    {bigint}"1" + 0.5 ⇒ 1.5
    {bigint}"2" * [1, 2] ⇒ [{bigint}"2", {bigint}"4"]
    {bigint}"5" == 5 ⇒ true
    {bigint}"5" == 5.0 ⇒ false
    {bigint}"18446744073709551617" > 18446744073709551616.0 ⇒ true
    {bigint}"18446744073709551617" == {bigint}"18446744073709551616" +- 0 ⇒ false
    !{bigint}"0" ⇒ true
    {bigint}"0" ? a : b ⇒ b
    1 && {bigint}"0" ⇒ false
    {bigint}"1" + a ⇒ same
  `)("%s gives %s", check);

  test.each(["", "1.5", "1e3", "0x10", " 1", "-"])("%j is no bigint", (text) => {
    expect(refusal(() => SObject.parse(`{bigint}"${text}"`)).id).toBe("bad_bigint");
  });
});

test.each(["bigint", "decimal"])("a %s has at most limits.digits digits", (name) => {
  const env = new TestEnv();
  env.limits.digits = 5;
  expect(read(`{${name}}"9999" * 10`, env).eval()).toEqual(read(`{${name}}"99990"`));
  expect(read(`{${name}}"9999" * 100`, env).eval()).toBeNull();
  expect(env.messages).toMatchObject([{ id: "limit_exceeded", args: { limit: "digits" } }]);
  expect(refusal(() => read(`{${name}}"123456"`, env)).args.limit).toBe("digits");
});
