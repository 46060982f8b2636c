import { describe, expect, test, vi } from "vitest";
import { SObject } from "../../src/index.js";
import { expectEvaluation, rows } from "../support/examples.js";
import { read, TestEnv } from "../support/objects.js";

const VARIABLES = {
  a: "5",
  s: "x",
  l: "[10, 20, 30]",
  lazy: "[($a + 1)]",
  alias: "$a",
  text: '"<$a>"',
  ping: "$pong + 1",
  pong: "$ping + 1",
};
const check = (source, expected) => expectEvaluation(source, expected, VARIABLES);

describe("B truth", () => {
  test.each(["nil", "false", "0", "0.0", "-0.0", '""', "%id:%", "[]", "{c}0"])("%s is false", (text) => {
    check(`!(${text})`, "true");
    check(`(${text}) ? 1 : 2`, "2");
  });
  test.each(["true", "-1", "0.5", "nan", '"0"', '"false"', "%(nil):AA==%", "[nil]", '"$nope"'])(
    "%s is true",
    (text) => {
      check(`!(${text})`, "false");
      check(`(${text}) ? 1 : 2`, "1");
    },
  );
});

test.each(rows`
  + true ⇒ 1
  - false ⇒ 0
  - 0 ⇒ 0
  - 0.0 ⇒ -0.0
  - 2.5 ⇒ -2.5
  - -9223372036854775808 ⇒ -9223372036854775808
  - a ⇒ same
  - [1] ⇒ same
  - nil ⇒ same
  !(a * 2) ⇒ same
  1.5 + 1.5 ⇒ 3.0
  1 - 1.0 ⇒ 0.0
  0 * -1 ⇒ 0
  0.0 * -1 ⇒ -0.0
  -1 / 2 ⇒ 0
  -4 % 2 ⇒ 0
  7 / -2 ⇒ -3
  7 % -2 ⇒ 1
  7 / 2.0 ⇒ 3.5
  -7.5 % 2 ⇒ -1.5
  -1 / 0 ⇒ -inf
  0 / 0 ⇒ nan
  1.5 % 0.0 ⇒ nan
  1e308 * 10 ⇒ inf
  -9223372036854775808 / -1 ⇒ -9223372036854775808
  -9223372036854775808 - 1 ⇒ 9223372036854775807
  9007199254740993 - 9007199254740992 ⇒ 1
  {m}2 * {m}3 ⇒ 6
  - {m}2 ⇒ -2
  {m}({n}2 * 3) ⇒ {m}6
  {m}(a * $a) ⇒ {m}(a * 5)
  a + "$s" ⇒ ax
  "$nope" + a ⇒ "$<<nope>>a"
  a + 1 ⇒ same
  a - b ⇒ same
  nil + 1 ⇒ same
  [2, key: a] - 1 ⇒ [1, key: (a - 1)]
  1 + [key: 2, a] ⇒ [key: 3, (1 + a)]
  [key1: 1, 2, a, b] - [key2: 3, c, 4, d] ⇒ [key1: -2, (2 - c), (a - 4), (b - d)]
  [[1, 2], 3] * 2 ⇒ [[2, 4], 6]
  12 / [k: 4, 0] ⇒ [k: 3, inf]
  [7, 8] % [k: 4, 5] ⇒ [3, 3]
  [$a, ($a + 1)] + 1 ⇒ [6, 7]
  [] + 1 ⇒ []
  [[1], [2]] + [[1, 2], 3] ⇒ [([1] + [1, 2]), [5]]
  [{time}0, 0] + 1 ⇒ [{time}1000, 1]
  a ~ b ⇒ ab
  [k: 1] ~ [k: 2] ⇒ [k: 1, k: 2]
  [1] ~ nil ⇒ [1]
  nil ~ {c}a ⇒ {c}a
  nil ~ nil ⇒ nil
  a ~ 1 ⇒ same
  [1] ~ 2 ⇒ same
  1 && a ⇒ true
  1 && [] ⇒ false
  nil || 0 ⇒ false
  true || $nope ⇒ same
  $nope && $a ⇒ $nope && 5
  false && $ping ⇒ error reference_cycle
`)("B.1 %s gives %s", check);

test.each(rows`
  2 > 1.5 ⇒ true
  2 >= 2.0 ⇒ true
  2 < 2 ⇒ false
  9223372036854775807 < 9223372036854775808.0 ⇒ true
  nan < 1 ⇒ false
  nan >= 1 ⇒ false
  B < a ⇒ true
  a < ab ⇒ true
  "10" < "9" ⇒ true
  false < true ⇒ same
  nil <= nil ⇒ same
  [1, [a]] < [2, [b]] ⇒ true
  [1, 2] <= [1, 1] ⇒ false
  [] > [] ⇒ true
  [1] < [1, 2] ⇒ same
  [k: 1] < [k: 2] ⇒ same
  [2, 1] < [1, a] ⇒ same
  nan == nan ⇒ true
  0.0 == -0.0 ⇒ true
  1 != 1.0 ⇒ true
  nil == false ⇒ false
  {c}1 == 1 ⇒ false
  "$s" == x ⇒ true
  ["$s"] == [x] ⇒ true
  [a: 1, b: 2] == [b: 2, a: 1] ⇒ false
  %a:AQ==% == %b:AQ==% ⇒ false
  $nope == $nope ⇒ true
  $nope == 1 ⇒ false
  1 == 2 +- 1 ⇒ true
  2.5 == 1 +- 1 ⇒ false
  2.5 != 1 +- 1 ⇒ true
  2 < 2 +- 0 ⇒ true
  4 <= 2 +- 1 ⇒ false
  1 > 2 +- 1 ⇒ true
  0 >= 2 +- 1 ⇒ false
  9007199254740993 == 9007199254740992 +- 0 ⇒ false
  inf == inf +- 1 ⇒ true
  [1, 2] == [2, 3] +- 1 ⇒ true
  [1, 2] != [1, 4] +- 1 ⇒ true
  a == a +- 1 ⇒ same
  1 == 1 +- a ⇒ same
  1 == 6 +- $a ⇒ true
`)("B.1.20 and B.1.21 %s gives %s", check);

test.each(rows`
  0 ? $ping : $a ⇒ 5
  {c}($a * a ? $a : $a) ⇒ {c}(5 * a ? $a : $a)
  {c}(1 ? $a : 0) ⇒ {c}5
  $nope, $a ⇒ 5
  $ping, 1 ⇒ error reference_cycle
  [x: 1].$s ⇒ 1
  [2: b].(1 + 1) ⇒ b
  [k: $a].k ⇒ $a
  $lazy[0] ⇒ $a + 1
  $a.k ⇒ (5).k
  $nope.$s ⇒ $nope.x
  $l[$a - 4, $a] ⇒ [20, 30]
  $l[$s] ⇒ [10, 20, 30][x]
  $a[0] ⇒ (5)[0]
  [1][k: 0] ⇒ same
  [1][0, 1, 2] ⇒ same
  f($a) ⇒ same
  nil.quote($a) ⇒ $a
  nil.quote(object: $a) ⇒ $a
  nil.("qu" + ote)(1) ⇒ 1
  {c}(nil.quote(1)) ⇒ {c}1
  ({unknown}1).quote(2) ⇒ 2
  nil.quote() ⇒ same
  nil.quote(1, 2) ⇒ same
  nil.quote(other: 1) ⇒ same
  nil.1(2) ⇒ same
  {c}(nil.nosuch($a)) ⇒ same
`)("B.2 and C.1 %s gives %s", check);

test.each([
  ["$text", '"<5>"'],
  ["$alias", "$a"],
  ["$lazy", "[($a + 1)]"],
  ['{c}"$a"', '{c}"5"'],
  ['"$l"', '"102030"'],
  ["${a}", "5"],
  ["${l[-1]}", "30"],
  ["${l[7]}", "same"],
  ["${nope.a}", "same"],
  ["$(a)", "same"],
  ["$<<$nope>>", "same"],
])("D.3.4 %s gives %s", check);

test("each operand is evaluated once, from left to right, without a shortcut", () => {
  const env = new TestEnv({ a: "0", b: "[1, 2]", c: "3" });
  const vref = vi.spyOn(env, "vref");
  read("($a && $b + $c, $d * $e), $f < $g +- $h").eval(env);
  expect(vref.mock.calls.join("")).toBe("abcdefgh");
});

test("a cycle is named in its message", () => {
  const env = new TestEnv(VARIABLES);
  expect(SObject.VREF_raw("ping").eval(env)).toBeNull();
  expect(env.messages[0].text).toMatch(/ping.*pong.*ping/);
});
