import { compile, Env, evaluate, FunctionEnv, SObject } from "simple-objects";
import { communigate } from "simple-objects/communigate";
import { editText, parseConfig } from "simple-objects/config";
import { json } from "simple-objects/json";
import { comparePreserves, preservesBinary, preservesText } from "simple-objects/preserves";
import { createHandler } from "simple-objects/rpc";
import { skill } from "simple-objects/skill";

// The ways into the library that can meet one kind of input, each as a table of actions.

export const FORMATS = {
  json: json(),
  communigate: communigate(),
  preserves2018: preservesText(),
  preserves2024: preservesText({ syntax: "2024" }),
  preservesBinary2018: preservesBinary(),
  preservesBinary2024: preservesBinary({ syntax: "2024" }),
  skill: skill(),
};
export const MODES = {
  binary: SObject.SER_BINARY,
  text: SObject.SER_TEXT,
  compact: SObject.SER_TEXT_COMPACT,
  pretty: SObject.SER_TEXT_PRETTY,
};

export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));
export const read = (text) => SObject.parse(text, SObject.CTX_EXPRESSION);
export const mapValues = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([name, value]) => [name, change(value, name)]));

/** `eval` with the built-in functions, which throws what it would report. */
export function evalOrThrow(object, variables = {}) {
  let reported;
  const env = new (class extends FunctionEnv {
    vref(name) {
      return Object.hasOwn(variables, name) ? variables[name] : null;
    }

    message(_type, id, _args, text) {
      reported = Object.assign(new Error(text), { id });
      return 0;
    }
  })();
  Object.assign(env.limits, Env.get_default().limits);
  const result = object.eval(env);
  if (result === null) throw reported;
  return result;
}

/** Posts a body to a handler, without a socket, and throws a refusal. */
export async function post(body, type = "text/x-simple-objects") {
  const handler = createHandler({ f: () => 1 }, { formats: Object.values(FORMATS).slice(2, 6) });
  const headers = { "content-type": type, accept: "text/x-simple-objects" };
  const response = await handler(new Request("http://127.0.0.1/", { method: "POST", body, headers }));
  const text = await response.text();
  if (!text.startsWith("{result}")) throw new Error(text);
}

export const strictEntries = (rule, variables = {}) => ({
  evaluate: () => evaluate(rule, variables),
  partial: () => compile(rule).partial(variables),
  config: () => parseConfig(`(${rule})`, { variables }),
});

export const ruleEntries = (rule, variables = {}) => ({
  ...strictEntries(rule, variables),
  eval: () => evalOrThrow(read(rule), mapValues(variables, SObject.from_js)),
});

export const textEntries = (text) => ({
  ...ruleEntries(text),
  parse: () => SObject.parse(`(${text})`),
  parseBytes: () => SObject.parse(Buffer.from(`(${text})`), SObject.CTX_ARRAY),
  get: () => SObject.NIL().get(`.(${text})`),
  set: () => SObject.NIL().set(`.(${text})`, null),
  editText: () => editText(`a: (${text})`, ".b", SObject.INT(1)),
  rpc: () => post(`nil.f((${text}))`),
});

/** `make` is called twice, so that comparing cannot take a short cut. */
export function objectEntries(make) {
  const [object, twin] = [make(), make()];
  const holder = () => SObject.ARRAY([object], [null]);
  return {
    ...mapValues({ ...MODES, ...FORMATS }, (mode) => () => object.pack(mode)),
    to_text: () => object.to_text(),
    to_string: () => object.to_string(),
    to_js: () => object.to_js(),
    compare: () => object.compare(twin),
    comparePreserves: () => comparePreserves(object, twin),
    lookup: () => holder().lookup(twin),
    put: () => holder().put(twin, null),
    resolve: () => object.resolve(),
    eval: () => evalOrThrow(SObject.EXPR(SObject.EXPR_EQ, object, twin)),
    evaluate: () => evaluate(object),
    variable: () => evaluate("$x", { x: object }),
    editText: () => editText("a: 1", ".a", object),
  };
}
