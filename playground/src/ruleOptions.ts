import { SObject } from "simple-objects";
import type { CheckOptions } from "simple-objects/analyze";
import { extras } from "simple-objects/extras";
import { json } from "simple-objects/json";
import type { State } from "./state.js";

/** Undefined for an empty box. */
export function readJson(text: string, title: string): object | undefined {
  if (text.trim() === "") return undefined;
  try {
    const data = SObject.parse(text, json({ comments: true })).to_js();
    if (typeof data === "object" && data !== null && !Array.isArray(data)) return data;
    throw new Error("write an object, in braces");
  } catch (error) {
    throw new Error(`${title}: ${(error as Error).message}`);
  }
}

/** Without a schema, the data gives the types. */
export function checkOptionsOf({ data, schema, numbers }: State): CheckOptions {
  const described = readJson(schema, "Schema");
  const types = described === undefined ? { sample: readJson(data, "Data") } : { schema: described };
  return { ...types, numbers, functions: extras };
}
