import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { read, refusal, TestEnv } from "../support/objects.js";

const env = () => new TestEnv({ key: "b", one: "1", path: "nil.a" });
const get = (object, address, pure = false) => read(object).get(address, pure, env());

describe("5.1.1 operations", () => {
  test.each(rows`
    [a: 1, b: 2, a: 3] ⇒ .a ⇒ 3
    [1: int, 1.0: float, "1": string, {c}1: classed] ⇒ .1 ⇒ int
    [1: int, 1.0: float] ⇒ .(1.0) ⇒ float
    [1: int, {c}1: classed] ⇒ .{c}1 ⇒ classed
    [-0.0: zero] ⇒ .(0.0) ⇒ zero
    [(nan): found] ⇒ .(nan) ⇒ found
    [true: string, (true): bool] ⇒ .true ⇒ string
    [true: string, (true): bool] ⇒ .(true) ⇒ bool
    [[1, 2]: pair] ⇒ .[1, 2] ⇒ pair
    [b: 1, "$key": 2] ⇒ .b ⇒ 2
    [b: 1] ⇒ ."$key" ⇒ 1
    [b: 1] ⇒ .$key ⇒ 1
    [$key: 1] ⇒ .b ⇒ [$key: 1].b
    [$key: 1] ⇒ .(+$key) ⇒ 1
    [a: 1, 2, 3] ⇒ .(+nil) ⇒ 3
    {c}[a: {d}1] ⇒ .a ⇒ {d}1
    [a: 1] ⇒ .b.c ⇒ [a: 1].b.c
    text ⇒ .a ⇒ text.a
    [k: a, b, c] ⇒ [0] ⇒ a
    [a, b, c] ⇒ [-3] ⇒ a
    [a, b, c] ⇒ [-4] ⇒ nil
    [a, b, c] ⇒ [3] ⇒ nil
    [a, b, c] ⇒ [9223372036854775807] ⇒ nil
    [a, b, c] ⇒ [$one] ⇒ b
    [a, b, c] ⇒ [1.0] ⇒ [a, b, c][1.0]
    [a: 1] ⇒ [a] ⇒ [a: 1][a]
    "😀$(x)é" ⇒ [-2] ⇒ "$(x)"
    "😀\ex" ⇒ [1] ⇒ "\e"
    ab ⇒ [2] ⇒ nil
    a ? b : c ⇒ [2] ⇒ c
    f(1) ⇒ [1] ⇒ [1]
    -$a ⇒ [1] ⇒ nil
    %a:AQ==% ⇒ [0] ⇒ (%a:AQ==%)[0]
    {c}[a, k: b, c] ⇒ [1, 2] ⇒ [k: b]
    {c}"😀$(x)é" ⇒ [1, -1] ⇒ "$(x)é"
    1 + 2 ⇒ [0, 1] ⇒ (1 + 2)[0, 1]
    [a, b] ⇒ [0, x] ⇒ [a, b][0, x]
    [a, b] ⇒ [-9223372036854775808, 9223372036854775807] ⇒ [a, b]
    abc ⇒ [] ⇒ ""
    [a: [1]] ⇒ .a[] ⇒ []
  `)("%s at %s is %s", (object, address, expected) => {
    expect(get(object, address)).toEqual(read(expected));
  });

  test("a slice has the effective bounds of the formula", () => {
    const effective = { "-5": 0, "-4": 0, "-3": 1, "-2": 2, "-1": 3, 0: 0, 1: 1, 2: 2, 3: 3, 4: 3 };
    const items = ["a", "😀", "c"];
    for (const [lower, start] of Object.entries(effective)) {
      for (const [upper, end] of Object.entries(effective)) {
        const [address, expected] = [`[${lower}, ${upper}]`, items.slice(start, end)];
        expect(SObject.from_js(items).get(address).to_js()).toEqual(expected);
        expect(SObject.from_js(items.join("")).get(address).to_js()).toBe(expected.join(""));
      }
    }
  });

  test("the last key wins in a large dictionary too, however often it is asked", () => {
    const dictionary = read(`[${Array.from({ length: 100 }, (_, i) => `k${i % 50}: ${i}`).join(" ")}]`);
    for (let i = 0; i < 50; i++) expect(dictionary.get(`.k${i}`).to_int()).toBe(i + 50);
  });
});

describe("5.1.2 and 5.1.3 resolution", () => {
  test.each(rows`
    7 ⇒ 7
    a ⇒ a
    [nil, nil, nil] ⇒ [nil, nil, nil]
    [k: nil] ⇒ [k: nil]
    {c}nil ⇒ {c}nil
    +nil.a ⇒ nil.a
    +nil ⇒ nil
    $path ⇒ b
    $nope ⇒ $nope
    nil.i + nil.i ⇒ 1 + 1
    .(nil.a) ⇒ [x, y]
    .b[nil.i] ⇒ y
    .b[nil.i, -1] ⇒ [y]
    [k: 5].k ⇒ 5
    [x, y, z][nil.i] ⇒ y
    abc[1, 2] ⇒ b
    .none[0] ⇒ nil[0]
    .b[9].a ⇒ nil.a
    .b[0, 1, 2] ⇒ [x, y][0, 1, 2]
    .b[k: 0] ⇒ [x, y][k: 0]
    nil.quote(5) ⇒ 5
  `)("%s is %s", (address, expected) => {
    expect(get("[a: b, b: [x, y], i: 1, none: nil]", address)).toEqual(read(expected));
  });

  test("an address may be an object, and its text may start with white space", () => {
    for (const address of [read("nil.a[0]"), " \n.a [0]", "(NIL.a[0])"])
      expect(get("[a: [7]]", address)).toEqual(read("7"));
  });

  test("a method is called through its class", () => {
    expect(get("[at: {time}0]", ".at.split([tz: 0]).year")).toEqual(read("1970"));
  });

  test("a syntax error counts its column in the text that was given", () => {
    expect(refusal(() => get("[]", ".a.?")).column).toBe(4);
  });
});

describe("5.2 pure resolution", () => {
  test.each(rows`
    nil ⇒ [a: b, b: [x, nil], s: abc]
    .b[1] ⇒ nil
    .b[-2] ⇒ x
    .b[0, 1] ⇒ [x]
    .b[] ⇒ []
    .s[1] ⇒ b
    .$key[$one] ⇒ nil
    $path ⇒ b
    .b[2] ⇒ null
    .b[-3] ⇒ null
    .b[1].a ⇒ null
    .a.a ⇒ null
    .b[x] ⇒ null
    .b[0, 1, 2] ⇒ null
    .(nil.a) ⇒ null
    [k: 5].k ⇒ null
    +nil ⇒ null
    nil.quote(5) ⇒ null
  `)("%s is %s", (address, expected) => {
    expect(get("[a: b, b: [x, nil], s: abc]", address, true)).toEqual(
      expected === "null" ? null : read(expected),
    );
  });
});
