import { readFileSync } from "node:fs";

const lines = (strings) => strings.raw[0].trim().split("\n");

/** The first input of each case in some sections of a file in test/cases. */
function caseInputs(file, ...sections) {
  const text = readFileSync(new URL(`../test/cases/${file}.txt`, import.meta.url), "utf8");
  return text
    .split(/^(?=\[[a-z]+\] [A-Za-z0-9])/m)
    .filter((section) => sections.some((name) => section.startsWith(`[${name}]`)))
    .flatMap((section) => section.split("\n").slice(1))
    .filter((line) => line && !line.startsWith("//"))
    .map((line) => line.split(/ ⇒ | ‖ /)[0]);
}

export const RULES = [
  ...caseInputs("core", "eval"),
  ...caseInputs("classes", "eval"),
  ...caseInputs("engine", "js"),
  ...lines`
$l.map($it * $a).filter($it > 60).sum()
sort($user.tags, length($it))[0, -1] ~ keys($user) ~ values([k: $b])
any($l, $it == $a) || all($l) && !has($user.x.y) ? default($q, $s) : $l[$b]
round($f / 3, $b) + floor(-$f) * ceil($f) - abs($a) % pow($b, 10) + sqrt($a)
min($a, $f, 1) < max($l) +- 0.5
upper($s).split("").join("-").replace(X, "$a").trim().lower().starts_with($s)
contains($user, name) && contains($l, 20) && ends_with(string($f), "5")
int("12") + float("1.5e3") + {bigint}"99999999999999999999" / {decimal}"0.1"
[total: ($a + $b), ($s): [$f, "$s-$a"], n: nil.quote($a)].total
(now() > {time}"2020-01-01T00:00:00Z", {decimal}($f * 3), $l * 2 + $l)
let(net: $l.sum(), tax: $net / 10, cases($tax > $b, $net + $tax, $a > 9, 1, $qty))
$l.reduce(total: $b, $total + $it) + $l.map(n: $l.count($it > $n + $b)).avg()
$l.group_by($it % 20).entries().map([key: string($it.key), value: $it.value.reverse()]).from_entries()
merge($user, [tags: [x], k: [j: $a]]).omit([name]).pick([k, tags]).same($user) || $a.in($l)
range(0, $a, $b).intersect([0, 4]).except([$b]).distinct().max_by(-$it) + $l.index_of(20)
[[$b, 1], [$a]].sort().flatten().find($it > 1) + clamp($f, 0, $qty) + bucket($s, salt)
fixed($f / 3, $b, half_even).pad_start(8, "0").like("0*.?3") && bool(on) && type($user["name"]) == "string"
time("2027-01-31", zone: "Asia/Tokyo").add(months: $b, zone: UTC).start_of(week, zone: "+02:00")
diff(now() + duration("1h30m"), time(0), minutes) + now().format("yyyy-MM-dd'T'HH", zone: UTC).length()
round(decimal($f) / 0o7, $b, up) + url_encode($user.tags[0]).length()`,
  "$user.name.matches(`^(?i)a\\w+$`) && $s.extract(`(x|y)+(z)?`)[1] == $s",
  "$s.replace_matches(`(?P<n>[a-z]{1,3})`, `$<n>$1$$`) ~ `C:\\$a`",
  '"1.10.0".satisfies(">=1.9 <2 || ^3") && "::ffff:10.1.2.3".in_cidr("10.0.0.0/8")',
];

export const TEXTS = [
  ...caseInputs("core", "bytes", "same", "get", "set", "eval"),
  ...caseInputs("classes", "packs"),
  ...lines`
[[id: 1, name: ada, tags: [a, b]], [id: 2, name: adb, tags: []], [id: 3, nbme: "é😀"]]
[abcdefghijkl: abcdefghijklm, abcdefghijklmnop: "abcdefghijklmnopq", {c}k: {set}[1.5, -0.0, 1e300]]
a: 1 /* c */ b = "x\t\x41\u00e9&amp;$y" # end`,
];

export const ADDRESSES = lines`
.a.b[1]
.l[0, 2]
.l[-1].k
.l[]
."a b".7
.s[1, -1]
.e[0]
.($s).b
.l[$b - 1]
[0][0]
.a.new.deep
.{c}k`;

export const JSON_TEXTS = lines`
{"a": [1, -2.5e3, true, false, null], "b": {"c": "d", "": {}}}
[12345678901234567890, 1.0, -0, 1E-7, 0.1, []]
"\"\\\/\b\f\n\r\t\u0000\u00e9\ud83d\ude00 $x é"
[{"id": 1, "name": "a"}, {"id": 2, "name": "b"}, {"id": 1, "id": 2, "__proto__": 3}]`;

const PRESERVES = lines`
{a: 1, "b": [1.5 -2 12345678901234567890123], [1]: |x y|}
@note @"why" [#"a\x00b" "\u00e9\n\u0000" sym]`;

export const PRESERVES_2018 = [
  ...PRESERVES,
  ...caseInputs("preserves", "preserves", "preservesget"),
  ...lines`
#set{1 2.0 3.5f #true #false}
[#hex{00ff} #base64{AAEC} #value#hex{c21112} {1 2}]
[null() mime(|text/plain| #"hi") rfc3339("2020-01-02T03:04:05Z") u8(7) a(b)(c)]`,
];

export const PRESERVES_2024 = [
  ...PRESERVES,
  ...lines`
#{1 2.0 #t #f 'q'}
[#x"00ff" #[AAEC] #xd"7ff8000000000001" #:[1] +1]
<point <null> <<a> b> <rfc3339 "2020-01-02T03:04:05Z">>`,
  "# comment\n[1, #!x\n2]",
];

export const COMMUNIGATE = [
  ...caseInputs("communigate", "communigate"),
  ...lines`
{a = (#1, #-0x1F, "q\"\e\t\010", [AAEC]); "b c" = #NULL#; /* c */ d = {};}
(#T22-10-2007_15:24:45, #TPAST, #I[10.0.44.55]:25, #I[2001:470:1f01:2565::a:80f])
<a xmlns="urn:x" xmlns:p="urn:p" p:k="v&amp;">t<p:b/><![CDATA[<]]>&#233;</a>`,
];

export const SCHEMAS = lines`
Node { i8 id; Node next; string name; }
A { v64 n; f32 f; } B : A { list<A> l; map<string, i16, bool> m; annotation x; }
T { @range(1, 4) i8[] r; const i16 c = 0xAB; f64[2] p; set<string> s; auto i8 gone; }
/** doc */ interface Named { string name; } @singleton A : Named { @nonnull @default("a") string s; }
typedef Row Cell[]; typedef Cell @min(0) i8; enum E { a, b; i8 n; } T { Row r; E e; }
A { A a; view a as B b; custom java !import "x" "Y" any; } B : A {}
!owner(X) !pragma p(q) T { !lazy i8 a; } ++ T { i8 d; -- i8 a; } == T { i8 c; }`;

/** Pools for the first schemas. */
export const SKILL_POOLS = lines`
node: [[id: 23, name: ada], [id: 42]]
a: [{a}[n: 300, f: 1.5], {b}[n: -1]]
t: [[r: [1, 4], p: [1.0, 2.5], s: {set}[x, y]]]`;

export const JSON_WITH_COMMENTS = [
  '// top\n{\n  "a": {"b": [1, /* two */ 2,],}, // why\n  "l": [\n    {"k": null},\n  ],\n  "port": 80\n}\n',
  '{"a": {}, "l": [], "port": "x" /* c */}',
  '/* a comment of some length */ {"port": "and a string of some length", "l": [{}]} // and one at the end',
];

export const DOTENV = [
  "# top\nport=80 # why\nexport a = 'x y'\r\nl=\"one\ntwo\\n\"\nb: `q`\nempty=\n",
  'a="it\'s \\"#`"\nport=x\\\na=\'',
];

export const TOML = [
  "# top\nport = 0x50 # why\nl = [\n  1.5, # one\n  {k = true},\n]\n\n[a]\nb = 'x'\nc.d = 2024-05-01\n",
  'a.b = """\nx\\\n y"""\r\n[[l]]\r\nk = 1979-05-27T07:32:00+01:00\r\n[l.m]\r\n"é" = -inf\r\n[[l]]',
  "[a.b.c]\n[a]\nb.d = 1\n[port.x]\n[port]\nl = [[], 07:32]",
];

export const YAML = [
  "# top\nport: 80 # why\na:\n  b: 'x'\n  c: |+\n    text\n\nl:\n- k: 1.0\n  m: ~\n- - 0x1F\n",
  'base: &b {x: 1, "y": [a, b: c]}\r\na:\r\n  <<: *b\r\n  ? b\r\n  : !Ref >-\r\n    z\r\nl: [*b]',
  "%YAML 1.2\n---\nl: !!set {a}\nport: !!binary AQI=\n...\n---\n- !!timestamp 2024-01-01T12:00:00Z\n",
];

export const PRESERVES_SEQUENCES = [
  "#!tool\n<a 1> # one\n{a: {b: a|b} l: [1, 2] port: @x 'q'}\n# end",
  "{port: 80\n # why\n l: [#{1} <r>]\n a: {}}",
];

export const SETTINGS = ['// top\n{\n  port = 80; // why\n  a = {b="x" "y";};\n  l = (#1,\n    <k/>);\n}\n'];

export const FIRST_LAYER = 'port: 80, host: db, url: "//$host", a: [b: 1, l: [1, 2, $b]], l: [1, 2], d: $a';

/** These and the environments override `FIRST_LAYER`. */
export const LAYERS = lines`
port: (inherited() + 1), url: (unset()), a: (only([b: (inherited())]))
l: (inherited() ~ [4]), a: [b: (default(inherited(), 0) ? unset() : 2), c: (only($l))]
a: (merge(inherited(), [404: x])), "404": [(unset()), 1], d: (has(inherited()))`;

export const ENVIRONMENTS = lines`
A_PORT=81 A_HOST=x A_A__B=2 A_URL=
A_L=[1,2] A_L__0=5 A_A={"b":1} A_A__L__2=0x1F A_D=1.5`;

export const CONFIGS = [
  'host: db\nport: 80 # public\nurl: "http://$host:$port"\n',
  "a: [b: 1, c: ($b + 1), l: [1, 2, $c]]\r\nd: ${a.l[2]}\r\n",
  "// top\n[\n  a: [b: [x, y]], /* why */\n  l: [1, 2, [k: 3]],\n]\n",
  '{"a": {"b": [1, 2]}, "s": "$x"}',
  "l = [1 2 3]  e: ($l.map($it * 2) ~ [$a.b])  a: {c}[b: (default($q, 1))]",
];
