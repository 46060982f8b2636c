import { epochOf } from "../../model/conventions.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { Classed } from "../../model/values.js";
import { declareAll } from "../declarations/Declaration.js";
import type { FunctionOptions } from "../options.js";

function readClock({ now = Date.now }: FunctionOptions): Classed {
  const milliseconds = epochOf(new Classed("time", Number(now())));
  if (milliseconds === undefined) throw badArgument("the result of the option now", "a Date or milliseconds");
  return new Classed("time", milliseconds);
}

export const TIME_FUNCTIONS = declareAll({
  signature: "now(): time",
  doc: "The current time, which is the same throughout one evaluation.",
  volatile: true,
  apply: (_, evaluation, { options }) => (evaluation.now ??= readClock(options)),
});
