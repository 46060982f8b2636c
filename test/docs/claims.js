// Runs beside an example of the manual, in a process of its own.
import assert from "node:assert/strict";
import { inspect } from "node:util";

let checked = 0;

export function gives(actual, expected) {
  assert.deepEqual(actual, expected);
  // An SObject has only private fields, so any two are deeply equal.
  const [shown, meant] = [actual, expected].map((value) => inspect(value, { depth: null, sorted: true }));
  assert.equal(shown, meant);
  checked++;
}

export async function throws(run, id) {
  await assert.rejects(run, { id });
  checked++;
}

export function wereChecked(count) {
  assert.ok(checked >= count, "a line with a claim did not run");
}
