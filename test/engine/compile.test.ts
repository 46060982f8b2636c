import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { read } from "../support/objects.js";

test.each([
  ['$a + ${b.c[0]} + "$d $a"', ["a", "b", "d"]],
  ["$l.filter($it > $min).map(${it.n})", ["l", "min"]],
  ["$it + ${d.$k} + [$x: 1]", ["it", "d", "k", "x"]],
  ["nil.quote($a)", []],
])("%s reads %j", (source, names) => {
  expect(compile(source).variables).toEqual(names);
});

describe("partial", () => {
  const known = { n: 2, s: "$x", user: { name: "Ada", pin: 1234 }, l: [1, 2], off: false };

  test.each([
    ["$n * 3 + $x", "6 + $x"],
    ["$n * 3", "6"],
    ["$off && $x", "false"],
    ["$off ? $x : $y + $n", "$y + 2"],
    ['"$s ${user.name} $x"', '"\\$x Ada $x"'],
    ["$l.map($it * $n + $x)", "[1, 2].map($it * 2 + $x)"],
    ["$x.filter($it > $l.sum())", "$x.filter($it > 3)"],
    ["default($user.nick, $x)", "default({dict}[].nick, $x)"],
    ['"${l[$i]}!"', '"" + string([1, 2][$i]) + "!"'],
    ["has($off ? 1 : $x)", "has((nil, $x))"],
    ["now() + $n", "now() + 2"],
  ])("%s leaves %s", (source, remaining) => {
    expect(compile(source).partial(known)).toEqual(read(remaining));
  });
});
