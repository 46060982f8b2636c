import { strictEqual } from "node:assert";
import { compile, Env, evaluate, SObject, StdEnv } from "simple-objects";
import { editText, parseConfig } from "simple-objects/config";
import { comparePreserves } from "simple-objects/preserves";
import { formatText } from "../../dist/edit/text/formatText.js";
import { evalOrThrow, FORMATS, MODES, mapValues, range, read } from "./entries.js";

const LEVELS = 1000;
const nest =
  (open, core, close = "") =>
  (levels) =>
    open.repeat(levels) + core + close.repeat(levels);
const VARIABLES = { a: "a", n: 1, l: [0], yes: true, no: false, d: range(LEVELS).reduce((d) => ({ d }), 1) };

Env.set_default(
  new (class extends StdEnv {
    message() {
      return 0;
    }
  })(),
);

const { json, communigate, ...formatsForAll } = FORMATS;

/** `make` gives an expression of so many levels. */
function entries(make, formats = formatsForAll) {
  const text = make(LEVELS);
  // The top of a file is a level of its own.
  const file = `top: ${read(make(LEVELS - 1)).to_text()}`;
  const object = read(text);
  const same = (other) => strictEqual(other.equals(object), true);
  return {
    ...mapValues(MODES, (mode) => () => same(SObject.parse(object.pack(mode)))),
    ...mapValues(formats, (format) => () => same(SObject.parse(object.pack(format), format))),
    compare: () => same(read(text)),
    comparePreserves: () => comparePreserves(object, read(text)),
    to_string: () => object.to_string(),
    js: () => SObject.from_js(object.to_js()),
    resolve: () => object.resolve(),
    eval: () => evalOrThrow(object, mapValues(VARIABLES, SObject.from_js)),
    symbolicEval: () => evalOrThrow(object),
    evaluate: () => evaluate(text, VARIABLES),
    decimal: () => evaluate(text, VARIABLES, { numbers: "decimal" }),
    partial: () => compile(text).partial(VARIABLES),
    symbolicPartial: () => compile(text).partial({}),
    config: () => parseConfig(file, { variables: VARIABLES }),
    editText: () => editText(file, ".top", SObject.INT(1)),
    formatText: () => formatText(file),
  };
}

/** Every kind of nesting, as deep as the default limit allows. */
export const CASES = {
  lists: () => entries(nest("[", "a", "]"), FORMATS),
  dictionaries: () => entries(nest("[k: ", "a", "]"), FORMATS),
  keys: () => entries(nest("[", "a", ": 1]")),
  classes: () => entries(nest("{c}[", "a", "]")),
  "lists around a reference": () => entries(nest("[", "$n", "]")),
  parentheses: () => entries(nest("(", "$n", ")")),
  "unary operators": () => entries(nest("!", "$yes")),
  "left chains": () => entries(nest("", "$n", " + $n")),
  "right chains": () => entries(nest("($n + ", "$n", ")")),
  "logical chains": () => entries(nest("", "$yes", " && $yes")),
  conditionals: () => entries(nest("($no ? 1 : ", "$n", ")")),
  calls: () => entries(nest("abs(", "$n", ")")),
  "calls in a later argument": () => entries(nest("max(1, ", "$n", ")")),
  defaults: () => entries(nest("default($none, ", "$n", ")")),
  loops: () => entries(nest("any($l, ", "$yes", ")")),
  maps: () => entries(nest("map($l, ", "$n", ")")),
  sorts: () => entries(nest("sort($l, ", "$n", ")")),
  "method chains": () => entries((levels) => nest("", "$n", ".abs()")(levels >> 1)),
  selections: () => entries(nest("", "$d", ".d")),
  "chained indexes": () => entries(nest("", "$a", "[0]")),
  "nested indexes": () => entries(nest("$l[", "0", "]")),
  references: () => entries(nest("$<<", "a", ">>")),
  binaries: () => entries(nest("% ", "a", ":%")),
  "array arithmetic": () => entries((levels) => `${nest("[", "1", "]")(levels - 1)} * $n`),
  "array ordering": () =>
    entries((levels) => ["1", "2"].map((core) => nest("[", core, "]")(levels - 1)).join(" < ")),
  "bytes in the innermost list": () => ({
    ...entries(nest("[", "%(nil):AAEC%", "]"), { ...formatsForAll, communigate }),
    json: () => SObject.parse(nest("[", '"\\u0000"', "]")(LEVELS), json).pack(json),
  }),
};
