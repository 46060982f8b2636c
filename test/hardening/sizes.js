import { strictEqual } from "node:assert";
import { evaluate, SObject } from "simple-objects";
import { parseConfig } from "simple-objects/config";
import { FORMATS, MODES, mapValues, range } from "./entries.js";

const trips = (object, formats) =>
  mapValues(formats, (mode) => () => {
    const copy = SObject.parse(object.pack(mode), typeof mode === "number" ? undefined : mode);
    strictEqual(copy.equals(object), true);
  });
const { communigate, ...formatsWithBigints } = FORMATS;

/** Work just below the default limits other than `depth`. */
export const CASES = {
  digits: () => trips(SObject.from_js(10n ** 10_000n - 1n), { ...MODES, ...formatsWithBigints }),
  steps: () => ({
    evaluate: () => strictEqual(evaluate("$l.all($l.all(true))", { l: range(3100) }), true),
  }),
  resultElements: () => {
    const [rule, variables] = ["$l.map($l.map($it))", { l: range(1990) }];
    return {
      evaluate: () => strictEqual(evaluate(rule, variables).length, 1990),
      config: () => strictEqual(parseConfig(`a: (${rule})`, { variables }).a.length, 1990),
    };
  },
  resultChars: () => {
    const variables = { s: "é".repeat(31_999_000) };
    return {
      evaluate: () => strictEqual(evaluate("$s + $s", variables).length, 63_998_000),
      config: () => strictEqual(parseConfig('a: "$s$s"', { variables }).a.length, 63_998_000),
    };
  },
  inputBytes: () =>
    trips(SObject.STRING_raw("a ".repeat(2 ** 27 - 8)), { binary: MODES.binary, json: FORMATS.json }),
};
