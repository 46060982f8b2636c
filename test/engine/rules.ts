import fc from "fast-check";
import { FunctionEnv, SObject, SObjectError } from "../../src/index.js";
import { double, int64 } from "../support/arbitraries.js";

// Generated rules and their data. Most are well typed, so that they get past their first operator.

const pick = fc.constantFrom;
const form = (strings, ...parts) =>
  fc.tuple(...parts).map((texts) => `(${String.raw({ raw: strings }, ...texts)})`);

const SCALARS = fc.oneof(
  int64.map(String),
  double.map((number) => SObject.FLOAT(number).to_text()),
  pick(
    "nil",
    "true",
    '""',
    "$typo",
    "($d.no)",
    "${d.no}",
    "($l[9])",
    "${l[9]}",
    "($d.$s)",
    "$it",
    "$x",
    "$n",
    "($it.n)",
  ),
);

export const rules = fc.letrec((tie) => {
  const [any, number, test, text, list, record] = ["any", "number", "test", "text", "list", "record"].map(
    tie,
  );
  const kind = (leaves, ...forms) =>
    fc.oneof(
      { maxDepth: 3, depthIdentifier: "rule" },
      { arbitrary: pick(...leaves), weight: Math.ceil(forms.length / 3) },
      ...forms,
    );
  const choices = (of) => [
    form`${test} ? ${of} : ${of}`,
    form`cases(${test}, ${of}, ${any}, ${of}, ${of})`,
    form`default(${pick("$d.no", "$typo", "$l[9]", "${d.no.x}", "nil", "$l[$a]")}, ${of})`,
    form`let(${pick("x", "a", "it")}: ${number}, n: ${number}, ${of})`,
  ];
  const order = pick("<", "<=", ">", ">=", "==", "!=");
  const sign = pick("+", "-", "*", "/", "%");
  const item = pick("$it", "$it", "$it", "$a");
  return {
    any: fc.oneof(number, test, text, list, record, SCALARS, tie("odd")),
    odd: kind(
      ["$a"],
      form`${any} ${fc.oneof(sign, order, pick("~", ",", "&&", "||"))} ${any}`,
      form`${pick("-", "+", "!")} ${any}`,
      form`${any} ${order} ${any} +- ${number}`,
      form`${pick("map", "filter", "any", "default", "max", "contains")}(${any}, ${any})`,
      form`(${any}).${pick("has", "string", "length", "sum", "all")}()`,
      form`(${any})[${number}]`,
      form`{decimal}(nil, ${number})`,
    ),
    number: kind(
      [
        "$a",
        "$b",
        "$a",
        "$b",
        "0",
        "1",
        "2",
        "2.0",
        "0.5",
        "($d.n)",
        "${d.in.n}",
        "($d.in.n)",
        "($rows[0].n)",
      ],
      form`${number} ${sign} ${number}`,
      form`${number} ${sign} ${number}`,
      form`${pick("abs", "floor", "-")}(${number})`,
      form`${list}.${pick("sum", "length")}()`,
      form`${list}[${pick("0", "-1", "$a")}]`,
      form`${record}.n`,
      form`${list}.reduce(a: ${number}, $a ${sign} $it)`,
      form`$rows.filter($it.n ${order} ${number}).map($it.n ${sign} ${number}).sum()`,
      ...choices(number),
    ),
    test: kind(
      ["$on", "$on", "true", "false", "$s", "$a"],
      form`${number} ${order} ${number}`,
      form`${text} ${order} ${text}`,
      form`${list} ${pick("==", "!=")} ${list}`,
      form`${test} ${pick("&&", "||")} ${test}`,
      form`!${test}`,
      form`has(${list}[${pick("0", "2", "9", "-9")}])`,
      form`${list}[${pick("0", "9")}].has()`,
      form`has(${record}.${pick("n", "no", "$s")})`,
      form`${list}.contains(${number})`,
      form`${list}.${pick("any", "all")}(${item} ${order} ${number})`,
      form`${list}.any(x: ${list}.all($it ${order} $x))`,
      ...choices(test),
    ),
    text: kind(
      ["$s", '"n"', '"x y"', '"$s-$a"', '"<${d.in.n}>"', "($rows[-1].s)"],
      form`${text} + ${text}`,
      form`${text}.upper()`,
      form`string(${number})`,
      form`${list}.join(${text})`,
      ...choices(text),
    ),
    list: kind(
      ["$l", "$l", "[]", "[1, 2.5]", "($rows.map($it.n))"],
      form`[${number}, ${number}].values()`,
      form`${list}.map(${item} ${sign} ${number})`,
      form`${list}.map(x: $x + ${number})`,
      form`${list}.filter(${item} ${order} ${number})`,
      form`${list}.filter(${test})`,
      form`${list}.sort()`,
      form`${list} ~ ${list}`,
      form`${list}[0, 2]`,
      ...choices(list),
    ),
    record: kind(
      ["$d", "($d.in)", "($rows[0])"],
      form`[n: ${number}, s: ${text}].map($it)`,
      form`${record}.filter($it != ${number})`,
      ...choices(record),
    ),
  };
}).any;

const number = fc.oneof(
  { arbitrary: fc.integer({ min: -3, max: 3 }), weight: 6 },
  pick(0.5, -1.5, 2 ** 52),
  double,
  // The app's containers come back as they are, and a small bigint in one would differ from its converted form.
  int64.map((int) => (Number.isSafeInteger(Number(int)) ? Number(int) : int)),
);
const text = pick("n", "", "$a", "null", "1M", "a", "in.n");
const plain = (model) => fc.record(model, { noNullPrototype: true });

export const variables = plain({
  a: number,
  b: number,
  on: fc.boolean(),
  s: text,
  l: fc.array(number, { maxLength: 4 }),
  d: plain({ n: number, in: plain({ n: number }) }),
  rows: fc.array(plain({ n: number, s: text }), { minLength: 1, maxLength: 3 }),
});

/** Generated rules are full of constant tests. */
export class QuietEnv extends FunctionEnv {
  heard = [];
  constructor(readonly given = {}) {
    super();
  }
  vref(name) {
    return Object.hasOwn(this.given, name) ? SObject.from_js(this.given[name]) : null;
  }
  message(_type, id) {
    this.heard.push(id);
    return 0;
  }
}

export function outcome(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (error instanceof SObjectError) return { failed: error.id };
    throw error;
  }
}
