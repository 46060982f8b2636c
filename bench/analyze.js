import { compile } from "simple-objects";
import { check, explain } from "simple-objects/analyze";
import { z } from "zod";
import { duration, factor, interleave, median, sink } from "./measure.js";

const schema = z.object({
  user: z.object({
    age: z.number(),
    plan: z.enum(["free", "plus"]),
    nick: z.string().optional(),
    joined: z.date(),
  }),
  items: z.array(z.object({ price: z.number(), qty: z.number() })),
});
const variables = {
  user: { age: 36, plan: "plus", nick: "ada", joined: new Date(0) },
  items: [1, 2, 3].map((n) => ({ price: n, qty: n })),
};

/** Each is false, so that all of them run. With the `||` before each, they have 50 nodes: names, constants and operators. */
const CLAUSES = [
  (n) => `$user.age > ${n + 100} && $user.plan == "plus"`,
  (n) => `has($user.nick) && $user.nick.length() > ${n + 100}`,
  (n) => `$items.any($it.price * $it.qty > ${n + 100})`,
  () => "$user.joined > now() + 1",
];
const NODES_PER_ROUND = 50;

function ruleOf(nodes) {
  const rounds = Array.from({ length: nodes / NODES_PER_ROUND }, (_, n) =>
    CLAUSES.map((clause) => clause(n)),
  );
  return rounds.flat().join(" || ");
}

export function* analyzeTable() {
  yield ["Nodes of a rule", "`check`", "`check` without a schema", "`explain`", "`check` against `compile`"];
  for (const nodes of [50, 1000, 10_000]) {
    const rule = ruleOf(nodes);
    const { problems } = check(rule, { schema });
    if (problems.length > 0) throw new Error(problems[0].message);
    const times = interleave({
      checked: () => (sink.value = check(rule, { schema })),
      untyped: () => (sink.value = check(rule)),
      explained: () => (sink.value = explain(rule, variables)),
      compiled: () => (sink.value = compile(rule)),
    });
    const [checked, untyped, explained, compiled] = Object.values(times).map(median);
    yield [
      nodes.toLocaleString("en"),
      ...[checked, untyped, explained].map(duration),
      factor(checked / compiled),
    ];
  }
}
