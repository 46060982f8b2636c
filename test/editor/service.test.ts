import { describe, expect, test } from "vitest";
import { z } from "zod";
import { check } from "../../src/analyze/index.js";
import { complete } from "../../src/editor/complete.js";
import { configReader } from "../../src/editor/config/ConfigDocument.js";
import { definitionAt } from "../../src/editor/config/definitionAt.js";
import { highlight } from "../../src/editor/highlight.js";
import { hover } from "../../src/editor/hover.js";
import { ruleReader } from "../../src/editor/RuleDocument.js";

const options = {
  schema: z.object({
    user: z.object({
      age: z.number().describe("In whole years"),
      plan: z.enum(["free", "pro"]),
      "first name": z.string(),
      boss: z.object({ mail: z.string() }).nullable(),
    }),
    items: z.array(z.object({ price: z.number(), tags: z.array(z.enum(["new", "sale"])) })),
    since: z.date(),
  }),
  signatures: { score: "(id: string): number" },
};
const rule = ruleReader(options);
const config = configReader();

/** `‸` marks the cursor. */
const at = (read, marked) => [read(marked.replace("‸", "")), marked.indexOf("‸")];
const offered = (read, marked, ...kinds) =>
  complete(...at(read, marked))
    .options.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .map(({ label }) => label.trim())
    .join(" ");

function accepted(read, marked, label) {
  const [document, offset] = at(read, marked);
  const { from, to, options } = complete(document, offset);
  const { text, cursor } = options.find((option) => option.label === label);
  return `${document.text.slice(0, from)}${text.slice(0, cursor)}‸${text.slice(cursor)}${document.text.slice(to)}`;
}

describe("completion in a rule", () => {
  test.each([
    ["‸", "$user $items $since"],
    ["1 + $‸", "$user $items $since"],
    ["$user.‸", 'age plan "first name" boss'],
    ["$user.boss.‸ && true", "mail"],
    ['$user["‸"]', '"age" "plan" "first name" "boss"'],
    ["$items[0].‸", "price tags"],
    ["$items.any($it.‸", "price tags"],
    ["$items.any(i: $i.tags.any($‸", "$it $i $user $items $since"],
    ["$items.filter($it.price > 1).map($it.‸)", "price tags"],
    ["let(b: $user.boss, m: $b.‸", "mail"],
    ["let(u: $user, a: let(b: $u.boss, m: $b.‸", "mail"],
    ["let(u: $user, a: max($‸))", "$u $user $items $since"],
    ["$items.reduce(sum: 0, $‸)", "$it $sum $user $items $since"],
    ['"Hi ${‸}"', "user items since"],
    ['"Hi ${items[0].‸', "price tags"],
    ['"Hi $‸', "$user $items $since"],
    ["$user.age = 3 && $user.boss.‸", "mail"],
    ["$since.start_of(day, ‸)", "zone: $user $items $since"],
  ])("%s offers the names %s", (marked, names) =>
    expect(offered(rule, marked, "variable", "property")).toBe(names),
  );

  test.each([
    ["$user.plan == ‸", '"free" "pro"'],
    ['$user.plan != "‸', '"free" "pro"'],
    ["'p‸' == $user.plan", '"free" "pro"'],
    ["$user.plan.in([free, ‸", '"free" "pro"'],
    ["$items.any($it.tags.contains(‸))", '"new" "sale"'],
    ["round(1.5, 0, ‸)", '"half_up" "half_even" "up" "down"'],
    ["$user.age == ‸", ""],
  ])("%s offers the values %s", (marked, values) => expect(offered(rule, marked, "enum")).toBe(values));

  test.each([
    ["$items.‸", ["filter", "length"], ["upper", "abs", "now", "let", "score"]],
    ["$user.plan.‸", ["upper", "score"], ["filter", "abs"]],
    ["$since.‸", ["start_of"], ["upper"]],
    ["$unknown.‸", ["upper", "abs"], ["now"]],
    ["‸", ["now", "let", "score"], []],
  ])("%s offers the functions that fit", (marked, wanted, unwanted) => {
    const names = offered(rule, marked, "function").split(" ");
    expect(names).toEqual(expect.arrayContaining(wanted));
    expect(names.filter((name) => unwanted.includes(name))).toEqual([]);
  });

  test.each(["1 # $‸", "1 /* $user.‸ */", "'$‸'", "1‸", "$user.age a‸", "[k‸: 1]", "[a, b‸]"])(
    "%s offers nothing",
    (marked) => expect(offered(rule, marked)).toBe(""),
  );

  test.each([
    ["$u‸sx > 1", "$user", "$user‸ > 1"],
    ["us‸", "$user", "$user‸"],
    ["$user.f‸", '"first name"', '$user."first name"‸'],
    ['"${user.a‸}"', "age", '"${user.age‸}"'],
    ['$user.plan == "‸"', '"pro"', '$user.plan == "pro"‸'],
    ['($user.plan == "p‸)', '"pro"', '($user.plan == "pro"‸)'],
    ["$items.f‸", "filter", "$items.filter(‸)"],
    ["$items.l‸", "length", "$items.length()‸"],
    ["$items.f‸x($it)", "filter", "$items.filter‸($it)"],
  ])("%s with %s becomes %s", (marked, label, result) => expect(accepted(rule, marked, label)).toBe(result));
});

test.each([
  ["$user.a‸ge", "age: number", "In whole years"],
  ['"${user.a‸ge} years', "age: number", "In whole years"],
  ["$user.b‸oss", "boss: [mail: string] | nil", undefined],
  ["$user.boss != nil && $user.b‸oss.mail", "boss: [mail: string]", undefined],
  ["$items.any($it.tags.any($i‸t", '$it: "new" | "sale"', undefined],
  ["s‸core(a)", "score(id: string): number", undefined],
  ["$items.l‸ength()", expect.stringMatching(/^length\(/), expect.stringContaining("number of")],
  ["$since.s‸plit()", expect.stringMatching(/^split\(t: time/), undefined],
  ["$user.no‸pe", undefined, undefined],
  ["$user‸ ", undefined, undefined],
])("hover on %s shows %s", (marked, code, doc) => {
  const info = hover(...at(rule, marked));
  expect([info?.code, info?.doc]).toEqual([code, doc]);
});

test.each([
  [
    rule,
    '$a.b >= f(1, x) && "c $d" # e',
    '$a:variable b:property >=:operator f:function 1:number x:string &&:operator "c :string $d:variable ":string # e:comment',
  ],
  [
    rule,
    '$l.any({time}"x" ? nil /* y',
    '$l:variable any:function {time}:type "x":string ?:operator nil:keyword /* y:comment',
  ],
  [
    config,
    'a: "#x\nb: (1 +\ntrue: %%c:#%%',
    'a:property "#x:string b:property 1:number +:operator true:property %%c:#%%:string',
  ],
])("highlighting %#", (read, text, tokens) =>
  expect(
    highlight(read(text))
      .map(({ kind, from, to }) => `${text.slice(from, to)}:${kind}`)
      .join(" "),
  ).toBe(tokens),
);

test.each(["$user.aeg > 1 && $user.plan == gold", "$user.age >", "f(".repeat(2000)])(
  "a rule has the problems that check finds (%#)",
  (text) => {
    const { problems } = check(text, options);
    expect(problems).not.toEqual([]);
    expect(rule(text).problems()).toMatchObject(problems);
  },
);

describe("a config", () => {
  const DB = "db: [\n  # Where it runs\n  host: a\n  port: 5432 # TCP\n]\n";

  test.each([
    [`${DB}url: $‸\nlater: 1`, "$db $later"],
    [`${DB}url: "\${db.‸\nlater: 1`, "host port"],
    [`x: (max($db.‸\n${DB}`, "host port"],
    [`${DB}copy: $db, x: $copy.‸`, "host port"],
    ["a: 1, d: [a: $‸, b: 2]", "$b $a $d"],
    ["l: [[n: 1], [m: 2]], x: $l.map($it.‸)", "n m"],
    ["a: $b.x, b: $a.‸", ""],
  ])("%j offers %s", (marked, names) => expect(offered(config, marked, "variable", "property")).toBe(names));

  test("an entry shows its value and its comment", () => {
    expect(hover(...at(config, `${DB}x: $db.h‸ost`))).toMatchObject({
      code: 'host: "a"',
      doc: "Where it runs",
    });
    expect(hover(...at(config, `${DB}x: \${db.p‸ort}`))).toMatchObject({ code: "port: 5432", doc: "TCP" });
  });

  test.each([
    ["→port: 1, d: [port: $p‸ort]"],
    ["port: 1, d: [→port: 2, x: $p‸ort]"],
    ['d: [l: [[→n: 1]]], x: "${d.l[0].‸n}"'],
    ["a: 1, x: (let(→a: 2, $‸a))"],
    ["l: [1], x: (→$l.map($i‸t))"],
    ["x: $un‸known"],
  ])("the definition in %s", (marked) => {
    const expected = marked.replace("‸", "").indexOf("→");
    expect(definitionAt(...at(config, marked.replace("→", "")))?.start ?? -1).toBe(expected);
  });

  test.each([
    ["host: a, x: $hots", "warning unknown_variable $hots → $host"],
    ['db: [host: a], x: "${db.hots}"', "warning unknown_key hots → host"],
    ["x: (uper(a))", "warning unknown_function uper → upper"],
    ["x: (upper(a, b))", "error bad_call upper(a, b)"],
    ["debug: true, x: (debug && $y)", "error bare_word debug → $debug"],
    ["a: 1\na: 2", "warning duplicate_key a"],
    ["name: Ada Lovelace", "error missing_key Lovelace"],
    ["ports: (80,443)", "warning list_in_parentheses (80,443) → [80, 443]"],
    ["host: example.com", 'error needs_quotes example.com → "example.com"'],
  ])("%j has the problem %s", (text, expected) => {
    const described = config(text)
      .problems()
      .map(
        ({ severity, id, from, to, fix }) =>
          `${severity} ${id} ${text.slice(from, to)}${fix ? ` → ${fix.text}` : ""}`,
      );
    expect(described).toEqual([expected]);
  });

  test.each([
    "port: 1, x: $PORT, y: $cpus, z: (vault(key))",
    "db: [host: a], x: $db.replica",
    "port: nil, next: ($port + 1)",
    'a: (inherited() ~ [1]), b: (unset()), c: (read("key"))',
    "item: 1, x: ($l.map(items: $items))",
    '{"a": null}',
    "",
  ])("%j has none, since the app and other layers may add to it", (text) =>
    expect(config(text).problems()).toEqual([]),
  );
});

test("every beginning of a text gets an answer at its end", () => {
  const texts = [
    [
      rule,
      'let(n: $items.map(i: $i.price * 2).sum(), $n > 1 ? "${user.age}é😀" : {decimal}`1` ~ [a: %x:AA==%]) # c',
    ],
    [config, 'd: [h: "a\\n", p: 0x1F]\nu: "$<<x>> ${d.$k[0]}"\nl: ($d.p == 1 +- 2 && !has($d["h"])) /* c */'],
  ];
  for (const [read, whole] of texts)
    for (let length = 0; length <= whole.length; length++) {
      const document = read(whole.slice(0, length));
      const spans = [
        ...highlight(document),
        ...document.problems(),
        complete(document, length),
        hover(document, length - 1),
      ];
      expect(
        spans.filter((span) => span && !(span.from >= 0 && span.from <= span.to && span.to <= length)),
      ).toEqual([]);
    }
});
