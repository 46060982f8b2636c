import { callOf } from "../engine/analysis/calls.js";
import { matchCall } from "../engine/analysis/scopes.js";
import { BUILTINS } from "../engine/functions/index.js";
import { planCall } from "../engine/plan/planCall.js";
import { RuleArray } from "../engine/runtime/operands.js";
import { Op } from "../model/operators.js";
import { Expr, type Value } from "../model/values.js";
import { type Code, exact, js, type Term } from "./Code.js";
import { listOf } from "./data.js";
import type { Generator } from "./Generator.js";
import { ENDINGS, type Link, type List, type Sink, sinkOf, valueFor, writeLoop } from "./loops.js";
import { areFewAndDistinct, ScalarResult } from "./results.js";
import { truthOf } from "./writeOperator.js";

const MAX_LINKS = 8;
/** A longer list grows as it is filled, since that of the app may be sparse. */
const ROOM_AHEAD = 64;

/**
 * `list.filter(…).map(…)` and the function that ends it. Undefined if the call is no such chain.
 * Any read may be a getter's, so a filter or a map is done before the next begins. What only folds the elements need not wait.
 */
export function writeChain(expression: Expr, out: Generator): Term | undefined {
  const last = linkOf(expression, out);
  if (last === undefined) return undefined;
  const links = [last];
  for (let link = linkOf(last.args[0].written, out); link && isStage(link) && links.length < MAX_LINKS; ) {
    links.unshift(link);
    link = linkOf(link.args[0].written, out);
  }
  const sink = links.length > 1 ? sinkOf(last, out) : undefined;
  const ending = ENDINGS.get(last.name);
  if (!isStage(last) && !sink && !ending?.takes(last, out)) return undefined;

  const source = out.write(links[0].args[0].written);
  const items = out.variable(listOf(source, out));
  const result = out.slot();
  out.line`if (${items} !== undefined) {`;
  out.names.perhaps(() => {
    let list: List = { items, length: js`${items}.length`, holdsOperands: false };
    for (const link of links.slice(0, sink ? -2 : -1))
      list = writeStage(link, list, buffer(out.variable(roomFor(list)), out), out);
    if (sink) out.assign(result, writeStage(links[links.length - 2], list, sink(), out));
    else if (ending) out.blaming(expression, () => out.assign(result, ending.write(last, list, out)));
    else out.assign(result, writeStage(last, list, ruleArray(last, list, out), out));
  });
  out.line`} else {`;
  let operand = exact(source);
  for (const link of links)
    operand = out.closure((given) => planCall(link.expression, out.planner, 0, given), undefined, operand);
  out.assign(result, { value: operand });
  out.line`}`;
  return result;
}

function linkOf(expression: Value, out: Generator): Link | undefined {
  if (!(expression instanceof Expr) || expression.operator !== Op.CALL) return undefined;
  const match = matchCall(callOf(expression), out.planner.settings, out.names.scope);
  if (match === undefined || match.args[0]?.key !== null) return undefined;
  const { name } = match.declaration;
  return match.declaration === BUILTINS.get(name) ? { expression, name, args: match.args } : undefined;
}

function isStage({ name }: Link): boolean {
  return name === "filter" || name === "map";
}

function writeStage<Result>(link: Link, list: List, sink: Sink<Result>, out: Generator): Result {
  const count = out.variable(js`0`);
  out.blaming(link.expression, () => {
    const isFilter = link.name === "filter";
    if (!isFilter) out.lines.push(out.buildArray(list.length));
    writeLoop(list, out, (element) => {
      const value = valueFor(link, element, out);
      out.line`if (${isFilter ? truthOf(value, out) : js`true`}) {`;
      sink.add(isFilter ? element : value, count);
      out.line`${count}++; }`;
    });
    if (isFilter) out.lines.push(out.buildArray(count));
  });
  return sink.finish(count);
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
function ruleArray({ name, expression }: Link, list: List, out: Generator): Sink<Term> {
  const items = out.variable(name === "map" ? roomFor(list) : js`[]`);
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
