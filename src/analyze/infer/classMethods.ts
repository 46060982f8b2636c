import { readSignature } from "../../engine/declarations/readSignature.js";
import type { Signature } from "../../engine/declarations/types.js";

const FIELDS = ["year", "month", "week", "yday", "mday", "wday", "hour", "min", "sec", "msec", "tz", "tzmin"];
const SPLIT = `[${FIELDS.map((name) => `${name}: int`).join(", ")}]`;
const ZONE = "tz?: array<any> | nil";

/** The methods of the standard classes, which are no functions of the language. Each argument may have its name. */
export const CLASS_METHODS: ReadonlyMap<string, readonly Signature[]> = new Map(
  Object.entries({
    create: ["(t: time, tm: array<any>): time", "(t: time, { tm: array<any> }): time"],
    split: [
      `(t: time, ${ZONE}, weekdate?: any): ${SPLIT}`,
      `(t: time, ${ZONE}, { weekdate?: any }): ${SPLIT}`,
      `(t: time, { ${ZONE}, weekdate?: any }): ${SPLIT}`,
    ],
    encode: [`(t: time, ${ZONE}): time`, `(t: time, { ${ZONE} }): time`],
    decode: ["(t: time): time"],
    round: ["(x: decimal, { places: int }): decimal"],
  }).map(([name, texts]) => [name, texts.map((text) => readSignature(name + text))]),
);
