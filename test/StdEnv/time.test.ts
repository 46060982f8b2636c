import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { SObject } from "../../src/index.js";
import { expectEvaluation, rows } from "../support/examples.js";
import { read, refusal, TestEnv, utf8 } from "../support/objects.js";

// Expected instants are spelled in the one form that Date.parse must read, so none comes from the code under test.
const time = (utc) => SObject.INT(Date.parse(utc), "time");
const parse = (text) => SObject.parse(`{time}"${text}"`);
const evaluate = (source) => read(source, new TestEnv()).eval();
const check = (source, expected) => expectEvaluation(source, expected, { two: "2" });

afterEach(() => vi.unstubAllEnvs());

describe.each(["UTC", "America/New_York", "Asia/Kathmandu", "Pacific/Kiritimati"])(
  "whatever TZ is (%s)",
  (zone) => {
    beforeEach(() => void vi.stubEnv("TZ", zone));

    test.each(rows`
    2002-08-27T16:47:00.834Z ⇒ 2002-08-27T16:47:00.834Z
    20020827T164700,8Z ⇒ 2002-08-27T16:47:00.800Z
    2002-08-27 16Z ⇒ 2002-08-27T16:00:00Z
    2002-239T16:47-0330 ⇒ 2002-08-27T20:17:00Z
    2002W352T1647+0545 ⇒ 2002-08-27T11:02:00Z
    2002-08-27T00:00-00:30 ⇒ 2002-08-27T00:30:00Z
    2002-08-27T16,001Z ⇒ 2002-08-27T16:00:03.600Z
    2009-W01-1T00Z ⇒ 2008-12-29T00:00:00Z
    2009-W53-7T00Z ⇒ 2010-01-03T00:00:00Z
    2000-366T24:00Z ⇒ 2001-01-01T00:00:00Z
    2016-12-31T23:59:60,5Z ⇒ 2017-01-01T00:00:00.500Z
    1900-060T00Z ⇒ 1900-03-01T00:00:00Z
    1600-060T00Z ⇒ 1600-02-29T00:00:00Z
    1582-10-10T00Z ⇒ 1582-10-10T00:00:00Z
    0050-01-01T00Z ⇒ 0050-01-01T00:00:00Z
    2100-060T00Z ⇒ 2100-03-01T00:00:00Z
    2400-02-29T00Z ⇒ 2400-02-29T00:00:00Z
  `)("C.2.1 %s is %s", (text, utc) => expect(parse(text)).toEqual(time(utc)));

    test.each(rows`
    1969-12-31T23:59:59.999Z ⇒ 1969-12-31T23:59:59,999Z
    0000-01-01T00:00:00Z ⇒ 0000-01-01T00:00:00Z
    1899-12-31T12:00:00.100Z ⇒ 1899-12-31T12:00:00,100Z
    9999-12-31T23:59:59Z ⇒ 9999-12-31T23:59:59Z
  `)("%s is packed as %s", (utc, text) => expect(utf8(time(utc).pack())).toBe(`{time}"${text}"`));

    test.each(rows`
    year: 2002, month: 8, mday: 27 ⇒ 2002-08-27T00:00:00Z
    year: 2002, month: 8, mday: 27, yday: 1, week: 1, wday: 1 ⇒ 2002-08-27T00:00:00Z
    year: 2002, month: 0, mday: 0, yday: 0, week: 35, wday: 2 ⇒ 2002-08-27T00:00:00Z
    year: 2002, month: 8, yday: 1 ⇒ 2002-01-01T00:00:00Z
    year: 2002, yday: 1, hour: 24 ⇒ 2002-01-02T00:00:00Z
    year: 2002, yday: 1, min: 59, sec: 60, msec: 999 ⇒ 2002-01-01T01:00:00.999Z
    year: 2002, yday: 1, tz: -3, tzmin: 30 ⇒ 2002-01-01T03:30:00Z
    year: 2002, yday: 1, tzmin: 30 ⇒ 2001-12-31T23:30:00Z
    year: 2002, yday: 200, zone: "Europe/Berlin" ⇒ 2002-07-18T22:00:00Z
    year: 99, yday: 1 ⇒ 0099-01-01T00:00:00Z
    year: 1900, yday: 365 ⇒ 1900-12-31T00:00:00Z
    year: 2100, yday: (58 + 2) ⇒ 2100-03-01T00:00:00Z
  `)("C.2.3 create([%s]) is %s", (fields, utc) => {
      expect(evaluate(`{time}nil.create([${fields}])`)).toEqual(time(utc));
      expect(evaluate(`({time}5).create(tm: [${fields}])`)).toEqual(time(utc));
    });

    test("split gives a complete array, as a calendar date or a week date", () => {
      const instant = '{time}"2010-01-03T04:05:06,007Z"';
      const clock = { wday: 7, hour: 0, min: 35, sec: 6, msec: 7, tz: -3, tzmin: 30 };
      const split = (rest) => evaluate(`${instant}.split([tz: -3, tzmin: 30]${rest})`);
      expect(split("").to_js()).toEqual({ year: 2010, month: 1, mday: 3, yday: 3, week: 0, ...clock });
      expect(split(", yes").to_js()).toEqual({ year: 2009, month: 0, mday: 0, yday: 0, week: 53, ...clock });
      expect(split(", []")).toEqual(split(""));
      expect(split("").classname()).toBeNull();
    });

    test.each([
      "1850-06-01T12:00:00Z",
      "1969-12-31T23:59:59.999Z",
      "2021-11-07T05:30:00Z",
      "2021-11-07T06:30:00Z",
      "2150-07-01T00:00:00Z",
    ])("create undoes split, and decode undoes encode, for %s", (utc) => {
      const instant = `{time}"${utc}"`;
      for (const args of ["", "nil, true", "[tz: 14]", '[zone: "Africa/Monrovia"]'])
        expect(evaluate(`{time}nil.create(${instant}.split(${args}))`)).toEqual(time(utc));
      for (const args of ["", '[zone: "Africa/Monrovia"]'])
        expect(evaluate(`${instant}.encode(${args}).decode()`)).toEqual(time(utc));
    });

    test("a day is 24 hours, also across a change of the clocks", () => {
      expect(evaluate('{time}"2021-03-13T17:00Z" + "1d"')).toEqual(time("2021-03-14T17:00:00Z"));
    });
  },
);

describe("local time", () => {
  test.each(rows`
    America/New_York ⇒ 2021-03-14T01:59:59 ⇒ -05:00
    America/New_York ⇒ 2021-03-14T03:00:00 ⇒ -04:00
    America/New_York ⇒ 2021-11-07T00:59:59 ⇒ -04:00
    America/New_York ⇒ 2021-11-07T02:00:00 ⇒ -05:00
    America/New_York ⇒ 1900-07-01T12:00:00 ⇒ -05:00
    America/New_York ⇒ 2100-07-01T12:00:00 ⇒ -04:00
    America/St_Johns ⇒ 2021-01-01T00:00:00 ⇒ -03:30
    Europe/London ⇒ 2021-01-01T00:00:00 ⇒ Z
    Europe/London ⇒ 2021-07-01T00:00:00 ⇒ +01:00
    Australia/Lord_Howe ⇒ 2021-10-03T01:59:00 ⇒ +10:30
    Australia/Lord_Howe ⇒ 2021-10-03T02:30:00 ⇒ +11:00
    Asia/Kathmandu ⇒ 2021-01-01T00:00:00 ⇒ +05:45
  `)("in %s at %s has the offset %s", (zone, local, offset) => {
    vi.stubEnv("TZ", zone);
    const [year, month, mday, hour, min, sec] = local.split(/\D/).map(Number);
    const fields = { year, month, mday, hour, min, sec };
    expect(parse(local)).toEqual(time(local + offset));
    expect(evaluate(`{time}nil.create(${SObject.from_js({ ...fields, tz: null })})`)).toEqual(
      time(local + offset),
    );
    expect(evaluate(`{time}"${local}".encode()`)).toEqual(SObject.STRING_raw(local + offset, "time"));
    expect(evaluate(`{time}"${local}".split()`).to_js()).toMatchObject(fields);
  });

  test.each(rows`
    Asia/Tokyo ⇒ 2021-06-01 ⇒ 2021-05-31T15:00:00Z
    America/New_York ⇒ 2021-03-14T02:30 ⇒ 2021-03-14T07:30:00Z
    America/New_York ⇒ 2021-11-07T01:30 ⇒ 2021-11-07T05:30:00Z
    Australia/Sydney ⇒ 2021-04-04T02:30 ⇒ 2021-04-03T15:30:00Z
    America/New_York ⇒ 2021-03-14T24:00 ⇒ 2021-03-15T04:00:00Z
    America/New_York ⇒ 2021-03-14T12,5 ⇒ 2021-03-14T16:30:00Z
    Europe/Berlin ⇒ 1945-09-24T01:00 ⇒ 1945-09-23T22:00:00Z
    Pacific/Apia ⇒ 2011-09-24T04:00 ⇒ 2011-09-24T14:00:00Z
    America/Sao_Paulo ⇒ 2018-11-04 ⇒ 2018-11-04T03:00:00Z
  `)("in %s, %s is %s, as for a Date", (zone, local, utc) => {
    vi.stubEnv("TZ", zone);
    expect(parse(local)).toEqual(time(utc));
  });

  test.each(["2030-01-15", "2030-07-15"])(
    "an hour that occurs twice is read alike on any day, such as %s",
    (today) => {
      vi.stubEnv("TZ", "Europe/Berlin");
      vi.setSystemTime(today);
      try {
        expect(parse("2021-10-31T02:30")).toEqual(time("2021-10-31T00:30:00Z"));
        const fields = 'year: 2021, month: 11, mday: 7, hour: 1, min: 30, zone: "America/Chicago"';
        expect(evaluate(`{time}nil.create([${fields}])`)).toEqual(time("2021-11-07T06:30:00Z"));
      } finally {
        vi.useRealTimers();
      }
    },
  );
});

test.each([
  "",
  "2002",
  "02-08-27",
  "--08-27",
  "+002002-08-27T00Z",
  "2002-08-27T",
  "2002-8-27",
  "2002-13-01",
  "1900-02-29",
  "2100-02-29",
  "2002-366",
  "2002-000",
  "2002-W53-1",
  "2002-W01-8",
  "2002-W01",
  "2002-08-27T25Z",
  "2002-08-27T24:01Z",
  "2002-08-27T16:60Z",
  "2002-08-27T16:47:61Z",
  "2002-08-27T16,5:30Z",
  "2002-08-27T16:47+01:60",
  "2002-08-27T16:47Zx",
])("%j is no time", (text) => expect(refusal(() => parse(text)).id).toBe("bad_time"));

test.each(rows`
  {time}0 + -2 ⇒ {time}-2000
  {time}0 + $two ⇒ {time}2000
  {time}0 + 0.0016 ⇒ {time}2
  {time}0 - 0.0016 ⇒ {time}-2
  {time}0 + "" ⇒ {time}0
  {time}0 + "90" ⇒ {time}90000
  {time}0 + "1h30m" ⇒ {time}5400000
  {time}0 + " ,1D,,-1H +5MS " ⇒ {time}82800005
  {time}0 + "0x1d" ⇒ {time}29000
  {time}0 + "0X1h" ⇒ {time}3600000
  {time}0 + "$<<two>>m" ⇒ {time}120000
  {time}0 + ({time}1500 - {time}0) ⇒ {time}1500
  {time}0 - {time}2000 ⇒ {time_delta}-2.0
  {time}0 + "1.5h" ⇒ same
  {time}0 + "08" ⇒ same
  {time}0 + "1w" ⇒ same
  {time}0 + "h" ⇒ same
  {time}0 + true ⇒ same
  {time}0 + nan ⇒ same
  {time}0 + [1] ⇒ same
  {time}0 + {time}1 ⇒ same
  {time}4 / $two ⇒ {time}4 / 2
  {time}4 % 3 ⇒ same
  {time}0 < 1 ⇒ same
  {time}1 <= {time}1 ⇒ true
  {time}1 > {time}1 ⇒ false
  {time}2 >= {time}1 ⇒ true
  {time}"2002-08-27T18+02" != {time}"2002-08-27T16Z" ⇒ false
  {time}0 == 0 ⇒ false
  {time}1 ? a : b ⇒ a
  {time}0 + 1e300 ⇒ error bad_time
  ({time}0).encode(tz: [tzmin: 30]) ⇒ {time}"1970-01-01T00:30:00+00:30"
  ({time}0).encode([tz: 2]) + 1 ⇒ {time}1000
  ({time}5).decode() ⇒ {time}5
  ({time}0).decode(1) ⇒ same
  ({time}0).encode(nil, 1) ⇒ same
  ({time}0).split(other: 1) ⇒ same
  ({time}0).split(nil, $nope) ⇒ same
  {time}nil.create() ⇒ same
  {time}nil.create(5) ⇒ same
  {time}nil.split() ⇒ same
`)("C.2.4 %s gives %s", check);

test.each([
  "year: 2002",
  "month: 1, mday: 1",
  "year: 2002, month: 2, mday: 29",
  "year: 2002, yday: 366",
  "year: 2002, week: 53, wday: 1",
  "year: 2002, yday: 1, hour: 25",
  "year: 2002, yday: 1, hour: 24, min: 1",
  "year: 2002, yday: 1, min: -1",
  "year: 2002, yday: 1, msec: 1000",
  "year: 2002, yday: 1, tzmin: 60",
  "year: 2002, yday: 1.5",
  'year: 2002, yday: 1, zone: "Mars/Olympus"',
])("create([%s]) gives no time", (fields) => {
  expect(evaluate(`{time}nil.create([${fields}])`)?.type() ?? SObject.TYPE_EXPR).toBe(SObject.TYPE_EXPR);
});

test("a time stands in a string as ISO 8601", () => {
  expectEvaluation('"at $t"', '"at 1970-01-01T00:00:01Z"', { t: "{time}1000" });
});
