import type { Value } from "../../../model/values.js";
import { type Conform, conformField } from "./conformField.js";
import type { Simplify } from "./conformScalar.js";
import type { Pool } from "./Pool.js";
import { atInstance, checkInstanceCounts, checkInstances, restrictionCheck } from "./restrictions.js";
import type { SkillContext } from "./SkillContext.js";
import type { State } from "./State.js";
import type { Field, UserType } from "./UserType.js";

/**
 * Fills in the defaults, checks every value against its type, and gives it the form that reading would.
 * Restrictions are checked only on request, since a document that is being edited may not keep them yet.
 */
export function conformState(state: State, writing: SkillContext, checksRestrictions: boolean): void {
  const conforming = new Conforming(state, writing, checksRestrictions);
  const done = state.pools.map(() => 0);
  state.fillSingletons();
  // A default may add a singleton to a pool that has had its turn.
  for (let grown = true; grown; ) {
    state.pools.forEach((pool, i) => {
      done[i] = conforming.pool(pool, done[i]);
    });
    grown = state.pools.some((pool, i) => pool.length > done[i]);
  }
  if (!checksRestrictions) return;
  checkInstanceCounts(state);
  checkInstances(state, () => true);
}

class Conforming {
  private readonly byField = new Map<Field, Conform>();
  private readonly byType: (readonly Conform[] | undefined)[] = [];
  private readonly losses = new Set<string>();
  private readonly unreported: [kind: string, loss: string][] = [];

  constructor(
    private readonly state: State,
    private readonly writing: SkillContext,
    private readonly checksRestrictions: boolean,
  ) {}

  /** Returns the position that it reached. */
  pool(pool: Pool, from: number): number {
    const { state, unreported } = this;
    let position = from;
    for (; position < pool.length; position++) {
      const type = pool.types[position];
      if (type === null) continue;
      const conformers = this.byType[type.position] ?? this.conformersOf(type);
      const row = pool.rows[position];
      let changed: (Value | undefined)[] | undefined;
      let slot = 0;
      try {
        for (; slot < conformers.length; slot++) {
          const given = row[slot];
          const value = conformers[slot](given === undefined ? this.defaultOf(type, slot) : given);
          if (Object.is(value, given)) continue;
          changed ??= row.slice();
          changed[slot] = value;
          for (const [kind, loss] of unreported.splice(0))
            this.writing.simplifyAt([pool.base.name, position, state.shapeOf(type).names[slot]], kind, loss);
        }
      } catch (error) {
        throw atInstance(error, pool, position, state.shapeOf(type).names[slot]);
      }
      if (changed !== undefined) pool.rows[position] = changed;
    }
    return position;
  }

  private defaultOf(type: UserType, slot: number): Value {
    const value = this.state.defaultOf(this.state.shapeOf(type).fields[slot]);
    this.state.fillSingletons();
    return value;
  }

  private conformersOf(type: UserType): readonly Conform[] {
    const conformers = this.state
      .shapeOf(type)
      .fields.map((field) => this.byField.get(field) ?? this.conformerOf(field));
    this.byType[type.position] = conformers;
    return conformers;
  }

  private conformerOf(field: Field): Conform {
    const conform = conformField(this.state, field.type, this.simplify);
    const check = this.checksRestrictions ? restrictionCheck(this.state, field) : null;
    const checked: Conform = (given) => {
      const value = conform(given);
      check?.(value);
      return value;
    };
    this.byField.set(field, check === null ? conform : checked);
    return check === null ? conform : checked;
  }

  private readonly simplify: Simplify = (kind, loss) => {
    if (!this.losses.has(kind)) this.unreported.push([kind, loss]);
    this.losses.add(kind);
  };
}
