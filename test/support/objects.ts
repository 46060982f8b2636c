import { Env, SObject, SObjectError, StdEnv } from "../../src/index.js";

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const unhex = (text) => new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));
export const utf8 = (bytes) => Buffer.from(bytes).toString();

/** Records messages instead of printing them, and serves variables that are given as text. */
export class TestEnv extends StdEnv {
  messages = [];

  constructor(readonly variables = {}) {
    super();
  }

  override message(type, id, args, text) {
    this.messages.push({ type, id, args, text });
    return 0;
  }

  override vref(ref) {
    return Object.hasOwn(this.variables, ref) ? read(this.variables[ref], this) : null;
  }
}

/** No classes, so no hooks: objects are read and written exactly as they are spelled. */
export const bareEnv = new (class extends Env {
  override message() {
    return 0;
  }
})();

export const read = (text, env = bareEnv) => SObject.parse(text, SObject.CTX_EXPRESSION, env);

/** Tells apart what `equals` does not, such as 0.0 and -0.0, and never consults an environment. */
export const fingerprint = (object) => hex(object.pack(SObject.SER_BINARY, bareEnv));

/** The SObjectError that an action throws. Any other outcome fails the test. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof SObjectError) return error;
    throw error;
  }
  throw new Error("expected an SObjectError, but the action succeeded");
}

/** The object after a trip through Simple Objects text and then binary. */
export function throughNative(object, env = new TestEnv()) {
  const fromText = SObject.parse(object.pack(SObject.SER_TEXT, env), SObject.CTX_GENERAL, env);
  return SObject.parse(fromText.pack(SObject.SER_BINARY, env), SObject.CTX_GENERAL, env);
}
