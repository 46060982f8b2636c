import { deepStrictEqual } from "node:assert";
import { Env, SObject } from "simple-objects";
import { json } from "simple-objects/json";
import { requirePath } from "../dist/api/addresses.js";
import { communigateSyntax } from "../dist/edit/communigate/communigateSyntax.js";
import { dotenvSyntax } from "../dist/edit/dotenv/dotenvSyntax.js";
import { editAt } from "../dist/edit/editAt.js";
import { jsonSyntax } from "../dist/edit/json/jsonSyntax.js";
import { preservesSyntax } from "../dist/edit/preserves/preservesSyntax.js";
import { spellingHooks } from "../dist/edit/spellingHooks.js";
import { tomlSyntax } from "../dist/edit/toml/tomlSyntax.js";
import { yamlSyntax } from "../dist/edit/yaml/yamlSyntax.js";
import { unwrap } from "../dist/model/hooks/handle.js";
import * as seeds from "./seeds.js";

// Only the command edits these formats, so the targets reach behind the entry points.

const ADDRESSES = [".port", ".a", ".a.b", ".l[0]", ".l[]", ".l[0].k", ".fresh", ".fresh.key"];
const VALUES = ["x", "a: #b\n\"c'", "\\", "", ["x", { k: "y" }], {}];

const quiet = new (class extends Env {
  message() {
    return 0;
  }
})();

/** A change to a text that reads must succeed or be refused, and what was set must then be found. */
function edits(inputs, syntax, prefix = "") {
  const read = (text) => SObject.parse(text, syntax.format, quiet);
  return {
    inputs,
    run(input, random) {
      const address = prefix + random.pick(ADDRESSES);
      const data = random.below(3) ? random.pick(VALUES) : undefined;
      const value = data === undefined ? undefined : unwrap(SObject.from_js(data));
      const usual = Env.get_default();
      // Within a string, an index means its characters.
      if (read(input).get(`${prefix}.l`, true, quiet)?.type() === SObject.TYPE_STRING) return undefined;
      Env.set_default(quiet);
      try {
        const edited = editAt(input, syntax, requirePath(address, spellingHooks()), value);
        if (edited === undefined) return undefined;
        return () => {
          const found = read(edited).get(address.replace("[]", "[-1]"), true, quiet);
          if (data !== undefined) deepStrictEqual(found.to_js(), data);
        };
      } finally {
        Env.set_default(usual);
      }
    },
  };
}

export const EDIT_TARGETS = {
  "edit-json": edits(seeds.JSON_WITH_COMMENTS, { ...jsonSyntax({}), format: json({ comments: true }) }),
  "edit-dotenv": edits(seeds.DOTENV, dotenvSyntax()),
  "edit-toml": edits(seeds.TOML, tomlSyntax()),
  "edit-yaml": edits(seeds.YAML, yamlSyntax()),
  "edit-yaml-documents": edits(seeds.YAML, yamlSyntax({ sequence: true }), "[0]"),
  "edit-preserves": edits(
    seeds.PRESERVES_SEQUENCES,
    preservesSyntax({ syntax: "2024", sequence: true }),
    "[-1]",
  ),
  "edit-communigate": edits(seeds.SETTINGS, communigateSyntax({})),
};
