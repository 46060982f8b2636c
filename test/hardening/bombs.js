import { evaluate, SObject } from "simple-objects";
import { parseConfig } from "simple-objects/config";
import { decodeStream } from "simple-objects/rpc";
import { parseSchema } from "simple-objects/skill";
import { toml } from "simple-objects/toml";
import { yaml } from "simple-objects/yaml";
import {
  evalOrThrow,
  FORMATS,
  mapValues,
  objectEntries,
  post,
  range,
  read,
  ruleEntries,
  textEntries,
} from "./entries.js";

const MILLION = 1_000_000;
const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");
const formatEntries = (inputs) =>
  mapValues(inputs, (input, name) => () => SObject.parse(input, FORMATS[name]));

const binaryEntries = (input) => ({
  parse: () => SObject.parse(input),
  rpc: () => post(input, "application/x-simple-objects"),
  stream: () => new Blob([input]).stream().pipeThrough(decodeStream()).pipeTo(new WritableStream()),
});

/** `editText` runs no class hooks, so to it such a number is only a string. */
function numberEntries(text) {
  const { editText, ...entries } = textEntries(text);
  return entries;
}

const wrapped = (times, wrap) => () => range(times).reduce(wrap, SObject.INT(1));

function doubling(first, twice) {
  const entries = [first, ...range(40, (i) => twice.replaceAll("@", `$a${i}`))];
  const variables = Object.fromEntries(entries.map((text, i) => [`a${i}`, read(text)]));
  return {
    config: () => parseConfig(entries.map((text, i) => `a${i}: ${text}`).join("\n")),
    eval: () => evalOrThrow(read("[$a40].map($it)"), variables),
    evaluate: () => evaluate(`[${first}]${`.map(${twice.replaceAll("@", "$it")})`.repeat(40)}`),
  };
}

const LIST = range(1000);

/** Reads two megabytes of each piece, in which `@` counts up, after the start and before the end. */
const repeatedIn = (format, pieces) =>
  mapValues(pieces, ([piece, start = "", end = ""]) => () => {
    const count = Math.floor((2 * MILLION) / piece.length);
    try {
      SObject.parse(start + range(count, (i) => piece.replace("@", i)).join("") + end, format);
    } catch (error) {
      throw /within the heap/.test(error.message) ? { id: "heap" } : error;
    }
  });

/** Each name ends in the outcomes that are allowed: the names of limits, the ids of errors, or "done". */
export const CASES = {
  "opening brackets: depth": () => textEntries("[".repeat(MILLION)),
  "opening parentheses: depth": () => textEntries("(".repeat(MILLION)),
  "unary operators: depth": () => textEntries(`${"!".repeat(MILLION)}1`),
  "chained operands: depth": () => textEntries(`1${" + 1".repeat(MILLION)}`),
  "chained selections: depth": () => textEntries(`$a${".b".repeat(MILLION)}`),
  "chained calls: depth": () => textEntries(`$a${".f()[0]".repeat(MILLION)}`),
  "nested references: depth": () => textEntries(`${"$<<".repeat(MILLION)}a${">>".repeat(MILLION)}`),
  "nested references in a string: depth": () =>
    textEntries(`"${"${".repeat(MILLION)}a${"}".repeat(MILLION)}"`),
  "nested binaries: depth": () => textEntries("% ".repeat(MILLION)),
  "a long integer: digits": () => numberEntries(`{bigint}"${"9".repeat(MILLION)}"`),
  "a huge exponent: digits": () => ({
    ...numberEntries('{decimal}"1e999999999"'),
    int: () => evaluate('int("1e999999999")'),
    pow: () => evaluate("pow(10, 999999999)", {}, { numbers: "decimal" }),
    bigPow: () => evaluate('pow({bigint}"10", 999999999)'),
    to_js: () => SObject.STRING_raw("1e999999999", "decimal").to_js(),
  }),
  "nested binary arrays: depth": () => binaryEntries(bytes(`${"a90180".repeat(MILLION)}80`)),
  "binary unary operators: depth": () =>
    binaryEntries(
      Buffer.alloc(MILLION + 1, read("!$a").pack(SObject.SER_BINARY).subarray(0, 2)).fill(0x80, MILLION),
    ),
  "a length of 2^60: inputBytes": () => ({
    ...Object.fromEntries(
      ["9c", "a480", "ac", "bc"].flatMap((type) =>
        Object.entries(binaryEntries(bytes(`${type} 1000000000000000 8080`))).map(([name, action]) => [
          `${name} ${type}`,
          action,
        ]),
      ),
    ),
    ...formatEntries({
      preservesBinary2018: bytes("5f 8080808080808080 10"),
      preservesBinary2024: bytes("b1 8080808080808080 10"),
      skill: bytes("8080808080808080 10"),
    }),
  }),
  "opening brackets in a format: depth": () => ({
    ...formatEntries({
      json: "[".repeat(MILLION),
      communigate: "(".repeat(MILLION),
      preserves2018: "[".repeat(MILLION),
      preserves2024: "<".repeat(MILLION),
      preservesBinary2018: Buffer.alloc(MILLION, 0xc1),
      preservesBinary2024: Buffer.alloc(MILLION, 0xb5),
    }),
    xml: () => SObject.parse("<a>".repeat(MILLION), FORMATS.communigate),
    annotations: () => SObject.parse("@".repeat(MILLION), FORMATS.preserves2024),
    records: () => SObject.parse(`a${"()".repeat(MILLION)}`, FORMATS.preserves2018),
    jsonConfig: () => parseConfig('{"a":'.repeat(MILLION)),
    rpc: () => post("[".repeat(MILLION), "text/x-preserves"),
  }),
  "a lock file of two megabytes: done": () => ({
    ...repeatedIn(yaml(), {
      pnpm: [
        `  pkg-@-1.2.3:\n    resolution: {integrity: sha512-${"aB3+".repeat(22)}}\n    engines: {node: '>=18'}\n    dependencies:\n      debug: 4.3.4\n      ms: 2.1.3\n\n`,
        "packages:\n",
      ],
    }),
    ...repeatedIn(toml(), {
      cargo: [
        `[[package]]\nname = "pkg-@"\nversion = "1.2.3"\nchecksum = "${"ab12".repeat(16)}"\ndependencies = [\n "libc",\n "serde",\n "log",\n]\n\n`,
      ],
    }),
  }),
  "dense YAML: heap": () =>
    repeatedIn(yaml({ sequence: true }), {
      pairs: [":,", "[", "]"],
      lists: ["- - - -\n"],
      documents: ["---\n"],
    }),
  "many faults in YAML: syntax": () => repeatedIn(yaml(), { escapes: ["\\q", '"', '"'] }),
  "dense TOML: heap": () =>
    repeatedIn(toml(), { array: ["1,", "a = [", "]"], dots: [`k@${".a".repeat(99)}=1\n`] }),
  "brackets in a schema: bad_schema": () => ({
    schema: () => parseSchema(`T { ${"list<".repeat(MILLION / 5)}`),
  }),
  "a million digits in a format: digits": () => ({
    ...formatEntries({
      json: "9".repeat(MILLION),
      preserves2018: "9".repeat(MILLION),
      preserves2024: "9".repeat(MILLION),
      preservesBinary2018: bytes(`4f c0843d ${"77".repeat(MILLION)}`),
      preservesBinary2024: bytes(`b0 c0843d ${"77".repeat(MILLION)}`),
    }),
    rpc: () => post("9".repeat(MILLION), "text/x-preserves"),
  }),
  "a doubled string: resultChars steps": () => doubling('"ab"', "(@ + @)"),
  "a doubled wide string: resultChars steps": () => doubling('"é😀"', "(upper(@) + @)"),
  "a doubled template: resultChars": () => ({ config: doubling('"ab"', '"@@"').config }),
  "a doubled array: resultElements steps": () => doubling("[1]", "(@ ~ @)"),
  "a shared array: resultElements steps": () => doubling("[1]", "[@, @]"),
  "nested maps: resultElements steps": () => ruleEntries("$l.map($l.map($l.map($l.map($it))))", { l: LIST }),
  "nested maps of arrays: resultElements steps": () =>
    ruleEntries("$l.map($l.map($l.map([$it])))", { l: LIST }),
  "nested maps of empty arrays: resultElements steps": () =>
    ruleEntries("$l.map($l.map($l.map($l[0, 0])))", { l: LIST }),
  "nested loops: steps": () => ruleEntries("$l.any($l.any($l.any(false)))", { l: LIST }),
  "deep arrays from factories: depth": () =>
    objectEntries(wrapped(100_000, (inner) => SObject.ARRAY(null, [inner]))),
  "deep keys from factories: depth done": () =>
    objectEntries(wrapped(100_000, (inner) => SObject.ARRAY([inner], [null]))),
  "deep expressions from factories: depth done": () =>
    objectEntries(wrapped(100_000, (inner) => SObject.EXPR(SObject.EXPR_NEG, inner))),
  "deep binaries from factories: depth done": () =>
    objectEntries(wrapped(100_000, (inner) => SObject.BINARY(inner, null))),
  "shared arrays from factories: inputBytes resultElements steps": () =>
    objectEntries(wrapped(40, (inner) => SObject.ARRAY(null, [inner, inner]))),
  "a shared key: resultElements": () => {
    const key = `[1]${".map([$it, $it])".repeat(40)}`;
    return {
      evaluate: () => evaluate(`[a: 1].(${key})`),
      config: () => parseConfig(`d: [a: 1] e: ($d.(${key}))`),
    };
  },
  "shared JS data: resultElements": () => {
    const data = range(40).reduce((inner) => [inner, inner], []);
    return { evaluate: () => evaluate("$x == [1]", { x: data }) };
  },
  "deep JS data: depth": () => {
    const data = range(100_000).reduce((inner) => [inner], []);
    return { from_js: () => SObject.from_js(data), evaluate: () => evaluate("$x == [1]", { x: data }) };
  },
};
