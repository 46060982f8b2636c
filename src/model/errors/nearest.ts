/** Longer names and further candidates are not compared, so that a hint stays cheap. */
const MAX_NAME_LENGTH = 64;
const MAX_CANDIDATES = 2000;

/** The candidate that a misspelt name most likely means, if any is near. */
export function nearest(name: string, candidates: Iterable<unknown>): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  let best: string | undefined;
  let allowed = Math.max(1, Math.floor((name.length + 1) / 3));
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MAX_CANDIDATES) break;
    if (
      typeof candidate !== "string" ||
      candidate === name ||
      Math.abs(candidate.length - name.length) > allowed
    )
      continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits <= allowed && edits < Math.max(name.length, candidate.length))
      [best, allowed] = [candidate, edits - 1];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[to.length];
}
