import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ConfigScreening } from "../../src/engine/analysis/lints/ConfigScreening.js";
import { findingOf } from "../../src/engine/analysis/lints/Finding.js";
import {
  environmentHint,
  lintConfig,
  lintObject,
  lintRule,
  readRule,
  refuseBareWords,
} from "../../src/engine/analysis/lints/index.js";
import { isSuspect } from "../../src/engine/analysis/lints/isSuspect.js";
import { settingsOf } from "../../src/engine/options.js";
import { SObject } from "../../src/index.js";
import { Source } from "../../src/model/errors/Source.js";
import { unwrap } from "../../src/model/hooks/handle.js";
import { readSyntax } from "../../src/serialize/text/readSyntax.js";
import { readText } from "../../src/serialize/text/readText.js";
import type { SyntaxNode } from "../../src/serialize/text/SyntaxNode.js";
import { rows } from "../support/examples.js";
import { read, refusal } from "../support/objects.js";

const plain = settingsOf(undefined, "js");
const syntaxOf = (text, context, settings = plain) => readSyntax(new Source(text), context, settings.hooks);
const inRule = (text, settings = plain) => lintRule(syntaxOf(text, "expression"), text, settings);
const inConfig = (text, settings = plain) => lintConfig(syntaxOf(text, "array"), text, settings);
const mended = (text, { fix }) => (fix ? text.slice(0, fix.from) + fix.text + text.slice(fix.to) : "-");
const lines = (strings) =>
  strings.raw[0]
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.replaceAll("´", "`").replaceAll("§", "$"));

/** Each row has a text, its one finding, what that covers, and the mended text, which draws none. */
function finds(lint, table) {
  test.each(table.map((line) => line.split(" ⇒ ")))("%s draws %s", (text, id, part, fixed) => {
    const findings = lint(text);
    expect(findings.map((each) => [each.id, text.slice(each.from, each.to), mended(text, each)])).toEqual([
      [id, part, fixed],
    ]);
    if (fixed !== "-") expect(lint(fixed)).toEqual([]);
  });
}

describe("a rule", () => {
  const table = lines`
    is_admin || $age > 99 ⇒ bare_word ⇒ is_admin ⇒ $is_admin || $age > 99
    !(is-on) ⇒ bare_word ⇒ is-on ⇒ !($<<is-on>>)
    yes ? 1 : 2 ⇒ bare_word ⇒ yes ⇒ true ? 1 : 2
    $l.all(active) ⇒ bare_word ⇒ active ⇒ $l.all($it.active)
    filter($l, $it.n > 1 && paid) ⇒ bare_word ⇒ paid ⇒ filter($l, $it.n > 1 && $it.paid)
    $l.any(g: ok) ⇒ bare_word ⇒ ok ⇒ $l.any(g: $g.ok)
    cases($a, 1, b, 2, 3) ⇒ bare_word ⇒ b ⇒ cases($a, 1, $b, 2, 3)
    $l.any(let(ok: $it, !ok)) ⇒ bare_word ⇒ ok ⇒ $l.any(let(ok: $it, !$ok))
    $role == "admin" || "owner" ⇒ constant_test ⇒ "owner" ⇒ $role == "admin" || $role == "owner"
    $name || "none" ⇒ constant_test ⇒ "none" ⇒ -
    $l.any(5) ⇒ constant_test ⇒ 5 ⇒ -
    nil ? 1 : 2 ⇒ constant_test ⇒ nil ⇒ -
    $a && [1] ⇒ constant_test ⇒ [1] ⇒ -
    default($x, null) ⇒ bare_word ⇒ null ⇒ default($x, nil)
    [a: NULL] ⇒ bare_word ⇒ NULL ⇒ [a: nil]
    $x != undefined ⇒ bare_word ⇒ undefined ⇒ $x != nil
    age == 18 ⇒ bare_word ⇒ age ⇒ $age == 18
    $t > 1,000 ⇒ split_number ⇒ 1,000 ⇒ $t > 1000
    12,500,000.5 < $t ⇒ split_number ⇒ 12,500,000.5 ⇒ 12500000.5 < $t
    max($t, 1,500) ⇒ split_number ⇒ 1,500 ⇒ max($t, 1500)
    round($t * 1,000) ⇒ split_number ⇒ 1,000 ⇒ round($t * 1000)
    $p * 0,5 ⇒ split_number ⇒ 0,5 ⇒ $p * 0.5
    max($n -1, 0) ⇒ split_subtraction ⇒ -1 ⇒ max($n - 1, 0)
    $l[$l.length() -1] ⇒ split_subtraction ⇒ -1 ⇒ $l[$l.length() - 1]
    [a: $n -1] ⇒ split_subtraction ⇒ -1 ⇒ [a: ($n - 1)]
    $d + "1M" ⇒ ambiguous_delta ⇒ "1M" ⇒ -
    $d - ($long ? "1d 6M" : "1d") ⇒ ambiguous_delta ⇒ "1d 6M" ⇒ -
    "is $größe." ⇒ cut_name ⇒ $größe ⇒ "is §{größe}."
    {Decimal}"0.1" ⇒ unknown_class ⇒ {Decimal} ⇒ {decimal}"0.1"
    [{tmie}($t)] ⇒ unknown_class ⇒ {tmie} ⇒ [{time}($t)]
    $a ? 1 : $b ? 2 : $c ? 3 : 4 ⇒ chained_conditional ⇒ ? ⇒ $a ? 1 : ($b ? 2 : ($c ? 3 : 4))
    $l.any($it.id in $ids) ⇒ bare_word ⇒ in ⇒ $l.any($it.id.in($ids))
    [a: $x in $l] ⇒ bare_word ⇒ in ⇒ [a: ($x.in($l))]
    [1, $a or $b] ⇒ bare_word ⇒ or ⇒ [1, ($a || $b)]
    $l.any($it > 1 and $it < 5) ⇒ bare_word ⇒ and ⇒ $l.any($it > 1 && $it < 5)
  `;
  finds(inRule, table);

  test.each(table.map((line) => line.split(" ⇒ ")[0]))("%s is suspect by its values", (text) => {
    expect(isSuspect(syntaxOf(text, "expression").value, text, plain)).toBe(true);
  });

  test.each(lines`
    $role == admin && !$banned || true
    $a ? yes : no
    [null: 1].null + "null" + null()
    [1,200,3] ~ [[1,100], [2,200]]
    max(1 -2) + max($n, -1) + max($n - 1) + [$x -1]
    "$n個" + "§{n}é"
    "size " + "1M" + ($d + "1m" + "5MS")
    {point}[x: 1] == {line}[] && {dict}[] == $d
    $l.map(1) ~ $l.contains(a) ~ $l.filter(true) ~ $l.filter("$it")
    ($a ? 1 : 2) ? 3 : 4
    [run $job in $folder] ~ [$a, in, $b]
    f(a in b) + f($a, in, $b) + 017
  `)("%s draws nothing", (text) => expect(inRule(text)).toEqual([]));

  test("the app's function of the same name takes no test", () => {
    expect(inRule("$l.any(red)", settingsOf({ functions: { any: () => 1 } }, "js"))).toEqual([]);
  });

  test("whatever draws a finding is suspect", () => {
    const atoms = [
      "$a",
      "$a.b",
      "x",
      "null",
      "1",
      "200",
      "-1",
      "000",
      '"1M"',
      "true",
      "nil",
      "{tim}1",
      "in",
      "0.12345678901234567891",
    ];
    const { rule } = fc.letrec((tie) => ({
      rule: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...atoms),
        fc
          .tuple(tie("rule"), fc.constantFrom(" + ", " == ", " && ", ",", " ? 1 : "), tie("rule"))
          .map((parts) => parts.join("")),
        fc
          .tuple(
            fc.constantFrom("f(_)", "$l.any(_)", "cases(_)", "[_]", "$l[_]", "!(_)", "[(_): 1]"),
            fc.array(tie("rule"), { maxLength: 3 }),
            fc.constantFrom(" ", ",", ", "),
          )
          .map(([around, parts, separator]) => around.replace("_", () => parts.join(separator))),
      ),
    }));
    const decimal = settingsOf({ numbers: "decimal" }, "js");
    let withFindings = 0;
    for (const [text, settings] of fc.sample(fc.tuple(rule, fc.constantFrom(plain, decimal)), {
      numRuns: 3000,
      seed: 1,
    })) {
      let root: SyntaxNode;
      try {
        root = syntaxOf(text, "expression");
      } catch {
        continue;
      }
      if (lintRule(root, text, settings).length === 0) continue;
      withFindings++;
      expect(isSuspect(root.value, text, settings), text).toBe(true);
    }
    expect(withFindings).toBeGreaterThan(500);
  });
});

describe("a word as a test", () => {
  function run(text, variables) {
    const source = new Source(text);
    refuseBareWords(readRule(source, plain).warnings, variables, source);
  }

  test.each([[{ ok: false }], [new Map([["ok", false]])]])("is refused if %o has its name", (variables) => {
    expect(refusal(() => run("$a && ok", variables))).toMatchObject({
      id: "bare_word",
      column: 7,
      args: { suggestion: "$ok" },
    });
    expect(refusal(() => run("($a) && (ok)", variables)).id).toBe("bare_word");
  });

  test("only warns otherwise", () => {
    expect(() => run("$a && ok", () => true)).not.toThrow();
    expect(() => run("$a && constructor", {})).not.toThrow();
    expect(() => run(" ($a && ok) # note", { ok: false })).not.toThrow();
    const findings = lintObject(unwrap(read("$a && ok || $l.any(0) || nil.quote(!1)")), plain);
    expect(findings.map(({ id, refusedWith }) => [id, refusedWith]).sort()).toEqual([
      ["bare_word", undefined],
      ["constant_test", undefined],
    ]);
  });
});

describe("a config", () => {
  function isScreenedOut(text, settings = plain) {
    const screening = new ConfigScreening(text);
    return !screening.isSuspect(readText(new Source(text), "array", settings.hooks, screening), settings);
  }

  const table = lines`
    pw: abc#123 ⇒ cut_by_comment ⇒ abc#123 ⇒ pw: "abc#123"
    pin: 0123#4 ⇒ cut_by_comment ⇒ 0123#4 ⇒ pin: "0123#4"
    url: $base#top ⇒ cut_by_comment ⇒ $base#top ⇒ url: "$base#top"
    zip: 01234 ⇒ leading_zero ⇒ 01234 ⇒ zip: 0o1234
    hours: [07] ⇒ leading_zero ⇒ 07 ⇒ hours: [7]
    a: null ⇒ bare_word ⇒ null ⇒ a: nil
    debug: No ⇒ bare_word ⇒ No ⇒ debug: false
    log: ($dev ? ON : false) ⇒ bare_word ⇒ ON ⇒ log: ($dev ? true : false)
    dir: 'C:\temp\new' ⇒ windows_path ⇒ 'C:\temp\new' ⇒ dir: ´C:\temp\new´
    dir: "\\nas\backup" ⇒ windows_path ⇒ "\\nas\backup" ⇒ dir: ´\\nas\backup´
    dir: "D:\\a\bin\\$v" ⇒ windows_path ⇒ "D:\\a\bin\\$v" ⇒ dir: "D:\\a\\bin\\$v"
    log: "logs\new.txt" ⇒ windows_path ⇒ "logs\new.txt" ⇒ log: ´logs\new.txt´
    ports: (80, 443) ⇒ list_in_parentheses ⇒ (80, 443) ⇒ ports: [80, 443]
    ports: (80,443,$p + 1) ⇒ list_in_parentheses ⇒ (80,443,$p + 1) ⇒ ports: [80, 443, ($p + 1)]
    max: (1,000) ⇒ split_number ⇒ 1,000 ⇒ max: (1000)
    in: [Paris, New York] ⇒ split_words ⇒ New York ⇒ in: [Paris, "New York"]
    os: [Windows 10, Linux] ⇒ split_words ⇒ Windows 10 ⇒ os: ["Windows 10", Linux]
    x: (debug && $y) ⇒ bare_word ⇒ debug ⇒ x: ($debug && $y)
  `;
  finds(inConfig, table);

  test.each(table.map((line) => line.split(" ⇒ ")[0]))("%s is suspect", (text) =>
    expect(isScreenedOut(text)).toBe(false),
  );

  test("a usual one needs no syntax tree", () => {
    const text = `# host and port, 1,000 -x\nurl: "http://$host/a in b"\nn: -1\nl: [1,2, a]\nw: ($n - 1 > 0 ? 4 : 1)`;
    expect(isScreenedOut(text)).toBe(true);
  });

  test("whatever draws a finding is suspect", () => {
    const atoms = String.raw`$a $a.b x No null 1 200 -1 -$a 000 -07 "1M" "$größe" 'C:\temp' true {tim}1 in 0.12345678901234567891`;
    const separators = [" ", "\t", ",", ", ", "\n", "#c\n", " #c\n", "/*c*/ ", " /*,*/", " k: ", ", k = "];
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...atoms.split(" ")),
        fc
          .tuple(
            fc.constantFrom("[_]", "[_]", "(f(_))", "($l.any(_))", "(_)", "($d + _)", "(!_)"),
            tie("value"),
            fc.array(fc.tuple(fc.constantFrom(...separators), tie("value")), { maxLength: 2 }),
          )
          .map(([around, first, rest]) => around.replace("_", () => first + rest.flat().join(""))),
      ),
    }));
    const decimal = settingsOf({ numbers: "decimal" }, "js");
    const samples = fc.sample(fc.tuple(value, fc.constantFrom(plain, decimal)), { numRuns: 1500, seed: 1 });
    let withFindings = 0;
    for (const [written, settings] of samples) {
      const text = `a: ${written}`;
      try {
        if (inConfig(text, settings).length === 0) continue;
      } catch {
        continue;
      }
      withFindings++;
      expect(isScreenedOut(text, settings), text).toBe(false);
    }
    expect(withFindings).toBeGreaterThan(300);
  });

  test.each(lines`
    n: 0, f: 0.5, h: 0x10, m: 0o644, s: "no", l: [a b c], k: [1 2, 3 4] # fine
    on: push, off: [no: 1], e: {enum}no, x: ($answer == yes), y: $flags.on
    t: "a\tb\n", q: "Q:\nWhy?", y: "a:\n  b: 1", p: 'C:\\temp\\new', r: ´C:\temp´, s: "a"# note
  `)("%s draws nothing", (text) => expect(inConfig(text)).toEqual([]));

  test("a name in capitals gets the hint about the environment", () => {
    expect([environmentHint("HOME"), environmentHint("home")]).toEqual([
      expect.stringContaining("--env"),
      undefined,
    ]);
  });

  test("data that the writer writes draws nothing, and reads back", () => {
    const piece = fc.constantFrom(
      "C:",
      "\t",
      "\n",
      "\b",
      "\x01",
      "\\",
      "emp",
      ".",
      "a.txt",
      "null",
      "No",
      "on",
      " ",
      "#",
      "$",
      '"',
    );
    const scalar = fc.oneof(
      fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join("")),
      fc.integer({ min: -9, max: 999 }),
    );
    fc.assert(
      fc.property(fc.array(scalar), (data) => {
        const object = SObject.from_js(data);
        for (const text of [object.to_text(), Buffer.from(object.pack(SObject.SER_TEXT)).toString()]) {
          expect(inConfig(text), text).toEqual([]);
          expect(read(text).to_js()).toEqual(data);
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe("a syntax error", () => {
  const findingIn = (text, context) =>
    findingOf(
      refusal(() => syntaxOf(text, context)),
      text,
    );

  test.each(rows`
    $x in [1] ⇒ $x.in($list)
    $x not in $l ⇒ !$x.in($list)
    $a ?? 1 ⇒ default(
    f($a ?? 1) ⇒ default(
    [x: $a ?? 1] ⇒ default(
    $a?.b ⇒ has(
    [$a?.b] ⇒ has(
    $l.map(x => x) ⇒ x: $x
    $l.map((a, b) => a) ⇒ x: $x
    $a => 1 ⇒ >=
    $t > 1,080 ⇒ comma
    [db.host: x] ⇒ db: [host: …]
    [a.b.c = x] ⇒ a: [b: [c: …]]
    [größe: 1] ⇒ "größe":
    [über: 1] ⇒ "über":
    [2fa: 1] ⇒ "2fa":
    [at: a.b:c] ⇒ "a.b:c"
  `)("in %s shows %s", (text, advice) => expect(findingIn(text, "expression").message).toContain(advice));

  test.each(rows`
    $größe > 1 ⇒ $<<größe>> > 1
    f($émile) ⇒ f($<<émile>>)
    [$größe] ⇒ [$<<größe>>]
    $p.größe ⇒ $p."größe"
    $a = 1 ⇒ $a == 1
    $a !== 1 ⇒ $a != 1
    $a AND $b ⇒ $a && $b
    [host: example.com] ⇒ [host: "example.com"]
    [c: #fff] ⇒ [c: "#fff"]
    1 // one ⇒ 1 # one
  `)("in %s is mended as %s", (text, fixed) =>
    expect(mended(text, findingIn(text, "expression"))).toBe(fixed),
  );
});
