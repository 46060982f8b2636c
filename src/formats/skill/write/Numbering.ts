import type { Pool } from "../model/Pool.js";
import type { UserType } from "../model/UserType.js";

interface Group {
  readonly type: UserType;
  readonly positions: number[];
  readonly subgroups: Group[];
}

/** The indices that the instances of a pool get in a file. */
export class Numbering {
  /** By position in the pool: the index, from 1. */
  readonly indices: Uint32Array;
  /** By index minus 1: the position in the pool. */
  readonly positions: Uint32Array;
  private count = 0;

  constructor(readonly pool: Pool) {
    this.indices = new Uint32Array(pool.length);
    this.positions = new Uint32Array(pool.length);
  }

  /** Numbers the first instances as they stand, since a file has them already. */
  keep(count: number): void {
    while (this.count < count) this.number(this.count);
  }

  /**
   * Numbers the positions from `from` up to `to` as one block, and records the runs. Each type's instances become
   * adjacent. Subtypes come in the order of their first instances, so an order that is valid stays as it is.
   */
  arrange(from: number, to: number, block: number): void {
    const groups = new Map<UserType, Group>();
    let group: Group | undefined;
    for (let position = from; position < to; position++) {
      const type = this.pool.types[position];
      if (type === null) continue;
      if (group?.type !== type) group = groupOf(type, groups);
      group.positions.push(position);
    }
    if (group !== undefined) this.place(groups.get(this.pool.base) as Group, block);
  }

  private place({ type, positions, subgroups }: Group, block: number): void {
    const start = this.count;
    for (const position of positions) this.number(position);
    for (const subgroup of subgroups) this.place(subgroup, block);
    type.addRun({ block, start, count: this.count - start });
  }

  private number(position: number): void {
    this.positions[this.count++] = position;
    this.indices[position] = this.count;
  }
}

function groupOf(type: UserType, groups: Map<UserType, Group>): Group {
  let group = groups.get(type);
  if (group === undefined) {
    group = { type, positions: [], subgroups: [] };
    groups.set(type, group);
    if (type.parent !== null) groupOf(type.parent, groups).subgroups.push(group);
  }
  return group;
}
