import { type BuiltinCall, builtinCallOf, isStage } from "../engine/analysis/builtinCalls.js";
import { planCall } from "../engine/plan/planCall.js";
import { RuleArray } from "../engine/runtime/operands.js";
import type { Expr, Value } from "../model/values.js";
import { type Code, exact, js, type Term } from "./Code.js";
import { listOf } from "./data.js";
import { ENDINGS, type Sink, sinkOf } from "./endings.js";
import type { Generator } from "./Generator.js";
import { areFewAndDistinct, ScalarResult } from "./results.js";
import { type List, valueFor, writeLoop } from "./writeLoop.js";
import { truthOf } from "./writeOperator.js";

const MAX_LINKS = 8;
/** A longer list grows as it is filled, since that of the app may be sparse. */
const ROOM_AHEAD = 64;

/**
 * `list.filter(…).map(…)` and the function that ends it. Undefined if the call is no such chain.
 * Errors and calls to the app come in the order of the closures if a filter or a map is done before the next begins.
 * While there are none, one loop does for all.
 */
export function writeChain(expression: Expr, out: Generator): Term | undefined {
  const last = linkOf(expression, out);
  if (last === undefined) return undefined;
  const links = [last];
  for (let link = linkOf(last.args[0].written, out); link && isStage(link) && links.length < MAX_LINKS; ) {
    links.unshift(link);
    link = linkOf(link.args[0].written, out);
  }
  const sure = links.length > 1 ? sinkOf(last, out) : undefined;
  const ending = ENDINGS.get(last.name);
  if (!isStage(last) && !sure && !ending?.takes(last, out)) return undefined;

  const source = out.write(links[0].args[0].written);
  const items = out.variable(listOf(source, out));
  const result = out.slot();
  out.line`if (${items} !== undefined) {`;
  const stages = links.filter(isStage);
  /** Each group of stages is one loop. */
  const writeLoops = (
    groups: readonly (readonly BuiltinCall[])[],
    sink: (() => Sink<Term>) | undefined,
  ): void => {
    let list: List = { items, length: js`${items}.length`, holdsOperands: false };
    const finalGroup = sink || !ending ? groups[groups.length - 1] : undefined;
    for (const group of groups)
      if (group === finalGroup)
        out.assign(result, writeStages(group, list, sink ? sink() : ruleArray(group, list, out), out));
      else list = writeStages(group, list, buffer(out.variable(roomFor(list)), out), out);
    if (ending && !sink) out.blaming(expression, () => out.assign(result, ending.write(last, list, out)));
  };
  const apart = stages.map((stage) => [stage]);
  const join = sure === undefined && stages.length > 0 ? ending?.join : undefined;
  const joined = join ? () => join(last, out) : sure;
  const together = (): void => out.names.perhaps(() => writeLoops([stages], joined));
  const inTurn = (): void => out.names.perhaps(() => writeLoops(apart, sure));
  // A failed attempt could not take back a value of `let` that it had evaluated.
  if ((stages.length < 2 && join === undefined) || out.isTentative || !out.names.areEvaluated()) inTurn();
  else out.attempt(together, inTurn);
  out.line`} else {`;
  let operand = exact(source);
  for (const link of links)
    operand = out.closure((given) => planCall(link.expression, out.planner, 0, given), undefined, operand);
  out.assign(result, { value: operand });
  out.line`}`;
  return result;
}

function linkOf(value: Value, { planner, names }: Generator): BuiltinCall | undefined {
  return builtinCallOf(value, planner.settings, names.scope);
}

/** One loop, in which each element passes through all the stages. There are several only in an attempt, which blames none. */
function writeStages<Result>(
  stages: readonly BuiltinCall[],
  list: List,
  sink: Sink<Result>,
  out: Generator,
): Result {
  const counts = stages.map(() => out.variable(js`0`));
  const pass = (element: Term, i: number): void => {
    const isFilter = stages[i].name === "filter";
    const value = valueFor(stages[i], element, out);
    const given = isFilter ? element : value;
    out.line`if (${isFilter ? truthOf(value, out) : js`true`}) {`;
    if (i + 1 < stages.length) pass(given, i + 1);
    else sink.add(given, counts[i]);
    out.line`${counts[i]}++; }`;
  };
  out.blaming(stages[0].expression, () => {
    const knowsLength = stages[0].name === "map";
    if (knowsLength) out.lines.push(out.buildArray(list.length));
    writeLoop(list, stages[0], out, (element) => pass(element, 0));
    for (const count of counts.slice(knowsLength ? 1 : 0)) out.lines.push(out.buildArray(count));
  });
  return sink.finish(counts[counts.length - 1]);
}

function roomFor({ length }: List): Code {
  return js`new Array(Math.min(${length}, ${ROOM_AHEAD}))`;
}

/** Holds the elements for the next link. */
function buffer(items: Code, out: Generator): Sink<Required<List>> {
  const areLiterals = out.variable(js`true`);
  return {
    add(term, position) {
      out.line`${items}[${position}] = ${exact(term)}; if (!${term.isLiteral ?? js`false`}) ${areLiterals} = false;`;
    },
    finish: (length) => ({ items, length, holdsOperands: true, areLiterals }),
  };
}

/** Holds those of the last link. If they are the rule's result, and need no conversion, the array itself is. */
function ruleArray(stages: readonly BuiltinCall[], list: List, out: Generator): Sink<Term> {
  const { expression } = stages[stages.length - 1];
  const items = out.variable(stages.every(({ name }) => name === "map") ? roomFor(list) : js`[]`);
  const sink = buffer(items, out);
  const scalars = expression === out.root ? new ScalarResult(out) : undefined;
  return {
    add(term, position) {
      scalars?.add(term);
      sink.add(scalars ? { ...term, float: undefined } : term, position);
    },
    finish(count) {
      scalars?.finish(
        items,
        js`${sink.finish(count).areLiterals} && ${out.constant(areFewAndDistinct)}(${items})`,
      );
      return { value: js`new ${out.constant(RuleArray)}(null, ${items})` };
    },
  };
}
