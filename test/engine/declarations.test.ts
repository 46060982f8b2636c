import { describe, expect, test } from "vitest";
import { asFunctions } from "../../src/engine/declarations/asFunctions.js";
import { declareAll } from "../../src/engine/declarations/Declaration.js";
import { readSignature } from "../../src/engine/declarations/readSignature.js";
import { FAMILIES } from "../../src/engine/functions/index.js";
import { compile, evaluate, FunctionEnv } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

test("each built-in function has one declaration, whose signatures all bear its name", () => {
  const declarations = Object.values(FAMILIES).flat();
  expect(new Set(declarations.map(({ name }) => name)).size).toBe(declarations.length);
  for (const { name, signatures } of declarations)
    for (const each of signatures) expect(each.name).toBe(name);
});

test("a signature tells how each argument is given", () => {
  const { parameters, result } = readSignature(
    'f(a: list<T> | missing, $b: int, c?: (it: T) => truth, { unit?: "day" | "year" }): [key: T]',
  );
  expect(parameters).toMatchObject([
    { name: "a", forgiving: true, lazy: false },
    { name: "b", binds: true, isTest: false },
    { name: "c", optional: true, lazy: true, isTest: true, element: { kind: "variable", name: "T" } },
    { name: "unit", keyed: true, type: { members: [{ word: "day" }, { word: "year" }] } },
  ]);
  expect([...result.fields.keys()]).toEqual(["key"]);
  expect(refusal(() => readSignature("f(a: integer): int")).message).toMatch(/a type after ':'/);
});

describe("declarations that are passed as functions", () => {
  const functions = asFunctions(
    declareAll({
      signature: "scale(x: number, { by?: number }): number",
      doc: "The product.",
      cost: 50,
      apply: ([x], _, { keyed: { by = 2 } }) => (typeof x === "number" ? x * by : undefined),
    }),
  );

  test("run in both evaluators, in partial and from JavaScript", () => {
    expect(evaluate("[(scale(3)), ((3).scale(by: 5)), (scale(by: 4, 3))]", {}, { functions })).toEqual([
      6, 15, 12,
    ]);
    expect(read("scale(3, by: 5)").eval(new FunctionEnv({ functions })).to_js()).toBe(15);
    expect(compile("scale($x, by: $a + 1)", { functions }).partial({ a: 1 }).to_text()).toBe(
      "(scale($x, by: 2))",
    );
    expect(functions.scale(4)).toBe(8);
  });

  test.each(["scale(a)", "scale()", "scale(1, 2)", "scale(1, to: 2)", "scale(1, by: 2, by: 3)"])(
    "refuse %s",
    (source) => {
      expect(refusal(() => evaluate(source, {}, { functions })).reason).toMatch(
        /^scale\(\) takes a number, and optionally by: \(a number\)/,
      );
    },
  );

  test("are charged their cost", () => {
    expect(refusal(() => evaluate("scale(1)", {}, { functions, limits: { steps: 40 } })).id).toBe(
      "limit_exceeded",
    );
  });
});
