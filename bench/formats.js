import assert from "node:assert/strict";
import { SObject } from "simple-objects";
import { communigate } from "simple-objects/communigate";
import { preservesBinary } from "simple-objects/preserves";
import { fromGraph, parseSchema, skill } from "simple-objects/skill";
import { overEach } from "./measure.js";
import { documentsOf, WORKLOADS } from "./workloads.js";

// Each plug-in against our own serialization of the same kind, on the same objects.

const USERS = parseSchema(`
  User { v64 id; string name; string email; i8 age; f64 score; bool active; list<string> tags; string city; }
`);
const SERIES = parseSchema("Series { v64[] counts; f64[] prices; f64[] readings; }");
const NOTES = parseSchema("Note { string text; }");

const instance = ({ address, ...fields }) => ({ $type: "user", ...fields, city: address.city });

/** SKilL data has a schema. The mixed data has none, so it takes the schema that describes any object. */
const SKILL_DOCUMENTS = {
  records: ({ users }) => fromGraph({ user: users.map(instance) }, { schema: USERS }),
  mixed: (data) => SObject.from_js(data),
  numbers: (data) => fromGraph({ series: [{ $type: "series", ...data }] }, { schema: SERIES }),
  strings: (data) => fromGraph({ note: data.map((text) => ({ $type: "note", text })) }, { schema: NOTES }),
  message: ({ params }) => fromGraph({ user: params.map(instance) }, { schema: USERS }),
};

/** CommuniGate has no floats or booleans, so they are strings on both sides. */
const withoutFloats = (data) =>
  JSON.parse(
    JSON.stringify(data, (_, value) =>
      typeof value === "boolean" || (typeof value === "number" && value % 1 !== 0) ? String(value) : value,
    ),
  );

const OUR_BINARY = { "our binary": (object) => object.pack(SObject.SER_BINARY) };
/** `pack` would escape all that is not ASCII, which CommuniGate does not have to. */
const OUR_TEXT = { "our text": (object) => new TextEncoder().encode(object.to_text()) };

function rows(name, format, own, objectOf) {
  const [[peer, writeOwn]] = Object.entries(own);
  const row = (direction, taskFor) => ({
    name: `${name}, ${direction}`,
    workloads: WORKLOADS,
    prepare(workload, scale) {
      const write = (object) => object.pack(format);
      const read = (bytes) => SObject.parse(bytes, format);
      const readOwn = (bytes) => SObject.parse(bytes);
      const objects = documentsOf(workload, scale).map((data) => read(write(objectOf(data, workload))));
      assert(read(write(objects[0])).equals(readOwn(writeOwn(objects[0]))));
      return {
        ours: taskFor(objects, write, read),
        peers: { [peer]: taskFor(objects, writeOwn, readOwn) },
        calls: objects.length,
      };
    },
  });
  return [
    row("read", (objects, write, read) => overEach(objects.map(write), read)),
    row("write", (objects, write) => overEach(objects, write)),
  ];
}

export const formatRows = [
  ...rows("Preserves binary", preservesBinary(), OUR_BINARY, (data) => SObject.from_js(data)),
  ...rows("SKilL", skill(), OUR_BINARY, (data, workload) => SKILL_DOCUMENTS[workload](data)),
  ...rows("CommuniGate", communigate(), OUR_TEXT, (data) => SObject.from_js(withoutFloats(data))),
];
