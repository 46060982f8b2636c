import { Decimal } from "decimal.js";
import fc from "fast-check";
import { rules as engineRules } from "../engine/rules.js";

// Rules that reach each generated fragment, and data that fails its guards.

const pick = fc.constantFrom;
const form = (strings, ...parts) =>
  fc.tuple(...parts).map((texts) => `(${String.raw({ raw: strings }, ...texts)})`);

const everydayRules = fc.letrec((tie) => {
  const [number, test, text, list, rows] = ["number", "test", "text", "list", "rows"].map(tie);
  const kind = (leaves, ...forms) =>
    fc.oneof(
      { maxDepth: 3, depthIdentifier: "rule" },
      { arbitrary: pick(...leaves), weight: Math.ceil(forms.length / 2) },
      ...forms,
    );
  const sign = pick("+", "-", "*", "/", "%");
  const order = pick("<", "<=", ">", ">=", "==", "!=");
  const ofRow = fc.oneof(pick("$it.n", "${it.n}"), form`$it.n ${sign} ${number}`);
  const ofItem = fc.oneof(pick("$it", "log($it)"), form`$it ${sign} ${number}`);
  const choices = (of) => [
    form`${test} ? ${of} : ${of}`,
    form`cases(${test}, ${of}, ${number}, ${of}, ${of})`,
    form`default(${pick("$d.no", "$no.x", "$l[$a]", "${d.in.no}", "$d.$s", "$d.in.n", '$d["n"]')}, ${of})`,
    form`let(a: ${number}, b: ${number}, l: ${list}, ${of})`,
    form`log(${of})`,
  ];
  return {
    any: fc.oneof(
      number,
      test,
      text,
      list,
      rows,
      form`type(${number})`,
      form`[${number}, ${text}]`,
      form`[x: ${number}, y: ${fc.oneof(text, list, rows)}]`,
      form`${rows}.map([n: ${ofRow}, row: ${pick("$it", "$d", "$it.s")}])`,
    ),
    number: kind(
      ["$a", "$b", "$a", "$b", "0", "-1", "2", "2.0", "0.5", "($d.in.n)", "${l[0]}", "${rows[-1].n}"],
      form`${number} ${sign} ${number}`,
      form`${number} ${sign} ${number}`,
      form`${number} ${sign} ${number}`,
      form`${pick("abs", "floor", "ceil", "round", "sqrt", "int", "float", "-", "+")}(${number})`,
      form`${pick("min", "max", "round", "pow")}(${number}, ${number})`,
      form`${pick("min", "clamp")}(${number}, ${number}, ${number})`,
      form`${list}.${pick("sum", "avg", "min", "max", "length", "count")}()`,
      form`${list}.${pick("count", "find")}(${ofItem} ${order} ${number})`,
      form`${list}.sort(${ofItem})[${number}]`,
      form`${rows}.${pick("min_by", "max_by", "find")}(${ofRow}).n`,
      form`${rows}.reduce(a: ${number}, $a ${sign} ${ofRow})`,
      form`${list}[${number}]`,
      form`${text}.length()`,
      form`[n: 1, a: 2.0, in: [1]].${pick("$s", "n")}`,
      pick("($d.$s)", "($d[$s])", "${d.$s}", "($d.in.a_key_of_many_characters)"),
      ...choices(number),
    ),
    test: kind(
      ["$on", "$on", "$s", "$a", "$l", "$d"],
      form`${number} ${order} ${number}`,
      form`${text} ${order} ${text}`,
      form`${fc.oneof(number, text, test)} ${pick("==", "!=")} ${pick("nil", "true", "$on", "$s")}`,
      form`${test} ${pick("&&", "||")} ${test}`,
      form`!${test}`,
      form`has(${pick("$a", "$no", "$d.n", "$d.in.no", "${l[2]}", "$l[$a]", "$d.$s", "$rows[0].no")})`,
      form`${text}.${pick("starts_with", "ends_with", "contains", "in")}(${text})`,
      form`${text}.in([a, n, "", 1])`,
      form`${number}.in(${list})`,
      form`${list}.${pick("any", "all")}()`,
      form`${rows}.any(r: ${list}.all(${ofItem} ${order} $r.n))`,
      ...choices(test),
    ),
    text: kind(
      ["$s", '"n"', '"$s, $a and ${d.in.n}"', '"$d.n"', "($rows[0].s)"],
      form`${text} + ${text}`,
      form`${text}.${pick("upper", "lower", "trim")}()`,
      form`let(x: ${number}, "<$x>")`,
      form`string(${number})`,
      ...choices(text),
    ),
    list: kind(
      ["$l", "$l", "[]", "[1, 2.0, 0.5]"],
      form`[${number}, ${number}]`,
      form`${list}.map(${ofItem})`,
      form`${rows}.map(${ofRow})`,
      form`${list}.filter(${ofItem} ${order} ${number})`,
      ...choices(list),
    ),
    rows: kind(
      ["$rows"],
      form`${rows}.filter(${ofRow} ${order} ${number})`,
      form`${rows}.filter(r: ${test})`,
      form`${rows}.map([n: ${ofRow}, s: $it.s])`,
    ),
  };
}).any;

export const rules = fc.oneof(engineRules, everydayRules, everydayRules);

const mostly = (usual, ...others) => fc.oneof({ arbitrary: usual, weight: 5 * others.length }, ...others);
const MAX = Number.MAX_SAFE_INTEGER;
const stray = pick(null, undefined, true, "7", new Date(5), [1], { n: 1 }, Promise.resolve(), Math.abs);
const number = mostly(
  pick(-3, -1, 0, 0, 1, 2, 3, 0.5, -1.5, 2.5, 1.005),
  pick(-0, Number.NaN, Number.POSITIVE_INFINITY, 1e308, 5e-324, 2 ** 31, MAX, -MAX, MAX - 1, MAX + 1),
  pick(2n, 2n ** 62n, 10n ** 30n, new Decimal("1.5"), new Decimal(0)),
  stray,
);
const text = mostly(pick("n", "", "a", " É😀", "in", "\uffff", "n".repeat(20), "n".repeat(70)), stray);

class Fields {}

/** Each container is a function of `note`, to which its getters and traps report. */
const made = (data, note) => (data?.make ? data.make(note) : data);

const watched = (target, note) =>
  new Proxy(target, {
    get(_, key) {
      // The engine asks for these as often as it likes.
      if (typeof key === "string" && !["constructor", "length", "then"].includes(key)) note(`read: ${key}`);
      return target[key];
    },
  });

function withGetters(target, fields, note) {
  for (const [key, value] of Object.entries(fields)) {
    const get = () => {
      note(key);
      return value;
    };
    Object.defineProperty(target, key, { get, enumerable: true });
  }
  return target;
}

const RECORDS = {
  plain: (fields) => fields,
  getters: (fields, note) => withGetters({}, fields, (key) => note(`read: ${key}`)),
  proxy: watched,
  map: (fields) => new Map(Object.entries(fields)),
  instance: (fields, note) => withGetters(new Fields(), fields, note),
  bare: (fields) => Object.assign(Object.create(null), fields),
  heir: (fields) => Object.create(Object.assign(new Fields(), fields)),
};

const LISTS = {
  plain: (items) => items,
  proxy: watched,
  sparse: (items) => Object.assign([], items, { length: items.length + 1 }),
  set: (items) => new Set(items),
  dictionary: (items) => ({ ...items }),
};

const record = (model) =>
  fc
    .tuple(fc.record(model), mostly(pick("plain", "getters"), pick(...Object.keys(RECORDS))))
    .map(([fields, kind]) => ({
      kind,
      fields,
      make: (note) =>
        RECORDS[kind](
          Object.fromEntries(Object.entries(fields).map(([key, data]) => [key, made(data, note)])),
          note,
        ),
    }));

const list = (item) =>
  fc
    .tuple(fc.array(item, { maxLength: 4 }), mostly(pick("plain", "proxy"), pick(...Object.keys(LISTS))))
    .map(([items, kind]) => ({
      kind,
      items,
      make: (note) =>
        LISTS[kind](
          items.map((data) => made(data, note)),
          note,
        ),
    }));

export const variables = record({
  a: number,
  b: number,
  on: mostly(fc.boolean(), stray),
  s: text,
  l: mostly(list(number), stray),
  d: mostly(
    record({ n: number, in: mostly(record({ n: number, a_key_of_many_characters: number }), stray) }),
    stray,
  ),
  rows: list(mostly(record({ n: number, s: text }), stray)),
});
