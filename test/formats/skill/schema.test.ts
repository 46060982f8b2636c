import { describe, expect, test } from "vitest";
import { open, parseSchema } from "../../../src/formats/skill/index.js";
import { read, refusal } from "../../support/objects.js";
import { build, parse } from "./support.js";

/** The types that a specification has in a file, in a short notation. */
function stored(schema) {
  const spell = ({ name, supertype, fields }) =>
    `${name}${supertype ? `:${supertype}` : ""}(${fields.map((field) => `${field.type} ${field.name}`).join("; ")})`;
  return open(build(schema, "")).types.map(spell).join(" ");
}

const described = (field) => parse(build(`T { ${field} }`, "")).get('."@types".types.t.fields.x');

describe("well-formed specifications", () => {
  test.each([
    ["", ""],
    ["# head\n// line\nZ {} B extends A {} C with A {} A { auto i8 gone; }", "a() b:a() c:a() z()"],
    [
      "U { List<u> a; Map<U, I8, Bool> b; set<annotation> c; f32[0x10] d; string[] e; }",
      "u(list<u> a; map<u, i8, bool> b; set<annotation> c; f32[16] d; string[] e)",
    ],
    ["Ä { ä ∀; Ä €; } Узел {} 節 { узел Π; }", "ä(ä ∀; ä €) узел() 節(узел π)"],
    [
      "Auto { Auto previous; view v; custom c; } view {} custom {}",
      "auto(auto previous; view v; custom c) custom() view()",
    ],
    [
      "interface Named { string name; } A : Named { Named other; } B : A with Named {}",
      "a(annotation other; string name) b:a()",
    ],
    [
      "A {} interface I : A { I peer; } interface J : I {} B : J with I {} C : B : J {}",
      "a() b:a(a peer) c:b()",
    ],
    [
      "typedef Row Cell[]; typedef Cell @min(0) i8; typedef Alias T; T { Row r; list<Cell> l; } U : Alias {}",
      "t(i8[] r; list<i8> l) u:t()",
    ],
    ["enum E { a, B; i8 n; }", "e(i8 n) e:a:e() e:b:e()"],
    ["A { A a; view a as B b; } B : A { view A.a as B a; }", "a(a a) b:a()"],
    ['A { custom java !import "x.Y" !final "Y" any; custom ada !with ("P" "Q") "R" any; }', "a()"],
    [
      "T { i8 a; i8 b; i8 c; } ++ T { i8 d; } ++ T { i8 d; -- i8 a; } -- T { i8 b; } ++ i8 T.e; -- i8 T.c;",
      "t(i8 d; i8 e)",
    ],
    ["T { i8 a; } ++ T { i8 b; } == T { i8 c; }", "t(i8 c)"],
    [
      "!pragma tree\n!owner(X, Y) ! pure !pragma a b T { !pragma hot i8 a; !pragma p(q) !lazy list<i8> b; !constantMutator(1, 1) const i8 c = 2; }",
      "t(i8 a; list<i8> b; i8 c)",
    ],
  ])("%s", (schema, expected) => {
    expect(stored(schema)).toBe(expected);
  });

  test.each([
    ['@min(0, "exclusive") v64 x;', "[type: v64, range: [1, 9223372036854775807]]"],
    ["@max(010) @MIN(-1) i8 x;", "[type: i8, range: [-1, 8]]"],
    ['@range(1, 4, "exclusive", "inclusive") i8[] x;', '[type: "i8[]", range: [2, 4]]'],
    ['@range(0.0, 360.0, "inclusive, exclusive") f32 x;', "[type: f32, range: [0.0, 359.9999694824219]]"],
    ['@range(0, 1e0, "exclusive") f64 x;', "[type: f64, range: [5e-324, 0.9999999999999999]]"],
    ['@min(-1.0, "exclusive") f32 x;', "[type: f32, range: [-0.9999999403953552, inf]]"],
    ['@nonnull @default("a\\t\\"\\u00e9") string x;', '[type: string, nonnull: true, default: "a\\t\\"é"]'],
    ["@oneOf(T) annotation x;", "[type: annotation, oneOf: [t]]"],
    ['@coding("zip") string x;', "[type: string]"],
    ["const i16 x = 0xABCD;", "[type: i16, const: -21555]"],
  ])("%s", (field, expected) => {
    expect(described(field)).toEqual(read(expected));
  });

  test("changes add and remove restrictions", () => {
    const bytes = build("@monotone T { i8 x; } ++ @singleton T { @min(1) i8 x; } -- @monotone T {}", "");
    expect(open(bytes).types[0]).toMatchObject({
      restrictions: ["singleton"],
      fields: [{ restrictions: ["range"] }],
    });
  });

  test("reflection has the spelling and the comments", () => {
    const { types } = parseSchema(`/** One
       * paragraph.
       *
       * * Another. @Note: mind this
       */ @singleton MyType : Base { /* why */ !hide List<Base> someField; } Base {}`);
    expect(types[0]).toEqual({
      kind: "type",
      name: "MyType",
      comment: "One paragraph.\n\n* Another.\n@note mind this",
      restrictions: ["singleton"],
      hints: [],
      supertypes: ["Base"],
      instances: [],
      fields: [{ name: "someField", type: "list<Base>", comment: "why", restrictions: [], hints: ["hide"] }],
    });
  });

  test("bytes may have a byte-order mark, UTF-16 and any line end", () => {
    const text = "\ufeff# é\rA {\r\n  i8 é;\r\n}";
    for (const input of [text, Buffer.from(text), Buffer.from(text, "utf16le")])
      expect(stored(parseSchema(input))).toBe("a(i8 é)");
    expect(
      refusal(() => parseSchema(Buffer.from("A {\n i8 é; }", "latin1"), { file: "a.skill" })),
    ).toMatchObject({ id: "bad_encoding", file: "a.skill", line: 2 });
  });
});

describe("includes", () => {
  const files = {
    "ir/a.skill": 'with "sub/b.skill" "./sub/b.skill"\nA { B b; }',
    "ir/sub/b.skill": 'include "../a.skill"\nB { A a; }',
    "ir/bad.skill": "\nBad { i8 }",
  };
  const options = { file: "ir/a.skill", include: (path) => files[path] };

  test("are relative to their file, may be cyclic, and are read once", () => {
    const asked = [];
    const schema = parseSchema(files["ir/a.skill"], {
      ...options,
      include: (path) => asked.push(path) && files[path],
    });
    expect([stored(schema), asked]).toEqual(["a(b b) b(a a)", ["ir/sub/b.skill"]]);
  });

  test("may come back to the first file under another name", () => {
    expect(
      stored(
        parseSchema('with "b" A {}', {
          include: (path) => ({ a: 'with "b" A {}', b: 'with "a" B {}' })[path],
        }),
      ),
    ).toBe("a() b()");
  });

  test("errors name the file in which they are", () => {
    expect(refusal(() => parseSchema('with "bad.skill"', options))).toMatchObject({
      file: "ir/bad.skill",
      line: 2,
      column: 10,
    });
    expect(refusal(() => parseSchema('with "no.skill"', options))).toMatchObject({
      id: "include_failed",
      file: "ir/a.skill",
      column: 6,
    });
    expect(refusal(() => parseSchema('with "no.skill"')).id).toBe("include_failed");
  });

  test("cannot go on for ever", () => {
    expect(refusal(() => parseSchema('with "d/x"', { include: () => 'with "d/x"' })).args.limit).toBe(
      "depth",
    );
  });
});

describe("ill-formed specifications, with ^ before the place", () => {
  test.each([
    ["A { i8 x ^}", "syntax"],
    ["A { i8 x;^", "syntax"],
    ["A { auto x^; }", "syntax"],
    ["A { i8 ^%; }", "syntax"],
    ["A^😀 {}", "syntax"],
    ["enum E { ^; }", "syntax"],
    ["^/* open", "unclosed"],
    ['with ^"open', "unclosed"],
    ['with "a^\\q"', "bad_escape"],
    ["A { i8[^08] x; }", "bad_number"],
    ["A { ^f16 x; }", "unknown_type"],
    ["A { map<A, ^B> x; }", "unknown_type"],
    ["A : ^B {}", "unknown_type"],
    ["++ ^A {}", "unknown_type"],
    ["A {} -- A { i8 ^x; }", "unknown_field"],
    ["A { view ^x as i8 y; }", "unknown_field"],
    ["A {} ^a {}", "duplicate_definition"],
    ["A {} == A {} == ^A {}", "duplicate_definition"],
    ["A { i8 x; i8 ^X; }", "duplicate_definition"],
    ["enum E { a, ^A; }", "duplicate_definition"],
    ['A { custom c "t" x; custom C "u" ^x; }', "duplicate_definition"],
    ["^A : B {} interface B : A {}", "type_cycle"],
    ["typedef ^A B; typedef B A;", "type_cycle"],
    ["^set {}", "bad_schema"],
    ["^String {}", "bad_schema"],
    ["^namespace N {}", "bad_schema"],
    ['A {} ^include "b"', "bad_schema"],
    ["A : ^string {}", "bad_schema"],
    ["enum E { a; } A : ^E {}", "bad_schema"],
    ["A {} B {} C : A : ^B {}", "bad_schema"],
    ["A {} B {} interface I : B {} C : A : ^I {}", "bad_schema"],
    ["@abstract ^interface I {}", "bad_schema"],
    ["A { i8 x; } B : A { i8 ^x; }", "bad_schema"],
    ["interface I { i8 x; } interface J { i8 x; } ^A : I : J {}", "bad_schema"],
    ["A { ^map<i8> x; }", "bad_schema"],
    ["A { ^set<i8, i8> x; }", "bad_schema"],
    ["A { list<^set<i8>> x; }", "bad_schema"],
    ["typedef L i8[]; A { ^L[] x; }", "bad_schema"],
    ["A { i8[^-1] x; }", "bad_schema"],
    ["A { const ^f32 x = 0; }", "bad_schema"],
    ["A { const i8 x = ^200; }", "bad_schema"],
    ["A { view ^B.x as i8 y; } B { i8 x; }", "bad_schema"],
    ["A { A x; } B : A {} C : B { view B.^x as A y; }", "bad_schema"],
    ["A { B x; view x as ^A y; } B : A {}", "bad_schema"],
    ["A { view b as i8 ^a; view a as i8 b; }", "bad_schema"],
    ["A { i8 x; } ++ A { i16 ^x; }", "bad_schema"],
    ["A {} ++ A { i8 x; } -- A { i8 ^x; }", "bad_schema"],
    ["A { == i8 ^x; }", "bad_schema"],
    ["@^nonsense A {}", "bad_schema"],
    ["!^nonsense A {}", "bad_schema"],
    ["A { !^readOnly i8 x; }", "bad_schema"],
    ["A {} @^monotone B : A {}", "bad_schema"],
    ["@^unique A {} B : A {}", "bad_schema"],
    ["@^singleton A {} B : A {}", "bad_schema"],
    ["A { @^min i8 x; }", "bad_schema"],
    ["A { @^min(0) string x; }", "bad_schema"],
    ["A { @min(^0.5) i8 x; }", "bad_schema"],
    ['A { @min(0, ^"open") i8 x; }', "bad_schema"],
    ["A { @min(2) @^max(1) i8 x; }", "bad_schema"],
    ["A { @min(2) @^default(1) i8 x; }", "bad_schema"],
    ["A { @^nonnull annotation x; }", "bad_schema"],
    ["A { @^nonnull map<A, A> x; }", "bad_schema"],
    ["A { @default(^A) A x; }", "bad_schema"],
    ["enum E { a; } A { @default(^b) E x; }", "bad_schema"],
  ])("%s", (marked, id) => {
    const error = refusal(() => parseSchema(`\n${marked.replace("^", "")}`, { file: "x.skill" }));
    expect(error).toMatchObject({ id, file: "x.skill", line: 2, column: marked.indexOf("^") + 1 });
  });

  test("a misspelt name gets a suggestion", () => {
    expect(refusal(() => parseSchema("Message {} Dated : Messsage {}")).args.suggestion).toBe("Message");
  });
});
