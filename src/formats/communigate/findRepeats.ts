import { LongKeyMap } from "../../model/LongKeyMap.js";

/** The positions of a name and of its next occurrence. */
export type Repeat = readonly [earlier: number, later: number];

/** Every repeat, ordered by the later position. */
export function findRepeats(names: readonly string[]): Repeat[] {
  const repeats: Repeat[] = [];
  const positions = new LongKeyMap<string, number>();
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const earlier = positions.get(name);
    if (earlier !== undefined) repeats.push([earlier, i]);
    positions.set(name, i);
  }
  return repeats;
}
