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

function rows(name, format, ownMode, objectOf) {
  const peer = ownMode === SObject.SER_BINARY ? "our binary" : "our text";
  const objectsOf = (workload, scale) => {
    const objects = documentsOf(workload, scale).map((data) =>
      SObject.parse(objectOf(data, workload).pack(format), format),
    );
    assert(SObject.parse(objects[0].pack(format), format).equals(SObject.parse(objects[0].pack(ownMode))));
    return objects;
  };
  const row = (direction, taskFor) => ({
    name: `${name}, ${direction}`,
    goal: 0.5,
    workloads: WORKLOADS,
    prepare(workload, scale) {
      const objects = objectsOf(workload, scale);
      return {
        ours: taskFor(objects, format, format),
        peers: { [peer]: taskFor(objects, ownMode) },
        calls: objects.length,
      };
    },
  });
  return [
    row("read", (objects, mode, reader) =>
      overEach(
        objects.map((object) => object.pack(mode)),
        (bytes) => SObject.parse(bytes, reader),
      ),
    ),
    row("write", (objects, mode) => overEach(objects, (object) => object.pack(mode))),
  ];
}

export const formatRows = [
  ...rows("Preserves binary", preservesBinary(), SObject.SER_BINARY, (data) => SObject.from_js(data)),
  ...rows("SKilL", skill(), SObject.SER_BINARY, (data, workload) => SKILL_DOCUMENTS[workload](data)),
  ...rows("CommuniGate", communigate(), SObject.SER_TEXT, (data) => SObject.from_js(withoutFloats(data))),
];
