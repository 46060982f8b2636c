import { newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import type { Value } from "../../../model/values.js";
import { fingerprint } from "./containers.js";
import { badDocument, violation, withSite } from "./errors.js";
import type { InstanceStore } from "./InstanceStore.js";
import { type Pool, poolNameOf, positionOf } from "./Pool.js";
import { atInstance } from "./restrictions.js";
import type { SkillContext } from "./SkillContext.js";
import { type Field, siteOf, UserType } from "./UserType.js";

// What may not change about the instances that a document had when it was made.

export function keptInPlace(pool: Pool, position: number): unknown {
  const reason = "a field that is kept as bytes depends on this instance, so it cannot be deleted or moved";
  return atInstance(badDocument(reason), pool, position);
}

/** Hashes of the values of a field, and of the exact types in a pool. */
export type Digests = Map<Field | UserType, number>;
/** The position that the target of a reference had when its document was read. */
type OriginOf = (reference: Value) => number;

/** The digests of the read-only and monotone instances below the position that `endOf` gives. */
export function digestsOf(
  store: InstanceStore,
  endOf: (pool: Pool) => number,
  originOf: OriginOf = positionOf,
): Digests {
  const digests: Digests = new Map();
  const add = (owner: Field | UserType, text: string): void => {
    let hash = digests.get(owner) ?? 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    digests.set(owner, hash >>> 0);
  };
  // Any file can be monotone, and must not make one byte cost the hashing of a long name.
  const spellBriefly = (reference: Value): string =>
    `${poolNameOf(reference).slice(0, 32)} ${originOf(reference)}`;
  // Monotone data may change until a file has it.
  const isStored = ({ block, digest }: Field | UserType): boolean => (block ?? digest) !== undefined;
  for (const pool of store.pools) {
    const { base, types, rows } = pool;
    if (!base.readOnly && !(base.isMonotone && isStored(base))) continue;
    const spell = base.readOnly ? undefined : spellBriefly;
    let previous: UserType | undefined;
    for (let position = 0, count = 0, end = endOf(pool); position < end; position++) {
      const type = types[position];
      if (!type) continue;
      if (!base.readOnly && type !== previous) add(base, `${count}:${type.name}`);
      previous = type;
      for (const field of type.shape.fields)
        if (base.readOnly || isStored(field))
          add(field, `${count}:${fingerprint(rows[position][field.slot] as Value, spell)}`);
      count++;
    }
  }
  return digests;
}

/** Refuses the deletions and changes that `!readOnly` and kept bytes rule out. For `@monotone`, it warns. */
export function checkProtection(store: InstanceStore, context: SkillContext, originOf?: OriginOf): void {
  const reported = new Set<UserType>();
  for (const pool of store.pools) {
    const { base } = pool;
    if (!base.readOnly && !base.pinned && !base.isMonotone) continue;
    const position = pool.types.includes(null) ? pool.types.indexOf(null) : pool.length;
    if (position >= (base.readOnly ? Math.max(base.recordedCount, pool.length) : base.recordedCount))
      continue;
    if (base.readOnly)
      throw atInstance(newError("read_only", "a read-only instance is deleted"), pool, position);
    if (base.pinned) throw keptInPlace(pool, position);
    context.warnOrRefuse(atInstance(violation("monotone", "an instance is deleted"), pool, position));
    reported.add(base);
  }
  for (const [owner, digest] of digestsOf(store, ({ base }) => base.recordedCount, originOf)) {
    const { base } = owner instanceof UserType ? owner : owner.owner;
    if ((owner.digest ?? digest) === digest || reported.has(base)) continue;
    const site = owner instanceof UserType ? { type: base.name } : siteOf(owner);
    const place = { address: formatAddress([base.name]) };
    if (base.readOnly)
      throw withSite(newError("read_only", "a value of a read-only type is changed"), site, place);
    context.warnOrRefuse(withSite(violation("monotone", "a stored instance is changed"), site, place));
    reported.add(base);
  }
}
