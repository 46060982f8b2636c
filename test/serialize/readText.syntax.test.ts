import fc from "fast-check";
import { expect, test } from "vitest";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";
import { Source } from "../../src/model/errors/Source.js";
import { wrap } from "../../src/model/hooks/handle.js";
import { ArrayValue, Expr } from "../../src/model/values.js";
import { readSyntax } from "../../src/serialize/text/readSyntax.js";
import { nodesAt, visitSyntax } from "../../src/serialize/text/SyntaxNode.js";
import { anyObject } from "../support/arbitraries.js";
import { rows } from "../support/examples.js";
import { bareEnv, read, refusal } from "../support/objects.js";

const syntaxOf = (text, context = "expression") => readSyntax(new Source(text), context, hooksOf(bareEnv));
const part = (text, { start, end }) => text.slice(start, end);

function listed(text, context) {
  const nodes = [];
  visitSyntax(syntaxOf(text, context), (node) => nodes.push(`${node.kind} ${part(text, node)}`));
  return nodes;
}

test("every node of an expression has its place", () => {
  expect(listed(' !$a.b && f(k: -1, "x $y ${z.$i}") # c')).toEqual([
    'operation !$a.b && f(k: -1, "x $y ${z.$i}")',
    "operation !$a.b",
    "operation $a.b",
    "reference $a",
    "word b",
    'operation f(k: -1, "x $y ${z.$i}")',
    "word f",
    'arguments (k: -1, "x $y ${z.$i}")',
    "word k",
    "number -1",
    'string "x $y ${z.$i}"',
    "reference $y",
    "reference ${z.$i}",
    "reference $i",
  ]);
});

test("so has every node of a file", () => {
  expect(listed("a: [1, 2]\nb = nil %p:AQ==%", "array").slice(1)).toEqual([
    "word a",
    "array [1, 2]",
    "number 1",
    "number 2",
    "word b",
    "keyword nil",
    "binary %p:AQ==%",
    "word p",
  ]);
});

test("classes and parentheses wrap their node", () => {
  const text = "{a} (({b}1)) + 2";
  const [node] = syntaxOf(text).children;
  expect(node.wrappers.map((wrapper) => part(text, wrapper))).toEqual(["{b}", "({b}1)", "(({b}1))", "{a}"]);
  expect([part(text, node), part(text, node.outer), node.data]).toEqual(["1", "{a} (({b}1))", 1]);
  expect(wrap(node.value).to_text()).toBe("{a}1");
});

test("looking ahead for a binary object adds no node", () => {
  expect(listed("f(1 %$a)").slice(3)).toEqual(["operation 1 %$a", "number 1", "reference $a"]);
});

test("nodesAt leads to a key or a value", () => {
  const text = "[ab: [cd]]";
  const at = (offset) => nodesAt(syntaxOf(text), offset).map((node) => part(text, node));
  expect([at(2), at(8)]).toEqual([
    [text, "ab"],
    [text, "[cd]", "cd"],
  ]);
});

test("the tree has the shape of the values, and each node's text reads as its value", () => {
  fc.assert(
    fc.property(anyObject, (object) => {
      const text = object.to_text();
      visitSyntax(syntaxOf(text), (node, parent) => {
        const { data, children } = node;
        if (data instanceof Expr) expect(children.map(({ value }) => value)).toEqual(data.operands);
        if (data instanceof ArrayValue) expect(children.map(({ value }) => value)).toEqual(data.values);
        if (node.kind === "arguments" || node.kind === "word") return;
        expect(read(part(text, node.outer)).equals(wrap(node.value))).toBe(true);
        if (parent) expect(parent.start <= node.outer.start && node.outer.end <= parent.end).toBe(true);
      });
    }),
    { numRuns: 200 },
  );
});

test.each(rows`
  0o755 ⇒ 493
  [-0O17 0o0] ⇒ [-15, 0]
  [$a.b, $c[0].d(1 + 2) $e] ⇒ [($a.b), ($c[0].d((1 + 2))), $e]
  [$it.id: $it.true] ⇒ [($it.id): ($it.true)]
  [$a [0] $b .5 $c.1.2 -1 $d.e (1)] ⇒ [$a, [0], $b, 0.5, ($c.1.2), -1, ($d.e), 1]
`)("%s is read as %s", (text, written) => {
  expect(read(text).to_text()).toBe(written);
});

test("backticks hold any text but a backtick", () => {
  expect(
    read("[`C:\\new\\$x \"'#\n`, ``, `k`: 1]").equals(read(String.raw`['C:\\new\\$x "\'#\n', "", k: 1]`)),
  ).toBe(true);
  expect(read("f(1 %`a`:AQ==%)").to_text()).toBe("(f(1, %a:AQ==%))");
  expect(refusal(() => read("1 + `a")).id).toBe("unclosed");
});

test.each(["0o8", "0o", "0o1000000000000000000000", "[$a. b]", "[$a.b+1]", "[$a .b]", "[host: example.com]"])(
  "%s is refused",
  (text) => {
    expect(refusal(() => read(text)).line).toBe(1);
  },
);
