import type { Value } from "../../../model/values.js";
import { conformField } from "./conformField.js";
import type { Simplify } from "./conformScalar.js";
import type { InstanceStore } from "./InstanceStore.js";
import type { Pool } from "./Pool.js";
import { atInstance, checkInstanceCounts, checkInstances, restrictionCheck } from "./restrictions.js";
import type { SkillContext } from "./SkillContext.js";

/**
 * Fills in the defaults, checks every value against its type, and gives it the form that reading would.
 * Restrictions are checked only on request, since a document that is being edited may not keep them yet.
 */
export function conformInstances(
  store: InstanceStore,
  context: SkillContext,
  checksRestrictions: boolean,
): void {
  const checked = checksRestrictions ? store.table.types.flatMap(({ stored }) => stored) : [];
  const checks = new Map(checked.map((field) => [field, restrictionCheck(store, field)]));

  function conformPool(pool: Pool, from: number): void {
    let position = from;
    let name = "";
    const simplify: Simplify = (kind, loss) =>
      context.simplifyAt([pool.base.name, position, name], kind, loss);
    try {
      for (; position < pool.length; position++) {
        const type = pool.types[position];
        if (type === null) continue;
        const { fields, names } = type.shape;
        const row = pool.rows[position];
        let changed: (Value | undefined)[] | undefined;
        for (let slot = 0; slot < fields.length; slot++) {
          name = names[slot];
          const field = fields[slot];
          const given = row[slot];
          const value = conformField(
            store,
            field.type,
            given === undefined ? store.defaultOf(field) : given,
            simplify,
          );
          checks.get(field)?.(value);
          if (Object.is(value, given)) continue;
          changed ??= row.slice();
          changed[slot] = value;
        }
        pool.rows[position] = changed ?? row;
      }
    } catch (error) {
      throw atInstance(error, pool, position, name);
    }
  }

  // A default may add a singleton to a pool that has had its turn.
  const done = store.pools.map(() => 0);
  while (store.pools.some((pool, i) => pool.length > done[i]))
    store.pools.forEach((pool, i) => {
      conformPool(pool, done[i]);
      done[i] = pool.length;
    });
  if (!checksRestrictions) return;
  checkInstanceCounts(store);
  checkInstances(store, () => true);
}
