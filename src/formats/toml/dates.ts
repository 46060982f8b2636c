import type { AST } from "toml-eslint-parser";
import { Classed, type Value } from "../../model/values.js";
import { instantIn } from "../instants.js";

const CLASSES: Readonly<Record<AST.TOMLDateTimeValue["kind"], string>> = {
  "offset-date-time": "offset_datetime",
  "local-date-time": "local_datetime",
  "local-date": "local_date",
  "local-time": "local_time",
};

/** An instant is a time, if milliseconds hold it. Any other date stays its text, and its class tells the kind. */
export function dateValue({ kind, datetime }: AST.TOMLDateTimeValue): Value {
  const milliseconds = instantIn(datetime);
  if (milliseconds !== undefined) return new Classed("time", milliseconds);
  // With the seconds that it is written with, it reads back as the same.
  return new Classed(CLASSES[kind], dateLiteral(new Classed(CLASSES[kind], datetime)) ?? datetime);
}

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)?(?:(?:^|(?<!^)[Tt ])((?:[01]\d|2[0-3]):[0-5]\d)(:(?:[0-5]\d|60)(?:\.\d+)?)?([Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)?)?$/;

/** The literal for a text of one of those classes, with the seconds that version 1.0 needs. Else undefined. */
export function dateLiteral({ className, value }: Classed): string | undefined {
  if (typeof value !== "string") return undefined;
  const [, date, time, seconds, offset] = DATE_TIME.exec(value) ?? [];
  if (date ? instantIn(`${date}T00:00Z`) === undefined : !time || offset) return undefined;
  const local = date && time ? "local-date-time" : date ? "local-date" : "local-time";
  if (className !== CLASSES[offset ? "offset-date-time" : local]) return undefined;
  return time && !seconds ? value.replace(time, `${time}:00`) : value;
}
