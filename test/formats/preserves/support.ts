import { preservesBinary, preservesText } from "../../../src/formats/preserves/index.js";
import { SObject } from "../../../src/index.js";
import { hex, TestEnv, unhex, utf8 } from "../../support/objects.js";

export const SYNTAXES = ["2018", "2024"];

export const FORMATS = SYNTAXES.flatMap((syntax) => [
  [`${syntax} text`, (options = {}) => preservesText({ syntax, ...options })],
  [`${syntax} binary`, (options = {}) => preservesBinary({ syntax, ...options })],
]);

export const fromText = (text, options = {}, env = new TestEnv()) =>
  SObject.parse(text, preservesText(options), env);
export const fromHex = (digits, options = {}, env = new TestEnv()) =>
  SObject.parse(unhex(digits), preservesBinary(options), env);
export const toText = (object, options = {}, env = new TestEnv()) =>
  utf8(object.pack(preservesText(options), env));
export const toHex = (object, options = {}, env = new TestEnv()) =>
  hex(object.pack(preservesBinary(options), env));
export const roundTrip = (object, format, env) => SObject.parse(object.pack(format, env), format, env);
