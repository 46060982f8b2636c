import { Settings } from "luxon";
import { afterEach, expect, test } from "vitest";
import { compile, evaluate, FunctionEnv } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

const at = (text) => `{time}"${text}"`;
const [BERLIN, UTC] = ['zone: "Europe/Berlin"', "zone: UTC"];

const RESULTS = [
  [`time("2027-07-01 12:00", ${BERLIN})`, new Date("2027-07-01T10:00Z")],
  [`time("2027-07-01T12:00+01:00", ${BERLIN})`, new Date("2027-07-01T11:00Z")],
  ['time("2027-07-01", zone: "-03:30")', new Date("2027-07-01T03:30Z")],
  ['time("2027-07-01")', new Date(2027, 6, 1)],
  ["time(1500)", new Date(1500)],
  ['duration("1h30m")', 5400],
  [`${at("2027-01-01T00:00Z")} + duration("-1d")`, new Date("2026-12-31T00:00Z")],
  [`${at("2027-01-31T10:00Z")}.add(months: 1, ${UTC})`, new Date("2027-02-28T10:00Z")],
  [`${at("2028-02-29T10:00Z")}.add(years: -1, hours: 1.5, ${UTC})`, new Date("2027-02-28T11:30Z")],
  [`${at("2027-03-27T11:00Z")}.add(days: 1, ${BERLIN})`, new Date("2027-03-28T10:00Z")],
  [`${at("2027-03-27T11:00Z")}.add(hours: 24, ${BERLIN})`, new Date("2027-03-28T11:00Z")],
  [`${at("2027-10-31T01:30Z")}.add(minutes: 1, ${BERLIN})`, new Date("2027-10-31T01:31Z")],
  [`${at("2027-01-31T12:00Z")}.start_of(week, ${UTC})`, new Date("2027-01-25T00:00Z")],
  [`${at("2027-05-31T12:00Z")}.start_of(quarter, ${BERLIN})`, new Date("2027-03-31T22:00Z")],
  [`${at("2027-10-31T01:30Z")}.start_of(hour, ${BERLIN})`, new Date("2027-10-31T01:00Z")],
  [`${at("2027-01-01T10:00Z")}.start_of(hour, zone: "Asia/Kolkata")`, new Date("2027-01-01T09:30Z")],
  // The first day has two midnights, and the second has none.
  [`${at("2023-11-05T18:00Z")}.start_of(day, zone: "America/Havana")`, new Date("2023-11-05T04:00Z")],
  [`${at("2018-11-04T18:00Z")}.start_of(day, zone: "America/Sao_Paulo")`, new Date("2018-11-04T03:00Z")],
  [`diff(${at("2027-05-31T23:59:59.999Z")}, ${at("2009-06-01T00:00Z")}, years, ${UTC})`, 17],
  [`diff(${at("2027-06-01T00:00Z")}, ${at("2009-06-01T00:00Z")}, years, ${UTC})`, 18],
  [`diff(${at("2027-01-01T00:00Z")}, ${at("2027-03-20T00:00Z")}, months, ${UTC})`, -2],
  [`diff(${at("2027-01-01T00:00Z")}, ${at("2027-01-01T00:30Z")}, hours)`, 0],
  [`diff(${at("2027-01-01T00:00Z")}, ${at("2027-01-01T00:30Z")}, days)`, 0],
  [`diff(${at("2027-03-28T10:00Z")}, ${at("2027-03-27T11:00Z")}, days, ${BERLIN})`, 1],
  [`diff(${at("2027-03-28T10:00Z")}, ${at("2027-03-27T11:00Z")}, days, ${UTC})`, 0],
  [
    `${at("2027-01-31T23:30Z")}.format("EEE, d MMMM yyyy 'at' h:mm a ZZ", ${BERLIN})`,
    "Mon, 1 February 2027 at 12:30 AM +01:00",
  ],
];

const SETTINGS = { defaultLocale: "ar-EG", defaultZone: "Asia/Tokyo", throwOnInvalid: true };
const USUAL = Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, Settings[name]]));
afterEach(() => Object.assign(Settings, USUAL));

test.each(RESULTS)("%s", (source, expected) => {
  for (const numbers of ["js", "spec", "decimal"])
    expect(evaluate(source, {}, { numbers })).toEqual(expected);
  expect(read(source).eval(new FunctionEnv()).to_js()).toEqual(expected);
  Object.assign(Settings, SETTINGS);
  expect(evaluate(source)).toEqual(expected);
});

test("a partial result holds what is known, and leaves the clock", () => {
  const rest = compile(`$t.add(days: 1, ${UTC}) > now()`).partial({ t: new Date(0) });
  expect(rest.to_text()).toBe('({time}"1970-01-02T00:00:00Z" > now())');
});

test.each([
  ['$t.start_of(day, zone: "Europe/Berln")', "unusable_argument", /Europe\/Berlin/],
  ["$t.start_of(day, zone: Tokyo)", "unusable_argument", /Asia\/Tokyo/],
  ["$t.start_of(day, zone: nil)", "bad_call", /zone/],
  ["$t.start_of(days)", "unusable_argument", /mean day\?/],
  ["diff($t, $t, fortnights)", "unusable_argument", /years, quarters/],
  ["diff($t, 5, days)", "bad_call", /a time/],
  ["$t.add(month: 1)", "bad_call", /months/],
  ["$t.add(1)", "bad_call", /months: 1/],
  ["$t.add(months: 1.5)", "unusable_argument", /whole number of months/],
  ["$t.add(years: 300000)", "bad_time", /range/],
  ["$t.add(days: 1e300)", "bad_time", /range/],
  ["$t.add(hours: nan)", "bad_time", /range/],
  ['time(-8.64e15).start_of(year, zone: "-05:00")', "bad_time", /range/],
  ['$t.format("YYYY-MM-dd")', "unusable_argument", /write yyyy/],
  ['$t.format("yyyy-MM-DD")', "unusable_argument", /write dd/],
  ['$t.format("yyyy-MM-ddTHH")', "unusable_argument", /write 'T'/],
  [`$t.format("h 'o")`, "unusable_argument", /not closed/],
  ['time("2027-02-30")', "bad_time", /not a time/],
  ['duration("")', "unusable_argument", /1h30m/],
  ['duration("1y")', "unusable_argument", /add\(\)/],
])("%s is refused with its place", (source, id, hint) => {
  for (const settings of [USUAL, SETTINGS]) {
    Object.assign(Settings, settings);
    const error = refusal(() => evaluate(source, { t: new Date(0) }));
    expect([error.id, error.line]).toEqual([id, 1]);
    expect(error.reason).toMatch(hint);
  }
});
