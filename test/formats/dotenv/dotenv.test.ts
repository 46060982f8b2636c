import { parse as parseWithDotenv } from "dotenv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dotenv } from "../../../src/formats/dotenv/index.js";
import { SObject } from "../../../src/index.js";
import { refusal, TestEnv } from "../../support/objects.js";
import { trickyText } from "../data.js";
import { attempt, driverOf } from "../driver.js";

const { parse, write, writeWithWarnings, fault } = driverOf(dotenv);

describe("reading .env", () => {
  it.each([
    ["# nothing\n", {}],
    ["\ufeffPIN=0123\r\nexport PW='abc#1' # note\r\n", { PIN: "0123", PW: "abc#1" }],
    [
      "A = two words \nB: $A ${A}\nC=\nD= # note\nexport=1",
      { A: "two words", B: "$A ${A}", C: "", D: "", export: "1" },
    ],
    ['A="x\\ny\r\nz\\""\nB=\'x\\ny\'\nC=`"\'`', { A: 'x\ny\nz\\"', B: "x\\ny", C: "\"'" }],
    ['A={"b": "c"}\nA2="{"b": "c"}"', { A: '{"b": "c"}', A2: '{"b": "c"}' }],
    ["A=1\nB=2\nA=3", { A: "3", B: "2" }],
  ])("%j, without a warning", (text, value) => {
    expect(SObject.parse(text, dotenv({ strict: true })).to_js()).toEqual(value);
  });

  it("takes __proto__ for a key like any other", () => {
    expect(Object.entries(parse("__proto__=x").to_js())).toEqual([["__proto__", "x"]]);
  });

  it.each([
    ["A=1\nsecret words\n", 2, 7],
    ["export A\n", 1, 9],
    ["=secret", 1, 1],
    ["GRÖSSE=secret", 1, 3],
    ["A:\nsecret", 1, 2],
  ])("gives the place of the bad line in %j, but not its text", (text, line, column) => {
    expect(fault(text)).toEqual(["syntax", line, column]);
    expect(refusal(() => parse(text)).message).not.toContain("secret");
  });

  it.each([
    ["PW=abc#123", "abc", 7],
    ["PW=#fff", "", 4],
    ['PW="abc', '"abc', 4],
  ])("warns of %j", (text, PW, column) => {
    const env = new TestEnv();
    expect(parse(text, env).to_js()).toEqual({ PW });
    expect(env.messages).toMatchObject([{ id: "doubtful_value", text: expect.stringContaining("quote") }]);
    expect(refusal(() => SObject.parse(text, dotenv({ strict: true })))).toMatchObject({ line: 1, column });
  });

  it("agrees with dotenv on every text that it accepts", () => {
    const quote = fc.constantFrom("", "'", '"', "`");
    const line = fc
      .tuple(
        fc.constantFrom("A", "export B", " c.d-1", "# E"),
        fc.constantFrom("=", " = ", ": "),
        quote,
        trickyText,
        fc.boolean(),
        fc.constantFrom("", " ", "#x", " # 'x'"),
      )
      .map(
        ([name, sign, opener, text, closes, rest]) =>
          name + sign + opener + text + (closes ? opener : "") + rest,
      );
    let accepted = 0;
    fc.assert(
      fc.property(
        fc.array(line, { maxLength: 4 }),
        fc.constantFrom("\n", "\r\n", "\n\n"),
        (lines, lineEnd) => {
          const text = lines.join(lineEnd);
          const ours = attempt(() => parse(text).to_js());
          if (ours instanceof Error) return;
          accepted++;
          expect(ours).toEqual(parseWithDotenv(text));
        },
      ),
      { numRuns: 2000 },
    );
    expect(accepted).toBeGreaterThan(1000);
  });
});

describe("writing .env", () => {
  it("quotes only where it must", () => {
    const value = { A: "http://x:1/y", B: "$a #1", C: "it's\n", D: "C:\\dir\\", E: "" };
    expect(write(SObject.from_js(value))).toBe("A=http://x:1/y\nB='$a #1'\nC=\"it's\\n\"\nD=C:\\dir\\\nE=\n");
  });

  it("reports that a number or a bool becomes a string", () => {
    expect(writeWithWarnings("[A: 1.0, B: true]")).toEqual({
      text: "A=1.0\nB=true\n",
      warnings: [["scalar", ".A"]],
    });
  });

  it.each(["[1]", "[A: nil]", "[A: [1]]", "[A: {dict}[]]", '["a b": c]', "[A: $b]", '[A: "#\'\\"`"]'])(
    "refuses %s",
    (text) => expect(refusal(() => write(text)).id).toBe("not_writable"),
  );

  it("writes what we and dotenv read back, or refuses", () => {
    let written = 0;
    fc.assert(
      fc.property(fc.record({ A: trickyText, B: trickyText, C: trickyText }), (value) => {
        const text = attempt(() => write(SObject.from_js({ ...value })));
        if (text instanceof Error) return;
        written++;
        expect(parse(text).to_js()).toEqual(value);
        expect(parseWithDotenv(text)).toEqual(value);
      }),
      { numRuns: 1000 },
    );
    expect(written).toBeGreaterThan(900);
  });
});
