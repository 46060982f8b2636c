import { Classed } from "../../model/values.js";

// Both directions leave out the `#T`.

const TIME_STAMP = /^(\d\d)-(\d\d)-(\d{4})(?:_([01]\d|2[0-3]):([0-5]\d):([0-5]\d))?$/;
const FIRST_YEAR = 1970;
const END_OF_YEAR_9999 = Date.UTC(10000, 0);

/** Undefined if there is no such time. */
export function parseTimeStamp(text: string): Classed | undefined {
  if (text === "PAST" || text === "FUTURE") return new Classed("timebound", text.toLowerCase());
  const match = TIME_STAMP.exec(text);
  if (match === null) return undefined;
  const [, day, month, year, hour, minute, second] = match.map((digits) => Number(digits ?? 0));
  const milliseconds = Date.UTC(year, month - 1, day, hour, minute, second);
  // A day or a month out of range rolls over into another month.
  const exists = year >= FIRST_YEAR && new Date(milliseconds).getUTCMonth() === month - 1;
  return exists ? new Classed("time", milliseconds) : undefined;
}

/** Drops the fraction of a second. Undefined for a year that a time stamp cannot hold. */
export function spellTimeStamp(milliseconds: number): string | undefined {
  if (milliseconds < 0 || milliseconds >= END_OF_YEAR_9999) return undefined;
  const iso = new Date(milliseconds).toISOString();
  return `${iso.slice(8, 10)}-${iso.slice(5, 7)}-${iso.slice(0, 4)}_${iso.slice(11, 19)}`;
}
