import fc from "fast-check";
import { type SkillOptions, skill } from "../../../src/formats/skill/index.js";
import { SObject } from "../../../src/index.js";
import { hex, read, TestEnv, unhex } from "../../support/objects.js";

export const LAYOUTS = ["v1", "tr13"] as const;

export const signed = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });

/** A string block, as hex. There must be fewer than 128 strings. */
export function strings(...texts: string[]) {
  let end = 0;
  const ends = texts.map((text) => {
    end += Buffer.byteLength(text);
    return end.toString(16).padStart(8, "0");
  });
  return hex([texts.length]) + ends.join("") + hex(Buffer.from(texts.join("")));
}

export const file = (...parts: string[]) => unhex(parts.join(""));
export const join = (...parts: Uint8Array[]) => new Uint8Array(Buffer.concat(parts));

export const parse = (bytes, options: SkillOptions = {}, env = new TestEnv()) =>
  SObject.parse(bytes, skill(options), env);
export const write = (document, options: SkillOptions = {}, env = new TestEnv()) =>
  document.pack(skill(options), env);

/** A file with a schema's types, and the pools that are given as text. */
export const build = (schema, pools, options: SkillOptions = {}) =>
  write(read(`{skill}[${pools}]`), { schema, ...options });

/** A document without its "@types", for comparing with `read(text)`. */
export const poolsOf = (document) => document.remove(SObject.STRING_raw("@types")).set_classname(null);

export const edit = (document, address, text) => document.set(address, read(text));
