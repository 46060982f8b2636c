import { communigate } from "../../../src/formats/communigate/index.js";
import { SObject } from "../../../src/index.js";
import { read, refusal, TestEnv, utf8 } from "../../support/objects.js";

export const parse = (input, env = new TestEnv()) => SObject.parse(input, communigate(), env);

/** Writes an object, or one given as Simple Objects text. */
export function write(object, options = {}, env = new TestEnv()) {
  return utf8((typeof object === "string" ? read(object) : object).pack(communigate(options), env));
}

/** The text written, and the kind and address of each warning. */
export function writeWithWarnings(object) {
  const env = new TestEnv();
  const text = write(object, {}, env);
  return {
    text,
    warnings: env.messages.map(({ args }) => [args.kind, args.address].map((fact) => read(fact).to_js())),
  };
}

/** The identifier, line and column of the error that reading gives. */
export function fault(input, env = new TestEnv()) {
  const { id, line, column } = refusal(() => parse(input, env));
  return [id, line, column];
}

export function envWith(limits) {
  const env = new TestEnv();
  Object.assign(env.limits, limits);
  return env;
}
