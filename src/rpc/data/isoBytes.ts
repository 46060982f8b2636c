// A Date as the ISO text that the time class writes, such as 2024-05-01T12:00:00,250Z, straight in bytes.
// Through strings and the class's general reader, one Date would cost as much as a hundred numbers.

const DAY = 86_400_000;
/** The calendar repeats after 400 years. */
const DAYS_PER_ERA = 146_097;
/** Days count from March 1 of the year -400, so that none is negative and a leap day ends its year. */
const DAYS_TO_EPOCH = 719_468 + DAYS_PER_ERA;
const FIRST_TIME = Date.parse("0000-01-01T00:00:00Z");
const LAST_TIME = Date.parse("9999-12-31T23:59:59.999Z");
const MONTH_LENGTHS = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const enum Char {
  COMMA = 0x2c,
  DASH = 0x2d,
  ZERO = 0x30,
  COLON = 0x3a,
  T = 0x54,
  Z = 0x5a,
}

const SHORTEST_ISO = 20;
export const LONGEST_ISO = 24;

export function hasIsoForm(time: number): boolean {
  return time >= FIRST_TIME && time <= LAST_TIME;
}

/** Writes a time that has an ISO form, and returns the length of the text. */
export function putIso(bytes: Uint8Array, at: number, time: number): number {
  const epochDay = Math.floor(time / DAY);
  const clock = (time - epochDay * DAY) | 0;
  const days = (epochDay + DAYS_TO_EPOCH) | 0;
  const century = ((4 * days + 3) / DAYS_PER_ERA) | 0;
  const dayOfCentury = days - ((century * DAYS_PER_ERA) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((yearOfCentury * 1461) >> 2);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year = century * 100 + yearOfCentury - (fromMarch < 10 ? 400 : 399);
  const seconds = (clock / 1000) | 0;
  putPair(bytes, at, (year / 100) | 0, 0);
  putPair(bytes, at + 2, year % 100, Char.DASH);
  putPair(bytes, at + 5, fromMarch < 10 ? fromMarch + 3 : fromMarch - 9, Char.DASH);
  putPair(bytes, at + 8, dayOfYear - daysBefore(fromMarch) + 1, Char.T);
  putPair(bytes, at + 11, (seconds / 3600) | 0, Char.COLON);
  putPair(bytes, at + 14, ((seconds / 60) | 0) % 60, Char.COLON);
  const milliseconds = clock % 1000;
  putPair(bytes, at + 17, seconds % 60, milliseconds === 0 ? Char.Z : Char.COMMA);
  if (milliseconds === 0) return SHORTEST_ISO;
  bytes[at + 20] = Char.ZERO + ((milliseconds / 100) | 0);
  putPair(bytes, at + 21, milliseconds % 100, Char.Z);
  return LONGEST_ISO;
}

/** The time in text that `putIso` could have written, and NaN for any other text. */
export function isoAt(bytes: Uint8Array, at: number, length: number): number {
  if (length !== SHORTEST_ISO && length !== LONGEST_ISO) return Number.NaN;
  const isWhole = length === SHORTEST_ISO;
  const century = pairAt(bytes, at, bytes[at + 2]);
  const yearOfCentury = pairAt(bytes, at + 2, Char.DASH);
  const month = pairAt(bytes, at + 5, Char.DASH);
  const day = pairAt(bytes, at + 8, Char.T);
  const hour = pairAt(bytes, at + 11, Char.COLON);
  const minute = pairAt(bytes, at + 14, Char.COLON);
  const second = pairAt(bytes, at + 17, isWhole ? Char.Z : Char.COMMA);
  const tenths = isWhole ? 0 : bytes[at + 20] - Char.ZERO;
  const thousandths = isWhole ? 0 : pairAt(bytes, at + 21, Char.Z);
  if ((century | yearOfCentury | hour | minute | second | tenths | thousandths) < 0) return Number.NaN;
  if (month < 1 || month > 12 || hour > 23 || minute > 59 || second > 59 || tenths > 9) return Number.NaN;
  const leapDay = month === 2 && (yearOfCentury || century) % 4 === 0 ? 1 : 0;
  if (day < 1 || day > MONTH_LENGTHS[month] + leapDay) return Number.NaN;
  const year = century * 100 + yearOfCentury + (month > 2 ? 400 : 399);
  const leapDays = (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
  const days = year * 365 + leapDays + daysBefore(month > 2 ? month - 3 : month + 9) + day - 1;
  return (
    (days - DAYS_TO_EPOCH) * DAY + ((hour * 60 + minute) * 60 + second) * 1000 + tenths * 100 + thousandths
  );
}

/** The days in so many months from March on. */
function daysBefore(fromMarch: number): number {
  return ((153 * fromMarch + 2) / 5) | 0;
}

function putPair(bytes: Uint8Array, at: number, pair: number, follower: number): void {
  const tens = (pair / 10) | 0;
  bytes[at] = Char.ZERO + tens;
  bytes[at + 1] = Char.ZERO + pair - tens * 10;
  bytes[at + 2] = follower;
}

/** Two digits before the given character, or -1. */
function pairAt(bytes: Uint8Array, at: number, follower: number): number {
  const tens = bytes[at] ^ Char.ZERO;
  const ones = bytes[at + 1] ^ Char.ZERO;
  return tens > 9 || ones > 9 || bytes[at + 2] !== follower ? -1 : tens * 10 + ones;
}
