import { newError } from "../../../model/errors/SObjectError.js";
import { withSite } from "../model/errors.js";
import type { UserType } from "../model/UserType.js";

/** The instances that a block adds to a type. `offset` counts among the base type's new instances. */
export interface NewInstances {
  readonly type: UserType;
  readonly count: number;
  readonly offset: number;
}

/** Checks that the subtypes of each type fill the end of its range exactly, and records the runs. */
export function placeRuns(additions: readonly NewInstances[], block: number): void {
  const filled = additions.filter(({ count }) => count > 0);
  const subtypes = new Map<UserType, NewInstances[]>(filled.map(({ type }) => [type, []]));
  for (const addition of filled) {
    const { parent } = addition.type;
    if (parent === null) continue;
    const siblings = subtypes.get(parent);
    if (siblings === undefined)
      throw badRange(
        addition.type,
        block,
        `the type gains instances, but its supertype ${parent.name} gains none`,
      );
    siblings.push(addition);
  }
  for (const addition of filled)
    checkSubtypes(addition, subtypes.get(addition.type) as NewInstances[], block);
  const runs = filled.map(({ type, count, offset }) => ({ block, start: type.base.count + offset, count }));
  filled.forEach(({ type }, i) => {
    type.addRun(runs[i]);
  });
}

function checkSubtypes({ type, offset, count }: NewInstances, subtypes: NewInstances[], block: number): void {
  subtypes.sort((left, right) => left.offset - right.offset);
  subtypes.forEach((subtype, i) => {
    const end = subtype.offset + subtype.count;
    if (subtype.offset < offset || end > offset + count)
      throw badRange(subtype.type, block, `the instances lie outside those of the supertype ${type.name}`);
    const next: NewInstances | undefined = subtypes[i + 1];
    if (next !== undefined && next.offset < end)
      throw badRange(next.type, block, `the instances overlap those of ${subtype.type.name}`);
    if (end === (next?.offset ?? offset + count)) return;
    const adjacent = next === undefined ? [subtype.type.name] : [subtype.type.name, next.type.name];
    const where = `${next === undefined ? "after" : "between"} those of ${adjacent.join(" and ")}`;
    const reason = `instances in the pool of ${type.base.name} lie ${where}, but no subtype of ${type.name} claims them`;
    throw badRange(type, block, reason, { adjacent });
  });
}

function badRange(type: UserType, block: number, reason: string, facts: object = {}): unknown {
  const problem = newError("bad_subtype_range", reason, { base: type.base.name, ...facts });
  return withSite(problem, { block, type: type.name });
}
