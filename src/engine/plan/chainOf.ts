import { tuple } from "../../model/v8.js";
import { Expr } from "../../model/values.js";
import type { Planner } from "./Planner.js";

/** An expression that the planner has entered, and then each first operand that continues it, as `a + b` does `a + b + c`. */
export function chainOf(
  last: Expr,
  continues: (link: Expr) => boolean,
  planner: Planner,
  depth: number,
): Expr[] {
  const links = tuple(last);
  for (let link = last.operands[0]; link instanceof Expr && continues(link); link = link.operands[0]) {
    planner.enter(depth + links.length - 1);
    links.push(link);
  }
  return links;
}
