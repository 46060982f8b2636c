import { newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import type { Value } from "../../../model/values.js";
import { fingerprint } from "./containers.js";
import type { Pool } from "./Pool.js";
import { badDocument, situate, violation } from "./problems.js";
import { atInstance } from "./restrictions.js";
import type { State } from "./State.js";
import { type Field, siteOf, type UserType } from "./UserType.js";

// What may not change about the instances that a document had when it was made.

export function keptInPlace(pool: Pool, position: number): unknown {
  const reason = "a field that is kept as bytes depends on this instance, so it cannot be deleted or moved";
  return atInstance(badDocument(reason), pool, position);
}

/** For each read-only field, a hash of its values in the instances below the position that `endOf` gives. */
export function digestsOf(state: State, endOf: (pool: Pool) => number): Map<Field, number> {
  const digests = new Map<Field, number>();
  for (const pool of state.pools.filter(({ base }) => base.readOnly)) {
    for (let position = 0, end = endOf(pool); position < end; position++) {
      for (const field of state.shapeOf(pool.types[position] as UserType).fields) {
        const text = `${position}:${fingerprint(pool.rows[position][field.slot] as Value)}`;
        let hash = digests.get(field) ?? 0x811c9dc5;
        for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
        digests.set(field, hash >>> 0);
      }
    }
  }
  return digests;
}

/** Refuses the deletions and changes that `@monotone`, `!readOnly` and kept bytes rule out. */
export function checkProtection(state: State): void {
  const monotone = new Set(
    state.table.types.filter((type) => type.restrictions.monotone).map(({ base }) => base),
  );
  for (const pool of state.pools) {
    const { base } = pool;
    if (!base.readOnly && !base.pinned && !monotone.has(base)) continue;
    const position = pool.types.includes(null) ? pool.types.indexOf(null) : pool.length;
    if (position >= (base.readOnly ? Math.max(base.recorded, pool.length) : base.recorded)) continue;
    if (base.readOnly)
      throw atInstance(newError("read_only", "a read-only instance is deleted"), pool, position);
    if (monotone.has(base))
      throw atInstance(violation("monotone", "the instance is deleted"), pool, position);
    throw keptInPlace(pool, position);
  }
  for (const [field, digest] of digestsOf(state, ({ base }) => base.recorded)) {
    if (field.digest === undefined || field.digest === digest) continue;
    const address = formatAddress([field.owner.base.name]);
    throw situate(newError("read_only", "a value of a read-only type is changed"), siteOf(field), {
      address,
    });
  }
}
