import { type DateObjectUnits, DateTime, FixedOffsetZone, SystemZone, type Zone } from "luxon";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";

// The ISO 8601 forms of section C.2.1. luxon's own reader takes a different subset, so it only does the calendar.

const DATE =
  /(?<year>\d{4})(?<dash>-?)(?:(?<month>\d\d)\k<dash>(?<day>\d\d)|W(?<week>\d\d)\k<dash>(?<weekday>\d)|(?<ordinal>\d{3}))/;
const CLOCK =
  /(?<hour>\d\d)(?:(?<colon>:?)(?<minute>\d\d)(?:\k<colon>(?<second>\d\d))?)?(?:[.,](?<fraction>\d+))?/;
const OFFSET = /(?<utc>Z)|(?<sign>[-+])(?<offsetHours>[01]\d|2[0-3])(?::?(?<offsetMinutes>[0-5]\d))?/;
const ISO_TIME = new RegExp(`^${DATE.source}(?:[T ]${CLOCK.source}(?:${OFFSET.source})?)?$`, "i");

export interface Clock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** May exceed a second, as the fraction of an hour does. */
  readonly millisecond: number;
}

const DAY = 86_400_000;

/** Fixed, so that an app's settings of luxon cannot change our calendar. */
const CALENDAR = { locale: "en-US", numberingSystem: "latn", outputCalendar: "gregory" } as const;

export function dateTimeAt(milliseconds: number, zone: Zone): DateTime {
  return DateTime.fromMillis(milliseconds, { zone, ...CALENDAR });
}

/** The epoch time of a wall clock reading. Undefined if there is no such date or time of day. */
export function epochAt(
  date: DateObjectUnits,
  { hour, minute, second, millisecond }: Clock,
  zone: Zone,
): number | undefined {
  if (hour === 24 && minute + second + millisecond > 0) return undefined;
  // The epoch has no leap seconds, so second 60 is the next minute's 0.
  const leap = second === 60 ? 1 : 0;
  try {
    const reading = DateTime.fromObject(
      // luxon takes hour 24 in the years up to 99 for hour 0.
      { ...date, hour: hour === 24 ? 0 : hour, minute, second: second - leap },
      { zone: FixedOffsetZone.utcInstance, ...CALENDAR },
    );
    if (!reading.isValid) return undefined;
    return instantOf(reading.toMillis() + (hour === 24 ? DAY : 0), zone) + leap * 1000 + millisecond;
  } catch {
    // An app may have set luxon to throw for invalid dates.
    return undefined;
  }
}

/**
 * Where the clocks change, a reading occurs twice or never. Like a Date, this then takes the offset from before
 * the change. luxon would go by the offset that the zone has today, and so by the season.
 */
function instantOf(reading: number, zone: Zone): number {
  const offsetAt = (instant: number): number => Math.round(zone.offset(instant) * 60_000);
  const before = offsetAt(reading - DAY);
  if (offsetAt(reading - before) === before) return reading - before;
  const after = offsetAt(reading + DAY);
  return reading - (offsetAt(reading - after) === after ? after : before);
}

/** `local` is the zone of a text that names no offset. */
export function parseIso(text: string, local: Zone = SystemZone.instance): number | undefined {
  const parts = text.length <= 100 ? ISO_TIME.exec(text)?.groups : undefined;
  if (parts === undefined) return undefined;
  const number = (name: string): number => Number(parts[name] ?? 0);
  let date: DateObjectUnits = { year: number("year"), month: number("month"), day: number("day") };
  if (parts.ordinal) date = { year: number("year"), ordinal: number("ordinal") };
  if (parts.week)
    date = { weekYear: number("year"), weekNumber: number("week"), weekday: number("weekday") as 1 };
  const fractionUnit = parts.second ? 1000 : parts.minute ? 60_000 : 3_600_000;
  const millisecond = Math.round(Number(`0.${parts.fraction ?? 0}`) * fractionUnit);
  const offset = (parts.sign === "-" ? -1 : 1) * (number("offsetHours") * 60 + number("offsetMinutes"));
  const zone = parts.utc || parts.sign ? FixedOffsetZone.instance(offset) : local;
  return epochAt(
    date,
    { hour: number("hour"), minute: number("minute"), second: number("second"), millisecond },
    zone,
  );
}

export function badTime(text: string): SObjectError {
  const reason = `'${abridge(text)}' is not a time; write one like 2002-08-27T16:47:00Z`;
  return newError("bad_time", reason, { text: abridge(text) });
}

/** The extended form, at an offset in whole minutes. Undefined outside the years 0 to 9999, which it cannot spell. */
export function formatIso(milliseconds: number, offset: number = 0): string | undefined {
  const wallClock = new Date(milliseconds + offset * 60_000);
  const year = wallClock.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return undefined;
  const text = wallClock.toISOString().slice(0, -1).replace(".000", "").replace(".", ",");
  return text + (offset === 0 ? "Z" : FixedOffsetZone.instance(offset).formatOffset(0, "short"));
}
