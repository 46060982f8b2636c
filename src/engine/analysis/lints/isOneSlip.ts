/** Whether two names differ only in case, or besides by one letter added, dropped or replaced, or two swapped. */
export function isOneSlip(typed: string, known: string): boolean {
  if (typed === known || Math.abs(typed.length - known.length) > 1) return false;
  const [left, right] = [typed.toLowerCase(), known.toLowerCase()];
  if (left === right) return true;
  // Among very short names, each is one slip from most others.
  if (Math.max(left.length, right.length) < 3) return false;
  let at = 0;
  while (left[at] === right[at]) at++;
  const restsMatch = (skipLeft: number, skipRight: number): boolean =>
    left.slice(at + skipLeft) === right.slice(at + skipRight);
  const swapped = left[at] === right[at + 1] && left[at + 1] === right[at] && restsMatch(2, 2);
  return swapped || restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1);
}
