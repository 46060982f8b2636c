import { warn } from "../../engine/options.js";
import { symbolName } from "../../model/arrays/Keys.js";
import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import { badArgument, locate, newError } from "../../model/errors/SObjectError.js";
import { isInt } from "../../model/numbers.js";
import { argumentsOf } from "../functions.js";
import type { ConfigTree } from "../tree/ConfigTree.js";
import type { Entry } from "../tree/Entry.js";
import { deferred } from "../tree/merge.js";
import { type ConfigLayer, defineLayer } from "./ConfigLayer.js";
import { exampleOf, typedLike } from "./typedLike.js";

/**
 * A layer of the environment's variables that start with `prefix`. With the prefix `APP_`, `APP_DB__MAX_POOL` sets
 * `db.maxPool` or `db.max_pool`. Each value is read as the type of the value that it replaces.
 *
 * @example
 * await loadConfig(["app.sobj", fromEnv(process.env, "APP_")]);
 */
export function fromEnv(env: Readonly<Record<string, string | undefined>>, prefix: string): ConfigLayer {
  if (typeof env !== "object" || env === null)
    throw badArgument("the variables of fromEnv", "an object, such as process.env");
  if (typeof prefix !== "string") throw badArgument("the prefix of fromEnv", 'a string, such as "APP_"');
  return defineLayer(`${prefix}*`, () => (root, tree) => {
    // In this order a whole dictionary is set before its parts.
    const names = Object.keys(env).filter((name) => name.startsWith(prefix) && env[name] !== undefined);
    let result = root;
    for (const name of names.sort()) {
      const text = env[name];
      if (typeof text !== "string") throw badArgument(`the variable ${abridge(name)}`, "a string");
      result = new Variable(name, prefix, text, names, tree).setIn(result, 0);
    }
    return result;
  });
}

class Variable {
  private readonly parts: readonly string[];

  constructor(
    private readonly name: string,
    private readonly prefix: string,
    private readonly text: string,
    /** The names of all variables of the layer. */
    private readonly siblings: readonly string[],
    private readonly tree: ConfigTree,
  ) {
    this.parts = name.slice(prefix.length).split("__");
  }

  /** What stands in the place of the entry that the first `level` parts of the name lead to. */
  setIn(entry: Entry, level: number): Entry {
    const { name, tree } = this;
    const isLast = level === this.parts.length;
    const example = entry.isComputed(tree.settings.limits) ? exampleOf(entry, tree.settings) : entry.written;
    if (example === undefined) return deferred(entry, name, (value) => this.setIn(value, level));
    if (isLast) {
      this.warnOfRepeat(entry);
      const place = { file: name, address: entry.address() };
      try {
        const value = typedLike(example, this.text, name, tree.settings);
        return tree.over(entry, { value, file: name, isData: true, isSecret: true });
      } catch (error) {
        throw locate(error, place);
      }
    }
    const child = this.childOf(entry, this.parts[level]);
    if (child === undefined) this.warnOfNoKey(entry, level);
    else entry.adopt(this.setIn(child, level + 1), child.position);
    return entry;
  }

  private childOf(entry: Entry, part: string): Entry | undefined {
    const { children = [] } = entry;
    if (children[0]?.key === null) return /^\d+$/.test(part) ? children[Number(part)] : undefined;
    this.tree.budget.scan(children.length);
    const wanted = lettersOf(part);
    const alike = children.filter((child) => lettersOf(nameOf(child)) === wanted && this.isSet(child));
    const exact = alike.filter((child) => asVariable(nameOf(child)) === part.toUpperCase());
    const found = exact.length > 0 ? exact : alike;
    if (found.length < 2) return found[0];
    const expected = "a name that fits one key";
    const reason = `${this.name} fits both ${found[0].address()} and ${found[1].address()}; rename one of them`;
    throw newError("bad_override", reason, { name: this.name, expected }, found[1].place());
  }

  private isSet({ written }: Entry): boolean {
    return argumentsOf(written, "unset", this.tree.settings) === undefined;
  }

  private warnOfRepeat(entry: Entry): void {
    const { file = "", value } = entry.layer;
    if (file === this.name || entry.written !== value || !this.siblings.includes(file)) return;
    const key = entry.address();
    const reason = `${file} and ${this.name} both set ${key}; the second wins`;
    warn(newError("duplicate_key", reason, { key }), this.tree.settings);
  }

  private warnOfNoKey(entry: Entry, level: number): void {
    const { name, parts } = this;
    const meant = nearest(parts.slice(level).join("__"), variablesFor(entry));
    const suggestion = meant && this.prefix + [...parts.slice(0, level), meant].join("__");
    const hint = suggestion
      ? `did you mean ${suggestion}?`
      : "a variable only replaces an entry of an earlier layer";
    const reason = `${abridge(name)} matches no key, and is ignored; ${hint}`;
    warn(newError("unused_override", reason, { name, suggestion }), this.tree.settings);
  }
}

/** What would set each entry within one, after the name of that one. */
function* variablesFor({ children = [] }: Entry): Iterable<string> {
  for (const child of children) {
    const name = child.key === null ? String(child.position) : asVariable(nameOf(child));
    yield name;
    for (const rest of variablesFor(child)) yield `${name}__${rest}`;
  }
}

function nameOf({ key }: Entry): string {
  return typeof key === "string" || isInt(key) ? String(key) : (symbolName(key) ?? "");
}

/** `maxPool`, `max_pool` and `max-pool` are `MAX_POOL`. */
function asVariable(key: string): string {
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|[^\p{L}\p{N}]/gu, "_").toUpperCase();
}

/** Where the words of `apiURL` or `s3Bucket` part is anyone's guess, so that does not count. */
function lettersOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}]/gu, "").toUpperCase() || name;
}
