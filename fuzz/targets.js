import { deepStrictEqual, ok } from "node:assert";
import { compile, Env, evaluate, FunctionEnv, SObject, SObjectError, StdEnv } from "simple-objects";
import { check, explain } from "simple-objects/analyze";
import { communigate } from "simple-objects/communigate";
import { editText, fromEnv, parseConfig } from "simple-objects/config";
import { dotenv } from "simple-objects/dotenv";
import { extras } from "simple-objects/extras";
import { compile as generate } from "simple-objects/jit";
import { json } from "simple-objects/json";
import { preservesBinary, preservesText } from "simple-objects/preserves";
import { decode } from "simple-objects/rpc";
import { parseSchema, skill } from "simple-objects/skill";
import { toml } from "simple-objects/toml";
import { yaml } from "simple-objects/yaml";
import { EDIT_TARGETS } from "./edits.js";
import * as seeds from "./seeds.js";

// A target's `run` may refuse an input with an SObjectError. If it does not, it returns a check that must not throw.

const { CTX_GENERAL, CTX_SELECTION, CTX_ARRAY, CTX_EXPRESSION, CTX_STRING, SER_BINARY } = SObject;
const CONTEXTS = [CTX_GENERAL, CTX_SELECTION, CTX_ARRAY, CTX_EXPRESSION, CTX_STRING];
const TEXT_MODES = [SObject.SER_TEXT, SObject.SER_TEXT_COMPACT, SObject.SER_TEXT_PRETTY];
const NUMBER_MODES = ["js", "spec", "decimal"];
const KNOWN = { a: 5, s: "x", l: [10, 20, 30] };
const VARIABLES = { ...KNOWN, b: 2, f: 2.5, qty: 3, user: { name: "Ada", age: 36, tags: ["é", "bc"] } };
const OBJECTS = new Map(Object.entries(VARIABLES).map(([name, data]) => [name, SObject.from_js(data)]));
const FUNCTIONS = { now: () => 0, functions: extras };

let lastMessageId;

const quiet = (Base) =>
  new (class extends Base {
    message(_type, id) {
      lastMessageId = id;
      return 0;
    }

    vref(name) {
      return OBJECTS.get(name) ?? null;
    }
  })(FUNCTIONS);
const [bareEnv, stdEnv, functionEnv] = [Env, StdEnv, FunctionEnv].map(quiet);

const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
const bytesOf = (input) => Buffer.from(input, "latin1");
const read = (text, context = CTX_EXPRESSION) => SObject.parse(text, context, bareEnv);

function expectSame(actual, expected) {
  if (!actual?.equals(expected, bareEnv)) throw new Error(`changed: ${expected} became ${actual}`);
}

/** The check that an object is the same after a trip through one of the native serializations. */
const survives = (object, random) => () => {
  const mode = random.below(2) ? SER_BINARY : random.pick(TEXT_MODES);
  lastMessageId = undefined;
  const packed = object.pack(mode, bareEnv);
  // Text cannot hold a class on an argument array, and warns of that. Binary must still hold it.
  const exact = lastMessageId === "plainer_form" ? object.pack(SER_BINARY, bareEnv) : packed;
  expectSame(read(exact, CTX_GENERAL), object);
};

function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SObjectError) return undefined;
    throw error;
  }
}

function native(inputs, binary, contexts) {
  return {
    inputs,
    binary,
    run(input, random) {
      const given = binary ? bytesOf(input) : random.below(4) ? input : Buffer.from(input);
      return survives(SObject.parse(given, random.pick(contexts), random.pick([bareEnv, stdEnv])), random);
    },
  };
}

/** What a format reads, it must write, and then read as the same. */
function foreign(inputs, binary, formats) {
  return {
    inputs,
    binary,
    run(input, random) {
      const format = random.pick(formats);
      const object = SObject.parse(binary ? bytesOf(input) : input, format, stdEnv);
      return () => {
        expectSame(SObject.parse(object.pack(format, stdEnv), format, stdEnv), object);
        if (random.below(4) === 0) survives(object, random)();
      };
    },
  };
}

const packAll = (objects, format) =>
  objects.flatMap((object) => unlessRefused(() => latin1(object.pack(format, stdEnv))) ?? []);
const textObjects = seeds.TEXTS.flatMap((text) => unlessRefused(() => read(text)) ?? []);

function preserves(syntax, texts) {
  const options = [{ syntax }, { syntax, annotations: true, pretty: true }, { syntax, validate: true }];
  const [textFormats, binaryFormats] = [preservesText, preservesBinary].map((make) => options.map(make));
  const objects = texts.flatMap((text) => unlessRefused(() => SObject.parse(text, textFormats[1])) ?? []);
  const some = textObjects.filter((_, i) => i % 8 === 0);
  const moreTexts = packAll(some, textFormats[0]).map((text) => bytesOf(text).toString());
  const files = [
    ...packAll([...objects, ...some], binaryFormats[1]),
    ...packAll(objects, preservesBinary({ syntax, streaming: syntax === "2018" })),
  ];
  return {
    [`preserves-${syntax}`]: foreign([...texts, ...moreTexts], false, textFormats),
    [`preserves-${syntax}-binary`]: foreign(files, true, binaryFormats),
  };
}

function skillFiles(layout) {
  const files = seeds.SKILL_POOLS.map((pools, i) => {
    const format = skill({ layout, schema: seeds.SCHEMAS[i] });
    return read(`{skill}[${pools}]`).pack(format, stdEnv);
  });
  const grown = SObject.parse(files[0], skill()).set(".node[]", read("{node}[id: 7, name: new]"));
  const appended = Buffer.concat([files[0], skill().append(files[0], grown)]);
  const anyObject = read("[a: 1]").pack(skill({ layout }));
  return foreign([...files, appended, anyObject].map(latin1), true, [skill({ layout }), skill()]);
}

const evaluator = (env) => ({
  inputs: seeds.RULES,
  run(input, random) {
    const result = SObject.parse(input, CTX_EXPRESSION, env).eval(env);
    return result && survives(result, random);
  },
});

const layered = (inputs, layerOf) => ({
  inputs,
  run(input, random) {
    const result = parseConfig([seeds.FIRST_LAYER, layerOf(input)], { env: stdEnv, ...FUNCTIONS });
    return () => survives(SObject.from_js(result), random)();
  },
});

const DOCUMENT = read(
  '[a: [b: [1, 2]], l: [1, 2, [k: 3]], "a b": [7: x], s: "é😀$v", e: ($v + 1), {c}k: nil]',
);
const NEW_VALUES = ["1", '"a]\\n#"', "[k: [1, 2]]", "{c}nil", "($v - 1)"].map((text) => read(text));
const EMPTY_FILE = read("{skill}[]");

/** The entries of a config, whether or not they stand in brackets. */
function entriesOf(text) {
  const entries = read(text, CTX_ARRAY);
  const isWrapped = entries.array_count() === 1 && entries.array_keys()[0].type() === SObject.TYPE_NIL;
  return isWrapped ? entries.index(0) : entries;
}

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    return { error: error.message };
  }
}

/** `run(source, options)` must give what `compile` gives, or fail as it does. */
const agreeing = (run) => ({
  inputs: seeds.RULES,
  run(input, random) {
    const options = { numbers: random.pick(NUMBER_MODES), env: stdEnv, ...FUNCTIONS };
    const rule = compile(input, options);
    return () =>
      deepStrictEqual(
        outcomeOf(() => run(input, options)),
        outcomeOf(() => rule(VARIABLES)),
      );
  },
});

export const TARGETS = {
  text: native(seeds.TEXTS, false, CONTEXTS),
  binary: native(packAll(textObjects, SER_BINARY), true, [CTX_GENERAL]),
  address: {
    inputs: seeds.ADDRESSES,
    run(address, random) {
      const found = DOCUMENT.get(address, random.below(2) === 0, stdEnv);
      const value = random.pick(NEW_VALUES);
      const changed = unlessRefused(() => DOCUMENT.set(address, value, random.below(4) === 0, stdEnv));
      return survives((random.below(2) ? found : changed) ?? value, random);
    },
  },
  json: foreign(seeds.JSON_TEXTS, false, [json(), json({ pretty: true })]),
  "json-comments": foreign(seeds.JSON_WITH_COMMENTS, false, [json({ comments: true })]),
  dotenv: foreign(seeds.DOTENV, false, [dotenv()]),
  toml: foreign(seeds.TOML, false, [toml()]),
  yaml: foreign(seeds.YAML, false, [yaml(), yaml({ sequence: true })]),
  "preserves-sequence": foreign(seeds.PRESERVES_SEQUENCES, false, [
    preservesText({ syntax: "2024", sequence: true }),
    preservesText({ syntax: "2024", sequence: true, annotations: true, symbolQuote: "'" }),
  ]),
  ...preserves("2018", seeds.PRESERVES_2018),
  ...preserves("2024", seeds.PRESERVES_2024),
  communigate: foreign(seeds.COMMUNIGATE, false, [communigate(), communigate({ pretty: true })]),
  "skill-v1": skillFiles("v1"),
  "skill-tr13": skillFiles("tr13"),
  "skill-schema": {
    inputs: seeds.SCHEMAS,
    run(input) {
      const format = skill({ schema: parseSchema(input) });
      const file = EMPTY_FILE.pack(format, stdEnv);
      return () => SObject.parse(file, format, stdEnv);
    },
  },
  eval: evaluator(stdEnv),
  "function-env": evaluator(functionEnv),
  evaluate: {
    inputs: seeds.RULES,
    run(input, random) {
      const result = evaluate(input, VARIABLES, {
        numbers: random.pick(NUMBER_MODES),
        env: stdEnv,
        ...FUNCTIONS,
      });
      return () => survives(SObject.from_js(result), random)();
    },
  },
  partial: {
    inputs: seeds.RULES,
    run(input, random) {
      const options = { numbers: random.pick(NUMBER_MODES), env: stdEnv, ...FUNCTIONS };
      const rule = compile(input, options);
      const rest = rule.partial(KNOWN);
      const expected = rule(VARIABLES);
      return () => deepStrictEqual(evaluate(rest, VARIABLES, options), expected);
    },
  },
  jit: agreeing((source, options) => generate(source, options)(VARIABLES)),
  explain: agreeing((source, options) => {
    const step = explain(source, VARIABLES, options);
    ok(String(step).includes(" → "));
    if (step.error) throw step.error;
    return step.value;
  }),
  check: {
    inputs: seeds.RULES,
    run: (input, random) => () => {
      const { problems } = check(input, { ...FUNCTIONS, sample: random.pick([VARIABLES, undefined]) });
      for (const { from, to } of problems.flatMap((problem) => [problem, problem.fix ?? problem]))
        ok(from >= 0 && from <= to && to <= input.length, `${from} to ${to}`);
    },
  },
  decode: {
    inputs: packAll(textObjects, SER_BINARY),
    binary: true,
    run(input) {
      const data = decode(bytesOf(input), { env: stdEnv });
      return () => deepStrictEqual(data, SObject.parse(bytesOf(input), CTX_GENERAL, stdEnv).to_js());
    },
  },
  config: {
    inputs: seeds.CONFIGS,
    run(input, random) {
      const result = parseConfig(random.below(4) ? input : [random.pick(seeds.CONFIGS), input], {
        env: stdEnv,
        ...FUNCTIONS,
      });
      return () => survives(SObject.from_js(result), random)();
    },
  },
  layers: layered(seeds.LAYERS, (input) => input),
  environment: layered(seeds.ENVIRONMENTS, (input) =>
    fromEnv(Object.fromEntries(input.split(" ").map((entry) => entry.split("="))), "A_"),
  ),
  ...EDIT_TARGETS,
  edit: {
    inputs: seeds.CONFIGS.filter((text) => !text.startsWith("{")),
    run(input, random) {
      const address = random.pick([".port", ".a.b", ".l[0]", ".a.new", ".fresh.key"]);
      const value = random.pick(NEW_VALUES);
      const edited = editText(input, address, value);
      return () => {
        expectSame(entriesOf(edited), entriesOf(input).set(address, value));
        editText(edited, address, null);
      };
    },
  },
};
