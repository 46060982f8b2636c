import { FixedOffsetZone, SystemZone, type Zone } from "luxon";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { nearest } from "../../model/errors/nearest.js";
import { namedZone } from "../../StdEnv/time/timeArrays.js";
import type { Operand } from "../runtime/operands.js";
import { plainString, unusable } from "./arguments.js";

const OFFSET = /^(?:UTC|(?:UTC)?([-+])([01]?\d|2[0-3])(?::([0-5]\d))?)$/i;
/** Asking the platform for a named zone's offsets takes about as long as this many steps. */
const STEPS_PER_USE = 100;

/** The argument `zone:`. Without it, time is local, as it is in `{time}` text. Undefined if it is no string. */
export function readZone(operand: Operand | undefined, evaluation: Evaluation): Zone | undefined {
  if (operand === undefined) return SystemZone.instance;
  const name = plainString(operand);
  if (name === undefined) return undefined;
  const offset = OFFSET.exec(name);
  if (offset !== null) {
    const [, sign = "+", hours = 0, minutes = 0] = offset;
    return FixedOffsetZone.instance(Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) + 0);
  }
  evaluation.budget.step(STEPS_PER_USE);
  const zone = namedZone(name, evaluation);
  if (zone !== undefined) return zone;
  const known = Intl.supportedValuesOf?.("timeZone") ?? [];
  const meant = known.find((other) => other.endsWith(`/${name}`)) ?? nearest(name, known);
  const advice = meant ? `did you mean ${meant}?` : "write one like Europe/Berlin, UTC or +02:00";
  throw unusable(name, "a time zone", advice);
}
