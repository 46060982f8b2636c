import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { open, toGraph } from "../../src/formats/skill/index.js";
import { build, file, parse, strings } from "../formats/skill/support.js";
import { folder, prints } from "./sobj.js";

const NODES = "Node { @min(0) i8 id; Node next; }";
const nodes = () =>
  folder({ "node.skill": NODES, "nodes.sobj": "node: [[id: 23, next: {ref}(nil.node[1])], [id: 42]]" });

test("converts to SKilL with a schema, and reads and edits without one", async () => {
  const { run, bytes } = nodes();
  expect(await run("convert nodes.sobj --schema node.skill -o nodes.sf")).toMatchObject(prints(""));
  expect(await run("set .node[1].id 7 nodes.sf -i")).toMatchObject(prints(""));
  expect(await run("get .node[1] nodes.sf -c")).toMatchObject(prints("{node}[id: 7, next: nil]\n"));
  expect(open(bytes("nodes.sf")).layout).toBe("v1");
  expect((await run("set .node[1] nil nodes.sf -i")).err).toContain("the instance .node[1] was deleted");
});

test("--no-restrictions writes none, and still checks the data", async () => {
  const { run } = nodes();
  const flags = "--schema node.skill --no-restrictions";
  const { bytes } = await run(`convert nodes.sobj --to skill ${flags}`);
  expect(open(bytes).types[0].fields[0].restrictions).toEqual([]);
  expect((await run(`set .node[0].id -1 --from skill ${flags}`, bytes)).err).toContain("violates @range");
});

test("a change to a monotone type warns, and --strict refuses it", async () => {
  const original = build("@monotone Post { i8 id; }", "post: [[id: 1]]");
  const { run, bytes } = folder({ "a.sf": original });
  const problem = "a stored instance is changed, which violates @monotone (type post, field id)";
  const err = expect.stringContaining(problem);
  expect(await run("set .post[0].id 2 a.sf -i --strict")).toMatchObject({ status: 1, err });
  expect(new Uint8Array(bytes("a.sf"))).toEqual(original);
  expect(await run("set .post[0].id 2 a.sf -i")).toMatchObject({ status: 0, err });
});

test("keeps the layout tr13, and any other object", async () => {
  const { run } = nodes();
  const { bytes } = await run("convert nodes.sobj --schema node.skill --to skill-tr13");
  expect(open((await run("set .node[0].id 1 --from skill", bytes)).bytes).layout).toBe("tr13");
  expect(
    await run("convert --from skill --to json -c", (await run("convert --to skill", '{"a": [1]}')).bytes),
  ).toMatchObject(prints('{"a":[1]}\n'));
});

test("checks files against a schema, which is of no use to other formats", async () => {
  const { run } = folder({
    "a.sf": build(NODES, ""),
    "good.skill": NODES,
    "bad.skill": "Node { string id; }",
  });
  expect(await run("check a.sf --schema good.skill")).toMatchObject(prints(""));
  expect(await run("check a.sf --schema bad.skill")).toMatchObject({
    status: 1,
    err: "a.sf: the field's type is i8, where string is expected (block 1, type node, field id)\n",
  });
  expect((await run("check --schema good.skill", "a: 1")).status).toBe(2);
});

test("checks specifications and what they include", async () => {
  const { run } = folder({
    "ir/a.skill": 'with "../ir/b.skill"\nA { B b; }',
    "ir/b.skill": 'with "a.skill"\nB { A a; }',
    "typo.skill": 'with "ir/a.skill"\nC : Missing {}',
    "lost.skill": 'with "nowhere.skill"',
    "folder.skill": 'with "ir"',
    "outer.skill": 'with "latin.skill"',
    "latin.skill": Buffer.from("\nÄ {}", "latin1"),
  });
  expect(await run("check ir/a.skill ir/b.skill outer.skill --encoding latin1")).toMatchObject(prints(""));
  const { status, err } = await run("check typo.skill lost.skill folder.skill outer.skill");
  expect(status).toBe(1);
  expect(err.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    'typo.skill:2:5: there is no type "Missing"',
    "lost.skill:1:6: cannot include nowhere.skill: cannot read: no such file or directory",
    "folder.skill:1:6: cannot include ir: it is not a regular file",
    expect.stringMatching(/^latin.skill:2:1: .*--encoding/),
  ]);
});

test("skill schema prints a specification that gives the same types", async () => {
  const specification = `@abstract
@default(Set)
Base {
  const i16 version = -2;
  @nonnull
  @default("a\\"\\u000A")
  string list;
  @min(0.5)
  f32[2] pair;
  @range(-1, 9)
  @default(1)
  v64 small;
  @oneOf(Set, Color)
  annotation any;
  map<string, Base, bool> table;
}

@singleton
Set : Base {}

enum Color {
  red, green;
  @default(Color.green)
  Color next;
}
`;
  expect(await folder({ "a.sf": build(specification, "") }).run("skill schema a.sf")).toMatchObject(
    prints(specification),
  );
});

test("skill schema makes a comment of what only a file can have", async () => {
  const bytes = file(
    strings("a", "b", "x"),
    "02  01 00 00 00 01  02 00 00 01 01  01 03 07 01 00 00  01 03 06 00 00",
  );
  const { out } = await folder().run("skill schema", bytes);
  expect(out).toBe(
    "A {\n  // only in the file: @nonnull\n  i8 x;\n}\n\nB : A {\n  // only in the file: bool x;\n}\n",
  );
  expect(parse(bytes, { schema: out })).toEqual(parse(bytes));
});

test("skill schema prints an enum that has no restrictions, and an instance of its own", async () => {
  const bytes = file(strings("e", "e:a"), "02  01 01 00 00 00  02 00 00 01 00");
  const { out } = await folder().run("skill schema", bytes);
  expect(out).toBe("enum E {\n  a;\n}\n");
  expect(parse(bytes, { schema: out }).get(".e")).toEqual(parse(bytes).get(".e"));
});

const PROGRAM = `
/** A node
 * of the tree. @deprecated use ∀ */
@abstract Node : Named { /** may be huge */ v64 size; Node parent; @nonnull list<Node> children; const i8 k = 1; !ignore i8 skipped; }
interface Named { string name; }
interface Typed : Node { auto bool checked; }
Leaf : Typed { view Node.parent as Branch parent; Color color; Row row; @oneOf(Leaf, Color) annotation either; }
Branch : Node { map<string, Named, f32> weights; set<annotation> marks; !hide i8 old; view old as i8 new; }
enum Color { /** warm */ red, green; }
typedef Row i32[3];
!readOnly ∀ { ∀ €; class class; } class {} Set { set<Set> Set; } Map {} SkillGraph {}`;

test("skill types prints declarations that compile, and that describe what toGraph gives", async () => {
  const { run, path } = folder({ "tree.skill": PROGRAM });
  const { out } = await run("skill types tree.skill");
  expect(out).toContain("/**\n * A node of the tree.\n * @deprecated use ∀\n */\nexport interface Node {");
  expect(out).toContain("  /** may be huge */\n  size: number | bigint;\n");
  const graph = toGraph(parse(build(PROGRAM, "node: [{leaf}[]]")), { schema: PROGRAM });
  writeFileSync(path("tree.ts"), out);
  writeFileSync(
    path("use.ts"),
    `import type { Branch, Leaf, Named, Node, SkillGraph, Typed } from "./tree.js";
    export const graph: SkillGraph = ${JSON.stringify({ ...graph, node: [] })};
    export const leaf: Leaf = ${JSON.stringify(graph.node[0])};
    export const supertypes: [Node, Named, Typed] = [leaf, leaf, leaf];
    export const narrowed: Branch | null = leaf.parent;
    export const weight: number | undefined = narrowed?.weights.get("a")?.get(leaf);
    export const names: [number | undefined, string | null] = [narrowed?.new, leaf.children[0].name];
    // @ts-expect-error
    leaf.color = { $type: "color:blue" };
    // @ts-expect-error
    narrowed?.old;
    // @ts-expect-error
    leaf.skipped;
    // @ts-expect-error
    graph["∀"][0]["€"] = null;`,
  );
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", lib: ["es2020"], types: [] };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions }));
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, "-p", path(".")], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});
