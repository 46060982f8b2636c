import { type Type as Declared, membersOf } from "../../engine/declarations/types.js";
import { type Capitals, wantedBy } from "../types/fromDeclared.js";
import { elementsOf, fieldsOf } from "../types/parts.js";
import { Fit, memberFit } from "../types/relations.js";
import { type Member, type Type, union, withMembers } from "../types/Type.js";
import { withoutConstants } from "./bindings.js";
import { checkComparable } from "./equality.js";
import type { Inference } from "./Inference.js";
import type { Inferred } from "./Inferred.js";
import { type Application, checkOrder, isOrdered, type Overload } from "./overloads.js";

/** One argument that a capital stands for, or for whose elements it does. */
interface Use {
  readonly argument: Inferred;
  readonly declared: Declared;
  readonly type: Type;
}

/** Where a capital stands for several arguments, the function compares them. `checks`: report it if it cannot. */
export function capitalsOf(
  application: Application,
  { parameters }: Overload,
  args: readonly (Inferred | undefined)[],
  checks: boolean,
  inference: Inference,
): Capitals {
  const uses = new Map<string, Use[]>();
  for (const [i, argument] of args.entries()) {
    if (argument === undefined) continue;
    const declared = parameters[i].type;
    matchCapitals(declared, argument.type, (capital, type) => {
      const list = uses.get(capital) ?? [];
      const earlier = list.at(-1)?.argument === argument ? list.pop() : undefined;
      list.push({ argument, declared, type: earlier ? union([earlier.type, type]) : type });
      uses.set(capital, list);
    });
  }
  const capitals: Capitals = new Map();
  for (const [capital, list] of uses) {
    const [{ declared }] = list;
    const types = list.map(({ type }) => type);
    const isComputed = isOrdered(declared) || (declared.kind === "variable" && declared.bound !== undefined);
    capitals.set(capital, isComputed ? withoutConstants(union(types)) : types[0]);
    if (checks && isOrdered(declared)) checkOrder(application, types, inference);
    else if (checks && list.length === 2) checkEquality(application, list, inference);
  }
  return capitals;
}

/** Each element of a list that the rule spells out should be able to equal the data. */
function checkEquality({ span }: Application, uses: readonly Use[], inference: Inference): void {
  const [left, right] = uses.map(
    ({ argument, declared, type }): Inferred =>
      declared.kind === "variable"
        ? argument
        : { type, span: argument.span, narrow: argument.narrow, isAmong: true },
  );
  const listed = uses.findIndex(
    ({ argument, declared }, i) =>
      declared.kind !== "variable" && argument.elements && uses[1 - i].argument.place,
  );
  if (listed === -1) checkComparable(left, right, span, inference);
  else
    for (const element of uses[listed].argument.elements ?? [])
      checkComparable(listed === 0 ? right : left, element, element.span, inference);
}

/** What each capital in a parameter's type stands for, given the argument's. */
export function matchCapitals(
  declared: Declared,
  actual: Type,
  found: (capital: string, type: Type) => void,
): void {
  const among = (test: (member: Member) => boolean): Type => withMembers(actual, actual.members.filter(test));
  const fits = (wanted: Declared, member: Member): boolean => memberFit(member, wantedBy(wanted)) > Fit.NONE;
  if (declared.kind === "variable")
    found(declared.name, declared.bound ? among((member) => fits(declared, member)) : actual);
  else if ("element" in declared) {
    const containers = among(
      ({ kind }) => kind === "any" || kind === declared.kind || declared.kind === "array",
    );
    if (hasCapital(declared.element)) matchCapitals(declared.element, elementsOf(containers), found);
  } else if (declared.kind === "record")
    for (const [key, field] of declared.fields) matchCapitals(field, fieldsOf(actual, key), found);
  else if (declared.kind === "union") {
    // A bare capital stands for what the other members leave.
    const others = membersOf(declared).filter(({ kind }) => kind !== "variable");
    const left = among(
      (member) =>
        member.kind === "any" ||
        !others.some((other) => (other.kind === "named" ? fits(other, member) : other.kind === member.kind)),
    );
    for (const member of declared.members)
      matchCapitals(member, member.kind === "variable" ? left : actual, found);
  }
}

export function hasCapital(declared: Declared): boolean {
  if ("element" in declared) return hasCapital(declared.element);
  if (declared.kind === "record") return [...declared.fields.values()].some(hasCapital);
  return declared.kind === "union" ? declared.members.some(hasCapital) : declared.kind === "variable";
}
