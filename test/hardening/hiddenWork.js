import { Env, evaluate, SObject } from "simple-objects";
import { parseConfig } from "simple-objects/config";
import { evalOrThrow, mapValues, range, read, ruleEntries, strictEntries } from "./entries.js";

const MILLION = 1_000_000;
const LIST = range(300);
const DIGITS = "9".repeat(9999);

// The loops below take far fewer steps than this, unless the work in their bodies is charged for.
Env.get_default().limits.steps = MILLION;

const repeated = (body) => `$l.any($l.any((${body}, false)))`;
const loop = (body, variables) => ruleEntries(repeated(body), { l: LIST, ...variables });
const strictLoop = (body, variables) => strictEntries(repeated(body), { l: LIST, ...variables });

/** Work that a single operation hides. Each name ends in the outcomes that are allowed. */
export const CASES = {
  "searching for a long near miss: done": () =>
    mapValues(
      { contains: "contains($s, $t)", split: "split($s, $t)", replace: "replace($s, $t, x)" },
      (rule) => {
        const half = "a".repeat(MILLION / 4);
        return () => evaluate(rule, { s: "a".repeat(MILLION), t: `${half}b${half}` });
      },
    ),
  "searching for a short near miss: steps": () =>
    loop("contains($s, $t)", { s: "a".repeat(MILLION), t: "aaaaab" }),
  "indexing one long string: done": () =>
    strictLoop("$s[$it] == $s[length($s) - 1]", { s: "😀".repeat(1e5) }),
  "indexing several long strings: steps": () =>
    strictLoop("$texts.any(!has($it[0]) || ${it[1]} == x)", { texts: range(6, (i) => "😀".repeat(1e5) + i) }),
  "indexing long strings that differ at the end: done": () =>
    strictEntries("$l.any(($s + $it)[0] == $s)", {
      s: "a".repeat(17_000),
      l: range(400, (i) => `${1000 + i}`),
    }),
  "indexing long strings that differ at the start: done": () =>
    strictEntries("$l.any(($it + $s)[0] == $s)", {
      s: "a".repeat(17_000),
      l: range(400, (i) => `${1000 + i}`),
    }),
  "measuring several long strings: steps": () =>
    loop("$texts.any(length($it) == 0)", { texts: range(6, (i) => "😀".repeat(1e5) + i) }),
  "ordering long strings: steps": () =>
    loop("$s < $t", { s: `${"é".repeat(1e5)}a`, t: `${"é".repeat(1e5)}b` }),
  "looking up an int key: done": () => loop(`has([${range(20_000, (i) => `${i}: 1`)}].(-1))`),
  "looking up an array key: steps": () => loop(`has([${range(20_000, (i) => `${i}: 1`)}].([1]))`),
  "looking up a long key: steps resultChars": () =>
    loop(`has([${range(200, (i) => `${"k".repeat(17_000)}${i + 100}: 1`)}].$s)`, {
      s: `${"k".repeat(17_000)}999`,
    }),
  "the keys of a map without any: steps resultElements": () => loop(`length({map}[${range(1e5)}])`),
  "arguments of a computed method: steps": () =>
    strictLoop(`(1).("ma" + "x")(${range(200, () => `(1${" + 1".repeat(200)})`)})`),
  "casting to a bigint: steps": () => loop("{bigint}($s)", { s: DIGITS }),
  "casting to a decimal: steps": () => loop("{decimal}($s)", { s: DIGITS }),
  "mixing a decimal with a bigint: steps": () => loop(`{decimal}"1" < {bigint}"${DIGITS}"`),
  "spelling out an exponent: steps": () => loop('int({decimal}"1e9999")'),
  "multiplying bigints: steps": () =>
    loop(`{bigint}"${DIGITS.slice(5000)}" * {bigint}"${DIGITS.slice(5000)}"`),
  "rounding decimals: steps": () =>
    loop('(floor({decimal}"1.5"), {decimal}"1.25".round(1), {decimal}"1.5".abs())'),
  "dividing decimals: steps": () => loop('{decimal}"1" / {decimal}"7.123456789012345678901234567"'),
  "powers of decimals: steps": () => loop('pow({decimal}"1.1", {decimal}"0.37")'),
  "powers of ints: steps": () => loop("pow(1, 9223372036854775807)"),
  "reading times: steps": () => loop("{time}($s) < {time}5", { s: "2020-01-02T03:04:05Z" }),
  "writing times: steps resultChars": () => loop("string({time}5)"),
  "adding to times: steps": () => loop('{time}5 + "1h 30m 15s 250ms"'),
  "spelling a quoted template: steps resultChars": () =>
    strictLoop(`string(nil.quote("${"$a ".repeat(1e4)}"))`),
  "indexing a quoted template: steps resultElements": () =>
    strictLoop(`nil.quote("$a ${"x".repeat(1e5)}")[0, -1]`),
  "a long path in eval: steps": () => loop(`has(\${s${".k".repeat(900)}})`, { s: {} }),
  "a repeated class name: resultChars": () => ({
    eval: () => evalOrThrow(read(`$l.map($l.map({${"c".repeat(1e5)}}1))`), { l: SObject.from_js(LIST) }),
  }),
  "a repeated binary id: resultElements": () => ({
    eval: () => evalOrThrow(read(`$l.map($l.map(%[${range(1e4)}]:%))`), { l: SObject.from_js(LIST) }),
  }),
  "slicing by a path in eval: steps resultElements": () => loop("${big[0, -1]}", { big: range(1e5) }),
  "many hints: done steps": () => {
    const name = (i) => `${"k".repeat(56)}${1000 + i}`;
    const dictionary = SObject.from_js(Object.fromEntries(range(2000, (i) => [name(i), 1])));
    const rule = `[${range(2000, () => `($d.${"x".repeat(60)})`)}]`;
    return { partial: strictEntries(rule, { d: dictionary }).partial };
  },
  "folding a wide and deep rule: done steps": () => {
    const wide = `[${range(10_000, () => "(!1)")}]`;
    return mapValues(
      { unknown: "$x", failing: "nope()" },
      (end) => strictEntries(`(${wide} ~ ${end})${" ~ nil".repeat(900)}`).partial,
    );
  },
  "a name far above in a config: steps": () => ({
    config: () => parseConfig(`l: [${LIST}] ${"a: [".repeat(900)} b: (${repeated("$l")}) ${"]".repeat(900)}`),
  }),
  "names within names: steps": () =>
    strictEntries(`${"${a.".repeat(400)}$<<${"x".repeat(1e5)}>>${"}".repeat(400)}`),
  "many odd keys in a config: done steps": () => ({
    config: () => parseConfig(range(10_000, (i) => `[${i}]: 1`).join("\n")),
  }),
};
