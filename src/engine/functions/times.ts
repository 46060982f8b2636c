import type { DateTime, Zone } from "luxon";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { epochOf, MAX_TIME, timeOutOfRange } from "../../model/conventions.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { float } from "../../model/numbers.js";
import { Classed, type Value } from "../../model/values.js";
import { deltaOf } from "../../StdEnv/time/delta.js";
import { badTime, dateTimeAt, epochAt, parseIso } from "../../StdEnv/time/iso.js";
import { millisecondsOf, timeAt } from "../../StdEnv/time/timeClass.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import type { FunctionOptions } from "../options.js";
import { isValue, type Operand } from "../runtime/operands.js";
import { asDouble, plainString, unusable, Words } from "./arguments.js";
import { fieldsOfPattern } from "./timePatterns.js";
import { readZone } from "./zones.js";

/** Calendar work takes about as long as this many steps. */
const COST = 50;
const STEPS_PER_FIELD = 20;
/** The name of a zone needs a formatter of the platform's, made anew each time. */
const STEPS_PER_ZONE_NAME = 2000;

const DAY = 86_400_000;
const MIDNIGHT = { hour: 0, minute: 0, second: 0, millisecond: 0 };
/** The most milliseconds in each unit. From days on, the length depends on the calendar and the zone. */
const LENGTHS = {
  years: 366 * DAY,
  quarters: 92 * DAY,
  months: 31 * DAY,
  weeks: 7 * DAY,
  days: DAY,
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
} as const;
type Unit = keyof typeof LENGTHS;
const UNIT_NAMES = Object.keys(LENGTHS) as Unit[];
const UNITS = new Words("a unit of time", UNIT_NAMES);
const PERIODS = new Words("a period", [
  "year",
  "quarter",
  "month",
  "week",
  "day",
  "hour",
  "minute",
  "second",
]);

function readClock({ now = Date.now }: FunctionOptions): Classed {
  const milliseconds = epochOf(new Classed("time", Number(now())));
  if (milliseconds === undefined) throw badArgument("the result of the option now", "a Date or milliseconds");
  return new Classed("time", milliseconds);
}

function instantOf(operand: Operand, evaluation: Evaluation): number | undefined {
  return isValue(operand) ? millisecondsOf(operand, evaluation) : undefined;
}

/** Refuses what is outside the range of a Date. luxon would give `nan` for it, or throw if the app has set it to. */
function withinRange<Result>(work: () => Result, isValid: (result: Result) => boolean): Result {
  try {
    const result = work();
    if (isValid(result)) return result;
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith("Invalid "))) throw error;
  }
  throw timeOutOfRange();
}

function inZone(milliseconds: number, zone: Zone): DateTime {
  return withinRange(
    () => dateTimeAt(milliseconds, zone),
    (time) => !Number.isNaN(time.year),
  );
}

/** For a function whose first argument is a time, which it gets as a reading in the zone. */
function onTime(
  apply: (
    time: DateTime,
    args: readonly Operand[],
    evaluation: Evaluation,
    invocation: Invocation,
  ) => Value | undefined,
): Apply {
  return (args, evaluation, invocation) => {
    const milliseconds = instantOf(args[0], evaluation);
    const zone = readZone(invocation.keyed.zone, evaluation);
    if (milliseconds === undefined || zone === undefined) return undefined;
    return apply(inZone(milliseconds, zone), args, evaluation, invocation);
  };
}

function readIso(text: string, _: Evaluation, zone?: Zone): number {
  const milliseconds = parseIso(text, zone);
  if (milliseconds === undefined) throw badTime(text);
  return milliseconds;
}

function toTime(
  [operand]: readonly Operand[],
  evaluation: Evaluation,
  { keyed }: Invocation,
): Value | undefined {
  const zone = readZone(keyed.zone, evaluation);
  if (zone === undefined) return undefined;
  const number = instantOf(operand, evaluation) ?? asDouble(operand, evaluation);
  if (number !== undefined) return timeAt(Math.round(number));
  const text = plainString(operand);
  return text === undefined ? undefined : timeAt(readIso(text, evaluation, zone));
}

/** In milliseconds. As a delta, empty text would be 0. */
function readDuration(text: string, { budget }: Evaluation): number {
  budget.step(text.length);
  const milliseconds = /\d/.test(text) ? deltaOf(text) : undefined;
  if (Number.isFinite(milliseconds)) return milliseconds as number;
  throw unusable(
    text,
    "a duration",
    "write whole numbers of d, h, m, s or ms, as in 1h30m; for months use add()",
  );
}

function toDuration(
  [operand]: readonly Operand[],
  evaluation: Evaluation,
  { keyed }: Invocation,
): Value | undefined {
  if (!isValue(operand) || readZone(keyed.zone, evaluation) === undefined) return undefined;
  const milliseconds = typeof operand === "string" ? readDuration(operand, evaluation) : deltaOf(operand);
  return Number.isFinite(milliseconds)
    ? new Classed("time_delta", float((milliseconds as number) / 1000 + 0))
    : undefined;
}

function add(
  time: DateTime,
  _: readonly Operand[],
  evaluation: Evaluation,
  { keyed }: Invocation,
): Value | undefined {
  const calendar: Partial<Record<Unit, number>> = {};
  let elapsed = 0;
  for (const unit of UNIT_NAMES) {
    const given = keyed[unit];
    if (given === undefined) continue;
    const amount = asDouble(given, evaluation);
    if (amount === undefined) return undefined;
    if (!(Math.abs(amount * LENGTHS[unit]) <= 4 * MAX_TIME)) throw timeOutOfRange();
    if (LENGTHS[unit] < DAY) elapsed += Math.sign(amount) * Math.round(Math.abs(amount * LENGTHS[unit]));
    else if (Number.isInteger(amount)) calendar[unit] = amount;
    else throw unusable(String(amount), `a whole number of ${unit}`);
  }
  return timeAt(withinRange(() => time.plus(calendar).toMillis(), Number.isFinite) + elapsed);
}

function startOf(time: DateTime, args: readonly Operand[]): Value | undefined {
  const period = PERIODS.read(args[1]);
  if (period === undefined) return undefined;
  const start = withinRange(
    () => time.startOf(period),
    ({ isValid }) => isValid,
  );
  if (LENGTHS[`${period}s`] < DAY) return timeAt(start.toMillis());
  // Where the clocks go back to midnight, luxon would take the second one.
  return timeAt(
    epochAt({ year: start.year, month: start.month, day: start.day }, MIDNIGHT, time.zone) ?? Number.NaN,
  );
}

function diff(to: DateTime, args: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const from = instantOf(args[1], evaluation);
  const unit = from === undefined ? undefined : UNITS.read(args[2]);
  if (from === undefined || unit === undefined) return undefined;
  if (LENGTHS[unit] < DAY) return Math.trunc((to.toMillis() - from) / LENGTHS[unit]) + 0;
  evaluation.budget.step(2 * COST);
  const start = inZone(from, to.zone);
  return withinRange(() => to.diff(start, [unit, "milliseconds"])[unit], Number.isFinite) + 0;
}

function format(time: DateTime, args: readonly Operand[], { budget }: Evaluation): Value | undefined {
  const pattern = plainString(args[1]);
  if (pattern === undefined) return undefined;
  budget.step(pattern.length * 2);
  for (const field of fieldsOfPattern(pattern))
    budget.step(
      field.startsWith("ZZZZ")
        ? STEPS_PER_ZONE_NAME
        : STEPS_PER_FIELD * (field.length > 2 || /[aG]/.test(field) ? 3 : 1),
    );
  const text = time.toFormat(pattern);
  budget.buildChars(text.length);
  return text;
}

const ZONE = "zone?: string";
const AMOUNTS = UNIT_NAMES.map((unit) => `${unit}?: ${LENGTHS[unit] < DAY ? "number" : "int"}`).join(", ");

export const TIME_FUNCTIONS = declareAll(
  {
    signature: "now(): time",
    doc: "The current time, which is the same throughout one evaluation.",
    volatile: true,
    apply: (_, evaluation, { options }) => (evaluation.now ??= readClock(options)),
  },
  {
    signature: `time(x: string | number | time, { ${ZONE} }): time`,
    doc: "ISO 8601 text, or **milliseconds** since 1970, as a time. Text without an offset is read in the zone.",
    cost: COST,
    vet: { zone: readZone, x: readIso },
    apply: toTime,
  },
  {
    signature: `duration(x: string | number, { ${ZONE} }): float`,
    doc: 'The seconds in text such as `"1h30m"`, to compare with a difference of times. A day is 24 hours in every zone.',
    vet: { zone: readZone, x: readDuration },
    apply: toDuration,
  },
  {
    signature: `add(time: time, { ${AMOUNTS}, ${ZONE} }): time`,
    doc: "The time so much later, or earlier. Days and longer units keep the time of day, and January 31 plus a month is the end of February.",
    takes: `a time and named numbers, as in $t.add(months: 1); the names are ${UNIT_NAMES.join(", ")} and zone`,
    cost: 2 * COST,
    vet: { zone: readZone },
    apply: onTime(add),
  },
  {
    signature: `start_of(time: time, period: ${PERIODS.type}, { ${ZONE} }): time`,
    doc: "The first instant of that period. A week starts on Monday.",
    cost: 2 * COST,
    vet: { zone: readZone },
    apply: onTime(startOf),
  },
  {
    signature: `diff(a: time, b: time, unit: ${UNITS.type}, { ${ZONE} }): int`,
    doc: "The whole units from `b` to `a`, cut toward zero: `diff(now(), $born, years)` is an age.",
    cost: COST,
    vet: { zone: readZone },
    apply: onTime(diff),
  },
  {
    signature: `format(time: time, pattern: string, { ${ZONE} }): string`,
    doc: 'The time as text, by a pattern such as `"yyyy-MM-dd HH:mm"`. Names are English.',
    cost: COST,
    vet: { zone: readZone, pattern: fieldsOfPattern },
    apply: onTime(format),
  },
);
