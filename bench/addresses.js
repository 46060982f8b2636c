import assert from "node:assert/strict";
import { freeze, produce } from "immer";
import { fromJS } from "immutable";
import lodash from "lodash";
import { SObject } from "simple-objects";
import { flat } from "./codecs.js";
import { overEach } from "./measure.js";
import { documentsOf, randomSource } from "./workloads.js";

/** A random walk from the top of the data down to a scalar. */
function randomPath(data, { below, pick }) {
  const path = [];
  for (
    let at = data;
    typeof at === "object" && at !== null && Object.keys(at).length > 0;
    at = at[path.at(-1)]
  ) {
    path.push(Array.isArray(at) ? below(at.length) : pick(Object.keys(at)));
  }
  return path;
}

const addressOf = (path) =>
  flat(path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join(""));

/** A few addresses stay in lodash's cache of 500, and many do not. */
const LOOKUPS = {
  "records, 100 addresses": ["records", 100],
  "records, 5,000 addresses": ["records", 5000],
  "mixed, 100 addresses": ["mixed", 100],
  "mixed, 5,000 addresses": ["mixed", 5000],
  message: ["message", 100],
};

function prepareGet(name, scale) {
  const [workload, count] = LOOKUPS[name];
  const [data] = documentsOf(workload, scale);
  const object = SObject.from_js(data);
  const random = randomSource(1);
  const addresses = Array.from({ length: count }, () => addressOf(randomPath(data, random)));
  const lodashPaths = addresses.map((address) => flat(address.replace(/^\./, "")));
  for (const [i, address] of addresses.entries())
    assert.deepEqual(object.get(address).to_js(), lodash.get(data, lodashPaths[i]));
  const peers = { lodash: overEach(lodashPaths, (path) => lodash.get(data, path)) };
  return { ours: overEach(addresses, (address) => object.get(address)), peers, calls: count };
}

function prepareSet(workload, scale) {
  const [data] = documentsOf(workload, scale);
  const [object, frozen, persistent] = [SObject.from_js(data), freeze(data, true), fromJS(data)];
  const random = randomSource(1);
  const edits = Array.from({ length: 1000 }, (_, number) => {
    const path = randomPath(data, random);
    return { path, address: addressOf(path), value: -1 - number };
  });
  const ours = (state, { address, value }) => state.set(address, SObject.INT(value));
  const immer = (state, { path, value }) =>
    produce(state, (draft) => {
      let parent = draft;
      for (let i = 0; i < path.length - 1; i++) parent = parent[path[i]];
      parent[path.at(-1)] = value;
    });
  const immutable = (state, { path, value }) => state.setIn(path, value);
  assert.deepEqual(edits.reduce(ours, object).to_js(), edits.reduce(immer, frozen));
  assert.deepEqual(edits.reduce(immutable, persistent).toJS(), edits.reduce(immer, frozen));
  // Each edit builds on the one before, so work that one leaves for later is counted too.
  const inTurn = (edit, start) => overEach([start], (state) => edits.reduce(edit, state));
  return {
    ours: inTurn(ours, object),
    peers: { immer: inTurn(immer, frozen) },
    shown: { Immutable: inTurn(immutable, persistent) },
    calls: edits.length,
  };
}

export const addressRows = [
  { name: "get", workloads: Object.keys(LOOKUPS), prepare: prepareGet },
  { name: "set", workloads: ["records", "mixed"], prepare: prepareSet },
];
