import fc from "fast-check";
import { expect } from "vitest";
import { SObject, SObjectError } from "../../src/index.js";
import { read, refusal, TestEnv, utf8 } from "../support/objects.js";

/** Ways to read and write with a text format, given the function that makes it. */
export function driverOf(makeFormat) {
  const parse = (input, env = new TestEnv()) => SObject.parse(input, makeFormat(), env);

  /** Writes an object, or one given as Simple Objects text. */
  const write = (object, options = {}, env = new TestEnv()) =>
    utf8((typeof object === "string" ? read(object) : object).pack(makeFormat(options), env));

  /** The text written, and the kind and address of each warning. */
  function writeWithWarnings(object) {
    const env = new TestEnv();
    const text = write(object, {}, env);
    const facts = env.messages.map(({ args }) => [args.kind, args.address]);
    return { text, warnings: facts.map((pair) => pair.map((fact) => read(fact).to_js())) };
  }

  /** The identifier, line and column of the error that reading gives. */
  function fault(input, env = new TestEnv()) {
    const { id, line, column } = refusal(() => parse(input, env));
    return [id, line, column];
  }

  /** Law 3. `silently` gives what an object may come back as without a warning. */
  function expectNoSilentLoss(objects, silently = withoutDictClass) {
    const outcomes = new Set();
    fc.assert(
      fc.property(objects, (object) => {
        const result = attempt(() => writeWithWarnings(object));
        if (result instanceof SObjectError) {
          outcomes.add("refused");
          expect(result).toMatchObject({ id: "not_writable", address: expect.any(String) });
        } else if (result.warnings.length === 0) {
          outcomes.add("exact");
          expect(parse(result.text)).toEqual(silently(object));
          expect(write(object, { strict: true })).toBe(result.text);
        } else {
          outcomes.add("plainer");
          const kinds = result.warnings.map(([kind]) => kind);
          expect(new Set(kinds).size).toBe(kinds.length);
          expect(parse(result.text)).not.toEqual(object);
          const { id, args, address } = refusal(() => write(object, { strict: true }));
          expect([id, args.kind, address]).toEqual(["plainer_form", ...result.warnings[0]]);
        }
      }),
    );
    expect(outcomes.size).toBe(3);
  }

  return { parse, write, writeWithWarnings, fault, expectNoSilentLoss };
}

export function envWith(limits) {
  const env = new TestEnv();
  Object.assign(env.limits, limits);
  return env;
}

/** The result of an action, or the SObjectError that it throws. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SObjectError) return error;
    throw error;
  }
}

/** Every format writes `{dict}[k: v]` as a plain dictionary. `leaf` changes the keys and values that have no elements. */
export function withoutDictClass(object, leaf = (same) => same) {
  if (object.type() !== SObject.TYPE_ARRAY || object.array_count() === 0) return leaf(object);
  const [keys, values] = [object.array_keys(), object.array_values()].map((parts) =>
    parts.map((part) => withoutDictClass(part, leaf)),
  );
  return SObject.ARRAY(keys, values, object.classname() === "dict" ? null : object.classname());
}
