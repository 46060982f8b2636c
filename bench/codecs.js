import assert from "node:assert/strict";
import { isNativeAccelerationEnabled as cborIsNative, Encoder } from "cbor-x";
import JSON5 from "json5";
import { isNativeAccelerationEnabled as msgpackrIsNative, Packr } from "msgpackr";
import { SObject } from "simple-objects";
import { decode, encode } from "simple-objects/rpc";
import * as toml from "smol-toml";
import YAML from "yaml";
import { overEach } from "./measure.js";
import { PAYLOADS, payloadsOf } from "./payloads.js";
import { documentsOf, WORKLOADS } from "./workloads.js";

assert(msgpackrIsNative && cborIsNative, "the peers' native add-ons are not installed");

const packr = new Packr({ useRecords: false });
const cbor = new Encoder({ useRecords: false });
const PEERS = {
  msgpackr: { write: (data) => packr.pack(data), read: (bytes) => packr.unpack(bytes) },
  "cbor-x": { write: (data) => cbor.encode(data), read: (bytes) => cbor.decode(bytes) },
};

export const toBytes = (object) => object.pack(SObject.SER_BINARY);
/** A string built by appending is a tree until it is first read. One from a file or a socket is flat. */
export const flat = (text) => Buffer.from(text).toString();

function againstPeers(name, oursFor, peerFor) {
  const prepare = (workload, scale) => {
    const documents = documentsOf(workload, scale);
    for (const data of documents) {
      assert.deepEqual(SObject.parse(toBytes(SObject.from_js(data))).to_js(), data);
      for (const { read, write } of Object.values(PEERS)) assert.deepEqual(read(write(data)), data);
    }
    const peers = Object.fromEntries(
      Object.entries(PEERS).map(([peer, codec]) => [peer, peerFor(documents, codec)]),
    );
    return { ours: oursFor(documents), peers, calls: documents.length };
  };
  return { name, workloads: WORKLOADS, prepare };
}

/** TOML has no null, and needs a table at the top. */
const forToml = (data) => ({ data: JSON.parse(JSON.stringify(data, (_, value) => value ?? false)) });

function prepareText(workload, scale) {
  const documents = documentsOf(workload, scale);
  const texts = documents.map((data) => flat(SObject.from_js(data).to_text(SObject.SER_TEXT_COMPACT)));
  const reading = (parse, print, prepared = documents) => {
    const printed = prepared.map((data) => flat(print(data)));
    assert.deepEqual(structuredClone(parse(printed[0])), prepared[0]);
    return overEach(printed, parse);
  };
  assert.deepEqual(SObject.parse(texts[0]).to_js(), documents[0]);
  const shown =
    scale > 1
      ? {}
      : {
          json5: reading(
            (text) => JSON5.parse(text),
            (data) => JSON5.stringify(data),
          ),
          "smol-toml": reading(
            (text) => toml.parse(text),
            (data) => toml.stringify(data),
            documents.map(forToml),
          ),
          yaml: reading(
            (text) => YAML.parse(text),
            (data) => YAML.stringify(data),
          ),
        };
  const peers = {
    "JSON.parse": reading(
      (text) => JSON.parse(text),
      (data) => JSON.stringify(data),
    ),
  };
  return { ours: overEach(texts, (text) => SObject.parse(text)), peers, shown, calls: documents.length };
}

/** With `moreTypes`, msgpackr keeps Sets and Uint8Arrays. */
const richPackr = new Packr({ useRecords: false, moreTypes: true });

function prepareRoundTrip(workload, scale) {
  const isJson = WORKLOADS.includes(workload);
  const documents = (isJson ? documentsOf : payloadsOf)(workload, scale);
  const peer = isJson ? packr : richPackr;
  for (const data of documents) assert.deepEqual(decode(encode(data)), data);
  return {
    ours: overEach(documents, (data) => decode(encode(data))),
    peers: { msgpackr: overEach(documents, (data) => peer.unpack(peer.pack(data))) },
    calls: documents.length,
  };
}

export const codecRows = [
  { name: "decode(encode(data))", workloads: [...WORKLOADS, ...PAYLOADS], prepare: prepareRoundTrip },
  againstPeers(
    "binary to SObject",
    (documents) =>
      overEach(
        documents.map((data) => toBytes(SObject.from_js(data))),
        (bytes) => SObject.parse(bytes),
      ),
    (documents, { read, write }) =>
      overEach(
        documents.map((data) => Buffer.from(write(data))),
        read,
      ),
  ),
  againstPeers(
    "SObject to binary",
    (documents) =>
      overEach(
        documents.map((data) => SObject.from_js(data)),
        toBytes,
      ),
    (documents, { write }) => overEach(documents, write),
  ),
  againstPeers(
    "JS to SObject to bytes and back",
    (documents) => overEach(documents, (data) => SObject.parse(toBytes(SObject.from_js(data))).to_js()),
    (documents, { read, write }) => overEach(documents, (data) => read(write(data))),
  ),
  { name: "text to SObject", workloads: WORKLOADS, prepare: prepareText },
];
