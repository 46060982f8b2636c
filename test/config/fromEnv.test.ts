import { Decimal } from "decimal.js";
import * as v from "valibot";
import { expect, test } from "vitest";
import { fromEnv, parseConfig } from "../../src/config/index.js";
import { refusal, TestEnv } from "../support/objects.js";

const over = (text, variables, options = {}) =>
  parseConfig([text, fromEnv(variables, "APP_")], { strict: true, ...options });

test.each([
  ["1", "-20", -20],
  ["1", " 010\r", 10],
  ["1", "2.5", 2.5],
  ["1", "9007199254740993", 9007199254740993n],
  ["true", "OFF", false],
  ["false", "1", true],
  ["x", "007", "007"],
  ["x", "", ""],
  ["x", "($b + 1) #\0", "($b + 1) #\0"],
  ["nil", "5", "5"],
  ["[x]", '["$b", 2]', ["$b", 2]],
  ["[x: 1, y: 2]", '{"y": 3}', { x: 1, y: 3 }],
  ['{time}"2020-01-01T00:00Z"', "2027-01-31T12:00Z", new Date("2027-01-31T12:00Z")],
  ['{decimal}"1.5"', "0.10", new Decimal("0.1")],
  ["(2 * 3)", "7", 7],
  ["(1 < 2)", "no", false],
  ['"$missing"', "7", "7"],
  ["(int($missing))", "7", 7],
])("over %s, %j", (written, text, expected) => {
  expect(over(`a: ${written}`, { APP_A: text })).toEqual({ a: expected });
});

test("a float stays a float", () => {
  expect(over("a: 1.0, b: (1 / $a)", { APP_A: "2" }).b).toBe(0.5);
});

test.each([
  ["1", "hunter2"],
  ["1", ""],
  ["1", "1,000"],
  ["1", "1 + 1"],
  ["1.5", "1e999"],
  ["true", " "],
  ["true", "hunter2"],
  ["(2 * 3)", "hunter2"],
  ["[x]", "hunter2,b"],
  ["[x]", '{"hunter2": 1}'],
  ["[x: 1]", "[]"],
  ['{time}"2020-01-01T00:00Z"', "hunter2"],
  ['{decimal}"1"', "hunter2"],
])("over %s, %j is an error that names the variable and not its value", (written, text) => {
  const error = refusal(() => over(`a: ${written}`, { APP_A: text }));
  expect(error).toMatchObject({ id: "bad_override", address: ".a", args: { name: "APP_A" } });
  expect(error.message).toContain("APP_A");
  expect(error.stack).not.toContain("hunter2");
});

test.each([
  ["x", "a\ud800"],
  ["[x]", '["a\ud800"]'],
  ["[x: 1]", '{"a\ud800": 1}'],
])("over %s, half of a surrogate pair in %j is refused", (written, text) => {
  const error = refusal(() => over(`a: ${written}`, { APP_A: text }));
  expect(error).toMatchObject({ id: "lone_surrogate", file: "APP_A", address: ".a" });
});

test("a value that cannot give its type is an error that names the variable", () => {
  expect(refusal(() => over("a: ($cpus * 2)", { APP_A: "1" })).reason).toMatch(/\$cpus.*APP_A/);
});

test("names find keys in any style, positions, and parts of computed values", () => {
  const text = `db: [maxPool: 1, min_pool: 1, "idle-time": 1, apiURL: a, url: "$maxPool"]
    l: [[p: 1], [p: 1]], codes: [404: a], base: [x: 1, y: 1], copy: $base`;
  const variables = {
    APP_DB__MAX_POOL: "2",
    APP_DB__MIN_POOL: "3",
    APP_DB__IDLE_TIME: "4",
    APP_DB__API_URL: "5",
    APP_L__1__P: "6",
    APP_CODES__404: "b",
    APP_COPY__X: "7",
    APP_COPY__Y: "8",
    APP_ABSENT: undefined,
    OTHER: "9",
  };
  expect(over(text, variables)).toEqual({
    db: { maxPool: 2, min_pool: 3, "idle-time": 4, apiURL: "5", url: "2" },
    l: [{ p: 1 }, { p: 6 }],
    codes: new Map([[404, "b"]]),
    base: { x: 1, y: 1 },
    copy: { x: 7, y: 8 },
  });
});

test("two variables for one key warn", () => {
  expect(refusal(() => over("maxPool: 1", { APP_MAX_POOL: "3", APP_MAXPOOL: "4" })).id).toBe("duplicate_key");
});

test("a name that fits two keys is refused", () => {
  expect(refusal(() => over("maxPool: 1, max_pool: 2", { APP_MAX_POOL: "3" })).reason).toMatch(
    /APP_MAX_POOL.*\.maxPool.*\.max_pool/,
  );
});

test.each([
  ["APP_DB_PORT", "APP_DB__PORT"],
  ["APP_DB__PROT", "APP_DB__PORT"],
  ["APP_COPY__PROT", "APP_COPY__PORT"],
  ["APP_DB__PORT__X", undefined],
  ["APP_URL__X", undefined],
  ["APP_GONE", undefined],
  ["APP___PROTO__", undefined],
  ["APP_", undefined],
])("%s matches no key, and warns", (name, suggestion) => {
  const env = new TestEnv();
  const text = 'db: [port: 1], copy: $db, url: "${db.port}", gone: (unset())';
  expect(over(text, { [name]: "hunter2" }, { env, strict: false })).toEqual(parseConfig(text));
  expect(env.messages).toMatchObject([{ id: "unused_override", args: { name } }]);
  expect(env.messages[0].args.suggestion).toBe(suggestion);
  expect(JSON.stringify(env.messages)).not.toContain("hunter2");
});

test.each(["hunter2", 'hunter2"\\$x\n', `hunter2${"x".repeat(200)}`])(
  "no message shows the value %j",
  (secret) => {
    const schema = v.object({ pw: v.picklist(["a"]) });
    for (const [rest, options] of [
      ["n: (int($pw))"],
      ["n: ([a: 1].$pw)"],
      ['n: ({time}"$pw")'],
      ["", { schema }],
    ]) {
      const error = refusal(() => over(`pw: x ${rest}`, { APP_PW: secret }, options));
      expect(error.stack + JSON.stringify(error.args)).not.toContain("hunter2");
    }
  },
);
