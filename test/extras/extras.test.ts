import { expect, test } from "vitest";
import { extras } from "../../src/extras/index.js";
import { compile, evaluate, FunctionEnv } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

const options = { functions: extras };

test.each([
  ['"x-42".matches(`\\d+`)', true],
  ['"x-42".matches(`^\\d+$`)', false],
  ['"😀".matches(`^.$`)', true],
  ['"ÄB".matches(`(?i)äb`)', true],
  ['"id-42".extract(`(\\w+)-(\\d+)(x)?`)', ["id-42", "id", "42", null]],
  ['"id".extract(`\\d`)', null],
  ['"a1b22".replace_matches(`\\d+`, `<$&>`)', "a<1>b<22>"],
  ['"a-b".replace_matches(`(?P<l>\\w)-(\\w)(x)?`, `$2$3$$$<l>$`)', "b$a$"],
  ['"a😀".replace_matches(``, "-")', "-a-😀-"],
  ['"aab".replace_matches(`^a`, "")', "ab"],
  ['"1.10.0".satisfies(">=1.9.0 <2")', true],
  ['"v2.0.0".satisfies("^1.2 || ~3.1")', false],
  ['"1.3.0-beta.1".satisfies("^1.2")', false],
  ['"10.1.2.3".in_cidr("10.0.0.0/8")', true],
  ['"11.1.2.3".in_cidr("10.0.0.0/8")', false],
  ['"10.1.2.3".in_cidr("::/0")', false],
  ['"::1".in_cidr("0.0.0.0/0")', false],
  ['"::10.1.2.3".in_cidr("10.0.0.0/8")', false],
  ['"::ffff:10.1.2.3".in_cidr("10.0.0.0/8")', true],
  ['"fe80::1%eth0".in_cidr("fe80::/10")', true],
])("%s", (source, expected) => {
  expect(evaluate(source, {}, options)).toEqual(expected);
  expect(read(source).eval(new FunctionEnv(options)).to_js()).toEqual(expected);
  expect(compile(source, options).partial({}).to_js()).toEqual(expected);
});

test.each([
  ["a.matches(`(a`)", /missing closing \)/],
  ["a.matches(`a(?=b)`)", /look-around/],
  ["a.replace_matches(`(a)`, `$2`)", /'\$2' is not a group/],
  ["a.replace_matches(`(a)`, `$<constructor>`)", /not a group/],
  ['"1.2".satisfies("*")', /three numbers/],
  ['"1.2.0".satisfies("latest")', /not a range/],
  ['"1.2.0".satisfies("2 ||")', /not a range/],
  ['"010.0.0.1".in_cidr("10.0.0.0/8")', /not an IP address/],
  ['"10.1".in_cidr("10.0.0.0/8")', /not an IP address/],
  ['"10.0.0.1".in_cidr("10.0.0.0/33")', /not a range/],
  ['"10.0.0.1".in_cidr("10.0.0.0")', /not a range/],
])("%s is refused with its place", (source, cause) => {
  const error = refusal(() => evaluate(source, {}, options));
  expect([error.id, error.line]).toEqual(["unusable_argument", 1]);
  expect(error.reason).toMatch(cause);
});

const limited = { ...options, limits: { steps: 1_000_000 } };

test.each([
  ["quadratic replacing", "$t.replace_matches(`(a*b|a)`, x)", "a".repeat(5000)],
  ["a large program", "a.matches($t)", `(?:${"a".repeat(900)}){1000}`],
  ["a large program behind flags", "a.matches($t)", `(?:${"a".repeat(900)})(?i){1000}`],
  ["many repeats", "a.matches($t)", "a{1000}".repeat(1000)],
  ["a long search with a large program", "$t.matches(`[ab]{1000}c`)", "a".repeat(100_000)],
  ["a huge replacement", "a.pad_end(9000).replace_matches(`.`, $t)", "x".repeat(9000)],
])("%s exceeds a limit", (_, source, t) => {
  expect(refusal(() => evaluate(source, { t }, limited)).id).toBe("limit_exceeded");
});

test("replacing a plain run takes steps in proportion to the text", () => {
  const t = "word  ".repeat(20_000);
  expect(evaluate('$t.replace_matches(`\\s+`, " ")', { t }, limited)).toBe("word ".repeat(20_000));
});

test("JavaScript can call them", () => {
  expect(extras.satisfies("1.2.3", "^1")).toBe(true);
});
