import { expect, test } from "vitest";
import { check } from "../../src/analyze/index.js";
import { functionNames } from "../../src/engine/functions/index.js";
import { extras } from "../../src/extras/index.js";
import { compile, StdEnv } from "../../src/index.js";

// Every operator and function on every kind of value: the checker must object exactly where a run does.

const sample = {
  n: 2,
  s: "1",
  b: true,
  t: new Date(0),
  y: new Uint8Array(1),
  ns: [1, 2],
  ss: ["1", "2"],
  d: { a: 1, b: 2 },
  ds: [
    { key: "a", value: 1 },
    { key: "b", value: 2 },
  ],
};
const VALUES = [...Object.keys(sample).map((name) => `$${name}`), "nil"];
const PAIRS = VALUES.flatMap((left) => VALUES.map((right) => [left, right]));
const TYPE_ERRORS = ["bad_operands", "bad_call", "unknown_key"];
const options = { functions: extras, env: Object.assign(new StdEnv(), { message() {} }) };

function disagreements(rules) {
  return rules.flatMap((rule) => {
    const problem = check(rule, { ...options, sample }).problems.find(({ id }) => TYPE_ERRORS.includes(id));
    try {
      compile(rule, options)(sample);
      return problem ? [`${rule} runs`] : [];
    } catch (error) {
      return TYPE_ERRORS.includes(error.id) && !problem ? [`${rule} fails`] : [];
    }
  });
}

test("operators", () => {
  const binary = ["+", "-", "*", "%", "~", "<", "=="].flatMap((sign) =>
    PAIRS.map(([left, right]) => `${left} ${sign} ${right}`),
  );
  const others = PAIRS.flatMap(([left, right]) => [
    `${left} == ${right} +- 1`,
    `${left} < ${right} +- 1`,
    `${left}[${right}]`,
  ]);
  const unary = VALUES.flatMap((value) => [`-(${value})`, `!${value}`, `${value}[0, 1]`, `${value}.a`]);
  expect(disagreements([...binary, ...others, ...unary])).toEqual([
    // A time passes as its milliseconds, which nobody means. A sample does not say which keys a dictionary may have.
    "$s[$t] runs",
    "$ns[$t] runs",
    "$ss[$t] runs",
    "$d[$s] fails",
    "$d[$t] runs",
    "$ds[$t] runs",
  ]);
});

test("functions", () => {
  const lists = ["", ...VALUES, ...PAIRS.map((pair) => pair.join(", "))];
  const rules = functionNames(options).flatMap((name) => lists.map((list) => `${name}(${list})`));
  expect(disagreements(rules).sort()).toEqual([
    "float($t) runs",
    // One value is compared with nothing.
    ...["max", "min"].flatMap((name) => ["$b", "$y", "nil"].map((value) => `${name}(${value}) runs`)),
    // The fields of a zone are looked at only when it is used.
    ...["$d", "$ds", "$ns", "$ss"].map((value) => `split($t, ${value}) fails`),
  ]);
});
