// Bundled and run in the browser. It leaves its results in the page.
import { compile, evaluate } from "simple-objects";
import { parseConfig } from "simple-objects/config";
import { createClient } from "simple-objects/rpc";
import { readSample, SAMPLES, writeSample } from "../package/samples.js";

function failureOf(run) {
  try {
    run();
  } catch (error) {
    return error.id ?? error.name;
  }
}

function survives(name) {
  const { actual, expected, equal } = readSample(name, writeSample(name));
  return equal && actual === expected;
}

const items = [
  { price: 0.1, qty: 3 },
  { price: 19.99, qty: 1 },
];

const results = {
  // Shows that the policy is in force.
  generatedCode: failureOf(() => new Function("")),
  rule: compile("$items.map($it.price * $it.qty).sum()", { numbers: "decimal" })({ items }).toString(),
  time: evaluate('{time}"2027-03-01T12:00Z".split([zone: "Asia/Tokyo"]).hour'),
  typo: failureOf(() => evaluate("$itme", { items })),
  config: parseConfig(['host: a, url: "https://$host/\\&euro;"', "host: b"]),
  roundTrips: Object.keys(SAMPLES).filter(survives),
  rpc: String(await createClient("/rpc").add(2n ** 64n, 1n)),
};
document.body.append(Object.assign(document.createElement("output"), { value: JSON.stringify(results) }));
