import { expect, test } from "vitest";
import { skill } from "../../../src/formats/skill/index.js";
import { Env } from "../../../src/index.js";
import { refusal, TestEnv, throughNative } from "../../support/objects.js";
import { build, edit, parse, write } from "./support.js";

const schema = "@monotone Post { !onDemand string text; User by; } Pinned : Post {} User { i8 id; }";
const bytes = build(
  schema,
  "post: [[text: a, by: {ref}(nil.user[1])], [text: b]], user: [[id: 0], [id: 1], [id: 2]]",
);
const document = throughNative(parse(bytes));

function warningsOf(action) {
  const env = new TestEnv();
  action(env);
  return env.messages.map(({ type, id, args }) => [type, id, args.restriction]);
}

const ONE_WARNING = [[Env.MSG_WARN, "restriction_violated", "monotone"]];

test.each([
  [".post[0].text", "other", { address: ".post", args: { field: "text" } }],
  [".post[0].by", "{ref}(nil.user[2])", { address: ".post", args: { field: "by" } }],
  [".post[1]", "[text: other, by: {ref}(nil.user[0])]", { address: ".post" }],
  [".post[1]", "{pinned}[text: b]", { address: ".post", args: { type: "post" } }],
  [".post[0]", "nil", { address: ".post[0]" }],
])("%s = %s warns once, or is refused if strict", (address, value, place) => {
  const edited = edit(document, address, value);
  expect(warningsOf((env) => write(edited, {}, env))).toEqual(ONE_WARNING);
  expect(warningsOf((env) => write(edited, { restrictions: false }, env))).toEqual(ONE_WARNING);
  expect(warningsOf((env) => skill({ env }).fromGraph(skill({ env }).toGraph(edited)))).toEqual(ONE_WARNING);
  expect(refusal(() => write(edited, { strict: true }))).toMatchObject({
    id: "restriction_violated",
    ...place,
  });
});

test("the change is written all the same", () => {
  expect(
    parse(write(edit(document, ".post[0]", "nil")))
      .get(".post")
      .to_js(),
  ).toEqual([{ text: "b", by: null }]);
});

test.each([
  ["a new instance", edit(edit(document, ".post[]", "[text: c]"), ".post[2].text", "d")],
  ["a deleted instance of another type", edit(document, ".user[0]", "nil")],
  ["a value for a field that is new", edit(parse(bytes, { schema: "Post { i8 n; }" }), ".post[0].n", "1")],
  [
    "a change to what no file has yet",
    edit(skill({ schema }).fromGraph({ post: [{}] }), ".post[0].text", "a"),
  ],
])("%s draws no warning", (_, edited) => {
  expect(warningsOf((env) => write(edited, {}, env))).toEqual([]);
  expect(warningsOf((env) => skill({ env }).fromGraph(skill({ env }).toGraph(edited)))).toEqual([]);
});

test.each([
  ["nothing", [], () => {}],
  ["a new instance", [], ({ post }) => post.push({ text: "c" })],
  ["a target that moves", [], ({ user }) => user.shift()],
  ["another value", ONE_WARNING, ({ post }) => Object.assign(post[0], { text: "other" })],
  ["another target", ONE_WARNING, ({ post, user }) => Object.assign(post[0], { by: user[0] })],
  ["a deletion", ONE_WARNING, ({ post }) => post.pop()],
  ["a replacement", ONE_WARNING, ({ post }) => post.splice(0, 1, { text: "c" })],
])("in a graph: %s", (_, expected, change) => {
  for (const graph of [skill().toGraph(document), skill({ schema }).open(bytes).toGraph()]) {
    change(graph);
    expect(warningsOf((env) => write(skill({ env }).fromGraph(graph), {}, env))).toEqual(expected);
  }
});
