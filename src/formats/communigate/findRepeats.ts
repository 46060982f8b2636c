import { HASHED_LENGTH } from "../../model/v8.js";

/** The positions of a name and of its next occurrence. */
export type Repeat = readonly [earlier: number, later: number];

/** Every repeat, ordered by the later position. The names hold no U+0000. */
export function findRepeats(names: readonly string[]): Repeat[] {
  const repeats: Repeat[] = [];
  const positions = new Map<string, number>();
  let pieces: Map<string, number> | undefined;
  for (let i = 0; i < names.length; i++) {
    let name = names[i];
    if (name.length > HASHED_LENGTH) {
      pieces ??= new Map();
      name = standIn(name, pieces);
    }
    const earlier = positions.get(name);
    if (earlier !== undefined) repeats.push([earlier, i]);
    positions.set(name, i);
  }
  return repeats;
}

/** A short string that is the same exactly for the same long name: the numbers of its pieces. */
function standIn(name: string, pieces: Map<string, number>): string {
  let numbers = "";
  for (let at = 0; at < name.length; at += HASHED_LENGTH) {
    const piece = name.slice(at, at + HASHED_LENGTH);
    if (!pieces.has(piece)) pieces.set(piece, pieces.size);
    numbers += `\0${pieces.get(piece)}`;
  }
  return numbers;
}
