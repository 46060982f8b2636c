import { readFileSync } from "node:fs";
import { parse as parseDotenv } from "dotenv";
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { describe, expect, it } from "vitest";
import { parse as parseYaml, stringify } from "yaml";
import { dotenvSyntax } from "../../src/edit/dotenv/dotenvSyntax.js";
import { jsonSyntax } from "../../src/edit/json/jsonSyntax.js";
import { tomlSyntax } from "../../src/edit/toml/tomlSyntax.js";
import { yamlSyntax } from "../../src/edit/yaml/yamlSyntax.js";
import { json } from "../../src/formats/json/index.js";
import { toml } from "../../src/formats/toml/index.js";
import { SObject } from "../../src/index.js";
import { data } from "../formats/data.js";
import { editorOf } from "./driver.js";

// Each property makes a few edits in a row, and asks another parser what the text then means.

const fixtures = (...names) =>
  fc.constantFrom(
    ...names.map((name) => readFileSync(new URL(`../fixtures/edit/${name}`, import.meta.url), "utf8")),
  );
const anyValue = (options) =>
  fc.oneof(
    data(options),
    data(options).map(Object.values),
    data(options).map((dictionary) => Object.values(dictionary)[0] ?? "a\nb\n"),
  );

const KINDS = {
  YAML: {
    syntax: yamlSyntax(),
    read: parseYaml,
    texts: fc.oneof(
      fixtures("compose.yml", "workflow.yml"),
      data()
        .map((value) => stringify(value, { indent: 3, blockQuote: false, lineWidth: 0 }))
        .filter((text) => !text.includes("<<")),
    ),
    values: anyValue(),
  },
  TOML: {
    syntax: tomlSyntax(),
    read: (text) => JSON.parse(JSON.stringify(parseToml(text.replaceAll("\r\n", "\n")))),
    texts: fc.oneof(
      fixtures("Cargo.toml", "pyproject.toml"),
      data({ nil: false }).map((value) => new TextDecoder().decode(SObject.from_js(value).pack(toml()))),
    ),
    values: anyValue({ nil: false }),
  },
  JSON: {
    syntax: jsonSyntax(),
    read: (text) => SObject.parse(text, json({ comments: true })).to_js(),
    texts: fc.oneof(
      fixtures("tsconfig.json"),
      data().map((value) => JSON.stringify(value, null, "\t")),
    ),
    values: anyValue(),
  },
  ".env": {
    syntax: dotenvSyntax(),
    read: parseDotenv,
    texts: fc.constant("# top\nA=1 # one\n\nexport B='x\ny'\n  C = \"z\"\nA=2\nD=\nE= # none\n"),
    values: fc.stringMatching(/^[a #'$\n]{0,4}$/),
  },
};

const isContainer = (value) => typeof value === "object" && value !== null;

/** Every list and dictionary, with its address. */
function containersOf(value, address = "") {
  const inner = Object.entries(value).filter(([, part]) => isContainer(part));
  return [
    [value, address],
    ...inner.flatMap(([key, part]) => containersOf(part, address + stepOf(value, key))),
  ];
}

const stepOf = (container, key) =>
  Array.isArray(container) ? `[${key}]` : `.${SObject.from_js(key).to_text()}`;

function isSubsequence(part, whole) {
  let matched = 0;
  for (let i = 0; i < whole.length; i++) if (whole[i] === part[matched]) matched++;
  return matched === part.length;
}

describe.each(Object.entries(KINDS))("edits of %s", (_, { syntax, read, texts, values }) => {
  const { set, remove } = editorOf(syntax);

  function edit(text, [action, where, which, value], fresh) {
    const expected = read(text);
    const containers = containersOf(expected);
    const [container, address] = containers[where % containers.length];
    const keys = Object.keys(container);
    const isList = Array.isArray(container);
    const key = keys[which % keys.length];
    let edited = text;
    if (action === "add" || key === undefined) {
      const position = which % (keys.length + 1);
      edited = set(text, address + (isList ? `[${position}, ${position}]` : `.${fresh}`), value);
      if (isList) container.splice(position, 0, value);
      else container[fresh] = value;
      expect(isSubsequence(text, edited), edited).toBe(true);
    } else if (action === "set") {
      edited = set(text, address + stepOf(container, key), value);
      if (!isContainer(container[key]))
        for (const comment of text.match(/ (#|\/\/) (?!a line)\w{3}.*/g) ?? [])
          expect(edited).toContain(comment);
      container[key] = value;
    } else {
      edited = remove(text, address + stepOf(container, key));
      if (isList) container.splice(key, 1);
      else delete container[key];
      if (keys.length > 1) expect(isSubsequence(edited, text), edited).toBe(true);
    }
    expect(read(edited), edited).toEqual(expected);
    if (text.includes("\r\n")) expect(edited).not.toMatch(/(?<!\r)\n/);
    return edited;
  }

  it("give the intended value; adding only adds text, and deleting only takes some away", () => {
    const edits = fc.array(
      fc.tuple(fc.constantFrom("set", "add", "delete"), fc.nat(99), fc.nat(99), values),
      { minLength: 1, maxLength: 3 },
    );
    fc.assert(
      fc.property(texts, fc.constantFrom("\n", "\r\n"), edits, (text, lineEnd, steps) => {
        try {
          steps.reduce(
            (current, step, i) => edit(current, step, `fresh${i}`),
            text.replaceAll("\n", lineEnd),
          );
        } catch (error) {
          if (!/have headers, so each must be a table/.test(error.message)) throw error;
        }
      }),
    );
  });
});
