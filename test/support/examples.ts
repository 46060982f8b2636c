import { expect } from "vitest";
import { read, TestEnv } from "./objects.js";

/** A table for `test.each`: one row on each line, with ⇒ between the columns. A backslash is an ordinary character. */
export const rows = (strings) =>
  strings.raw[0]
    .trim()
    .split("\n")
    .map((line) => line.split("⇒").map((cell) => cell.trim()));

/** Checks what an expression evaluates to, in silence. "same" means that it stays, and "error id" that it fails. */
export function expectEvaluation(source, expected, variables = {}) {
  const env = new TestEnv(variables);
  const expression = read(source, env);
  const result = expression.eval(env);
  const [, errorId] = /^error (\w+)$/.exec(expected) ?? [];
  expect(result).toEqual(errorId ? null : expected === "same" ? expression : read(expected));
  expect(env.messages.map(({ id }) => id)).toEqual(errorId ? [errorId] : []);
}
