// Objects that each format holds exactly. The fixtures were written from them, so add a sample and never change one.
import { SObject } from "simple-objects";
import { communigate } from "simple-objects/communigate";
import { dotenv } from "simple-objects/dotenv";
import { json } from "simple-objects/json";
import { preservesBinary, preservesText } from "simple-objects/preserves";
import { skill } from "simple-objects/skill";
import { toml } from "simple-objects/toml";
import { yaml } from "simple-objects/yaml";

const { ARRAY, BINARY, EXPR, FLOAT, INT, NIL, STRING_raw, STRING_ucx, VREF_raw, from_js } = SObject;

const common = {
  name: "Zoë € 😀",
  text: 'a "$b"\\\n\t',
  ints: [0, -1, 127, 128, -32769, 2 ** 31, 2n ** 63n - 1n, -(2n ** 63n)],
  nested: { none: null, list: [], dictionary: {} },
};
const jsonValues = {
  flags: [true, false],
  floats: [FLOAT(2), -0, 0.1, 2.55, 2 ** -20, 1e300],
  big: 10n ** 30n,
};
const settingsValues = { bytes: Uint8Array.of(0, 1, 255), at: new Date("2007-10-22T15:24:45Z") };

const [a, one] = [VREF_raw("a"), INT(1)];
const OPERANDS = { POS: 1, NEG: 1, NOT: 1, COND: 3 };
const OPERATORS = [
  ..."POS NEG NOT PLUS MINUS MUL DIV MOD CAT AND OR COND SEQ SEL".split(" "),
  ..."LS LE GT GE EQ NE".split(" ").flatMap((name) => [name, `${name}_APPROX`]),
];
const expressionOf = (name) =>
  EXPR(SObject[`EXPR_${name}`], ...[a, one, FLOAT(0.5)].slice(0, OPERANDS[name] ?? (/_/.test(name) ? 3 : 2)));

const everything = from_js({
  ...common,
  ...jsonValues,
  ...settingsValues,
  unbounded: [NaN, Infinity, -Infinity],
  fraction: new Date(834),
  decimal: STRING_raw("0.1", "decimal"),
  collections: [new Set([1, "a"]), new Map([[1, "one"]])],
  classed: [NIL("a"), INT(1, "é"), ARRAY([STRING_raw("x")], [one], "point")],
  mixed: ARRAY([null, one, one], [a, a, one]),
  binary: BINARY(STRING_raw("png"), Uint8Array.of(137, 80)),
  template: STRING_ucx("Hi \x1b\x02{user.name}\x1b\x03\x1b\x1b"),
  expressions: [
    ...OPERATORS.map(expressionOf),
    EXPR(SObject.EXPR_INDEX, a, from_js([0])),
    EXPR(SObject.EXPR_CALL, STRING_raw("f"), from_js({ x: 1 })),
  ],
});

const nodes = SObject.parse(`{skill}[
  "@types": [layout: v1, types: [
    node: [count: 2, fields: [id: [type: i8], label: [type: string], next: [type: node], weights: [type: "list<f64>"]]]
    leaf: [super: node, fields: {dict}[]]
  ]]
  node: [
    {node}[id: 1, label: root, next: {ref}(nil.node[1]), weights: [0.5]]
    {leaf}[id: 2, label: "é", next: nil, weights: []]
  ]
]`);

/** For each file name, the object and its mode or format. */
export const SAMPLES = {
  "text.sobj": [everything, SObject.SER_TEXT],
  "compact.sobj": [everything, SObject.SER_TEXT_COMPACT],
  "pretty.sobj": [everything, SObject.SER_TEXT_PRETTY],
  "binary.sob": [everything, SObject.SER_BINARY],
  "data.json": [from_js({ ...common, ...jsonValues }), json({ strict: true })],
  "2018.pr": [everything, preservesText({ syntax: "2018" })],
  "2018.prb": [everything, preservesBinary({ syntax: "2018" })],
  "2024.pr": [everything, preservesText({ syntax: "2024" })],
  "2024.prb": [everything, preservesBinary({ syntax: "2024" })],
  "data.settings": [from_js({ ...common, ...settingsValues }), communigate({ strict: true, pretty: true })],
  "object-v1.sf": [everything, skill({ layout: "v1" })],
  "object-tr13.sf": [everything, skill({ layout: "tr13" })],
  "graph.sf": [nodes, skill()],
  "data.yaml": [from_js({ ...common, ...jsonValues }), yaml({ strict: true })],
  "data.toml": [
    from_js({
      name: common.name,
      text: common.text,
      ints: common.ints,
      ratio: FLOAT(2),
      at: settingsValues.at,
      table: { on: true },
    }),
    toml({ strict: true }),
  ],
  "data.env": [from_js({ NAME: common.name, TEXT: 'a "$b" #\n', PIN: "007" }), dotenv({ strict: true })],
};

export function writeSample(name) {
  const [object, format] = SAMPLES[name];
  return object.pack(format);
}

/** What the bytes of a sample read as, and what they should. Text tells apart what `equals` does not, such as -0.0. */
export function readSample(name, bytes) {
  const [object, format] = SAMPLES[name];
  const read = SObject.parse(bytes, typeof format === "number" ? SObject.CTX_GENERAL : format);
  return { actual: read.to_text(), expected: object.to_text(), equal: read.equals(object) };
}
