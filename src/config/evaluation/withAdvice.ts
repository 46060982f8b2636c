import { environmentHint } from "../../engine/analysis/lints/index.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { reworded } from "../reworded.js";
import type { Entry } from "../tree/Entry.js";

/** Adds what a config's writer needs to know of an error. `open` are the entries that waited, and last the one that failed. */
export function withAdvice(error: unknown, open: readonly Entry[] = []): unknown {
  if (!(error instanceof SObjectError)) return error;
  const advice = [
    error.id === "unknown_variable" ? aboutName(String(error.args.name), open.at(-1)) : undefined,
  ];
  const override = open.findLast((entry, i) => entry.derive !== undefined && open[i + 1] === entry.replaced);
  if (override !== undefined) advice.push(`${override.layer.file} needs the value that it replaces`);
  const reason = [error.reason, ...advice.filter(Boolean)].join("; ");
  // The conversion of a variable knows no address but that within the variable.
  const address = error.address === "NIL" ? undefined : error.address;
  return reason === error.reason && address === error.address ? error : reworded(error, { reason, address });
}

function aboutName(name: string, entry: Entry | undefined): string | undefined {
  return name === entry?.key && entry.replaced !== undefined
    ? "an entry does not see itself, but inherited() is the value that it replaces"
    : environmentHint(name);
}
