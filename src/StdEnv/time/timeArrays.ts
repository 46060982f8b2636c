import { type DateObjectUnits, FixedOffsetZone, IANAZone, SystemZone, type Zone } from "luxon";
import { findByKey } from "../../address/operations.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { arrayOf } from "../../model/arrays/arrays.js";
import { symbolName } from "../../model/arrays/Keys.js";
import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import { isInt } from "../../model/numbers.js";
import { detached } from "../../model/text/text.js";
import { describeType } from "../../model/types.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { asWhole } from "../asWhole.js";
import { dateTimeAt, epochAt } from "./iso.js";

// The time arrays of section C.2.3. Each function gives undefined for an array that does not fit.

/** A field's evaluated value, or undefined if it is missing. */
type Fields = (name: string) => Value | undefined;

const FIELD_NAMES = [
  "year",
  "month",
  "week",
  "yday",
  "mday",
  "wday",
  "hour",
  "min",
  "sec",
  "msec",
  "tz",
  "tzmin",
];
const KNOWN_FIELDS = [...FIELD_NAMES, "zone"];
/** What other libraries call the fields, in lower case and without `_` or a plural's `s`. */
const USUAL_NAMES: ReadonlyMap<string, string> = new Map([
  ["timezone", "zone"],
  ["offset", "tz"],
  ["day", "mday"],
  ["date", "mday"],
  ["weekday", "wday"],
  ["ordinal", "yday"],
  ["minute", "min"],
  ["second", "sec"],
  ["millisecond", "msec"],
  ["ms", "msec"],
]);
/** Asking the platform about a zone takes about as long as this many steps. */
const STEPS_PER_ZONE = 500;
/** And asking it for the offsets of a zone that it knows, this many. */
const STEPS_PER_OFFSET = 200;
const REMEMBERED_ZONES = 1000;

const zonesByName = new Map<string, Zone>();

function fieldsOf(array: Value, evaluation: Evaluation): Fields | undefined {
  const data = bare(array);
  if (!(data instanceof ArrayValue)) return undefined;
  // Section C.2.3 ignores what it does not need, and so `SObject.eval` does.
  if (evaluation.strict) {
    evaluation.budget.step(data.length);
    for (let i = 0; i < data.length; i++) checkField(data.keyAt(i));
  }
  return (name) => {
    const field = findByKey(array, name, evaluation);
    return field === undefined ? undefined : bare(asWhole(evaluation.element(field), evaluation));
  };
}

function checkField(name: Value): void {
  const key = typeof name === "string" ? name : (symbolName(name) ?? `of type ${describeType(name)}`);
  if (KNOWN_FIELDS.includes(key)) return;
  const plain = key.toLowerCase().replaceAll("_", "");
  const suggestion =
    USUAL_NAMES.get(plain) ?? USUAL_NAMES.get(plain.replace(/s$/, "")) ?? nearest(key, KNOWN_FIELDS);
  const problem =
    name === null ? "each field of a time needs its name" : `a time has no field ${abridge(key)}`;
  const hint = suggestion ? `did you mean ${suggestion}?` : `the fields are ${KNOWN_FIELDS.join(", ")}`;
  throw newError("unknown_key", `${problem}; ${hint}`, {
    key,
    type: "array",
    ...(suggestion && { suggestion }),
  });
}

/** An int in a range, 0 if it is missing, and NaN for anything else. */
function intWithin(field: Value | undefined, least: number, most: number): number {
  if (field === undefined) return 0;
  return isInt(field) && field >= least && field <= most ? Number(field) : Number.NaN;
}

/** The zone that a `tz` argument names. NIL is local time. */
export function zoneOf(argument: Value, evaluation: Evaluation): Zone | undefined {
  if (bare(argument) === null) return SystemZone.instance;
  const fields = fieldsOf(argument, evaluation);
  return fields && zoneIn(fields, evaluation);
}

function zoneIn(fields: Fields, evaluation: Evaluation): Zone | undefined {
  const name = fields("zone");
  if (name !== undefined) {
    evaluation.budget.step(STEPS_PER_OFFSET);
    return typeof name === "string" ? namedZone(name, evaluation) : undefined;
  }
  const tz = fields("tz");
  if (tz === null) return SystemZone.instance;
  const hours = intWithin(tz, -23, 23);
  // Within an hour of UTC, `tz` has no sign to give, so there `tzmin` may carry it.
  const minutes = intWithin(fields("tzmin"), hours === 0 ? -59 : 0, 59);
  const offset = hours * 60 + (hours < 0 ? -minutes : minutes);
  return Number.isNaN(offset) ? undefined : FixedOffsetZone.instance(offset);
}

/** The zone with a name such as `Europe/Berlin`. Undefined if the platform knows none. */
export function namedZone(name: string, evaluation: Evaluation): Zone | undefined {
  const known = zonesByName.get(name);
  if (known !== undefined) return known;
  evaluation.budget.step(STEPS_PER_ZONE);
  // luxon remembers every name for good, so it only gets the few that the platform calls canonical.
  try {
    const zone = IANAZone.create(
      new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone,
    );
    if (zonesByName.size >= REMEMBERED_ZONES) zonesByName.clear();
    zonesByName.set(detached(name), zone);
    return zone;
  } catch {
    return undefined;
  }
}

/** The method `create`. */
export function epochOfArray(array: Value, evaluation: Evaluation): number | undefined {
  const fields = fieldsOf(array, evaluation);
  const date = fields && dateIn(fields);
  if (fields === undefined || date === undefined) return undefined;
  const clock = {
    hour: intWithin(fields("hour"), 0, 24),
    minute: intWithin(fields("min"), 0, 59),
    second: intWithin(fields("sec"), 0, 60),
    millisecond: intWithin(fields("msec"), 0, 999),
  };
  const zone = zoneIn(fields, evaluation);
  const complete = ![...Object.values(date), ...Object.values(clock)].some(Number.isNaN);
  return zone && complete ? epochAt(date, clock, zone) : undefined;
}

function dateIn(fields: Fields): DateObjectUnits | undefined {
  const year = intWithin(fields("year") ?? null, -270_000, 270_000);
  const [month, day] = [intWithin(fields("month"), 0, 12), intWithin(fields("mday"), 0, 31)];
  if (month !== 0 && day !== 0) return { year, month, day };
  const ordinal = intWithin(fields("yday"), 0, 366);
  if (ordinal !== 0) return { year, ordinal };
  const [weekNumber, weekday] = [intWithin(fields("week"), 0, 53), intWithin(fields("wday"), 0, 7)];
  return weekNumber !== 0 && weekday !== 0
    ? { weekYear: year, weekNumber, weekday: weekday as 1 }
    : undefined;
}

/** A zone's offset in whole minutes. Before standard time, offsets had seconds, which no form here can hold. */
export function offsetAt(milliseconds: number, zone: Zone): number {
  return Math.round(zone.offset(milliseconds)) + 0;
}

/** The method `split`. */
export function splitEpoch(milliseconds: number, zone: Zone, weekDate: boolean): ArrayValue | undefined {
  const offset = offsetAt(milliseconds, zone);
  const time = dateTimeAt(milliseconds, FixedOffsetZone.instance(offset));
  const date = weekDate
    ? [time.weekYear, 0, time.weekNumber, 0, 0]
    : [time.year, time.month, 0, time.ordinal, time.day];
  const hours = Math.trunc(offset / 60) + 0;
  const minutes = hours === 0 ? offset : Math.abs(offset % 60);
  const values = [
    ...date,
    time.weekday,
    time.hour,
    time.minute,
    time.second,
    time.millisecond,
    hours,
    minutes,
  ];
  return values.some(Number.isNaN) ? undefined : arrayOf(FIELD_NAMES, values);
}
