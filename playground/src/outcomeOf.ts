import { type Env, type Format, SObject, StdEnv } from "simple-objects";
import { check, explain } from "simple-objects/analyze";
import { communigate } from "simple-objects/communigate";
import { fromEnv, parseConfig } from "simple-objects/config";
import { dotenv } from "simple-objects/dotenv";
import { extras } from "simple-objects/extras";
import { json } from "simple-objects/json";
import { preservesText } from "simple-objects/preserves";
import { toml } from "simple-objects/toml";
import { yaml } from "simple-objects/yaml";
import type { Note, Outcome } from "./Outcome.js";
import { checkOptionsOf, readJson } from "./ruleOptions.js";
import type { State } from "./state.js";

const FORMATS: Readonly<Record<string, Format | undefined>> = {
  json: json({ pretty: true, comments: true }),
  yaml: yaml(),
  yml: yaml(),
  toml: toml(),
  dotenv: dotenv(),
  preserves: preservesText({ syntax: "2024", pretty: true }),
  communigate: communigate({ pretty: true }),
};

/** More would keep the page busy with laying it out. */
const MOST_CHARACTERS = 50_000;
const MOST_NOTES = 50;

class NotingEnv extends StdEnv {
  readonly notes: Note[] = [];

  override message(_type: number, _id: string, _args: object, text: string): number {
    this.notes.push({ severity: "warning", text });
    return 0;
  }
}

export function outcomeOf(state: State): Outcome {
  const env = new NotingEnv();
  let outcome: Outcome;
  try {
    outcome = { rule: runRule, config: mergeLayers, convert }[state.tab](state, env);
  } catch (error) {
    outcome = { value: (error as Error).message, failed: true };
  }
  // Running a rule repeats what checking it has found.
  const found = outcome.notes ?? [];
  const heard = env.notes.filter(({ text }) => !found.some((note) => text.includes(note.text)));
  return {
    ...outcome,
    value: cut(outcome.value),
    explanation: outcome.explanation && cut(outcome.explanation),
    notes: [...found, ...heard].slice(0, MOST_NOTES),
  };
}

function cut(text: string): string {
  const more = text.length - MOST_CHARACTERS;
  return more > 0 ? `${text.slice(0, MOST_CHARACTERS)}\n… and ${more} more characters` : text;
}

function runRule(state: State, env: Env): Outcome {
  const { rule, data, numbers } = state;
  const variables = readJson(data, "Data");
  const { problems, type } = check(rule, checkOptionsOf(state));
  const step = explain(rule, variables, { numbers, functions: extras, env });
  const notes = problems.map(({ severity, message }) => ({ severity, text: message }));
  const value = step.error?.message ?? SObject.from_js(step.value).to_text(SObject.SER_TEXT_PRETTY).trimEnd();
  return { value, failed: step.error !== undefined, type, notes, explanation: String(step) };
}

function mergeLayers({ layers, environment }: State, env: Env): Outcome {
  const texts = layers.map((layer) => {
    const ending = /\.(ya?ml|toml)$/.exec(layer.file)?.[1];
    return { ...layer, format: ending === undefined ? undefined : FORMATS[ending] };
  });
  const variables = SObject.parse(environment, dotenv(), env).to_js<Record<string, string>>();
  const config = parseConfig([...texts, fromEnv(variables, "APP_")], { functions: extras, env });
  return { value: SObject.from_js(config).to_text(SObject.SER_TEXT_PRETTY).trimEnd() };
}

function convert({ input, from, to }: State, env: Env): Outcome {
  const object = SObject.parse(input, FORMATS[from] ?? SObject.CTX_GENERAL, env);
  if (to === "sobj") return { value: object.to_text(SObject.SER_TEXT_PRETTY) };
  const bytes = object.pack(FORMATS[to] ?? SObject.SER_BINARY, env);
  const value =
    to === "binary"
      ? Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ")
      : new TextDecoder().decode(bytes);
  return { value, type: `${bytes.length} bytes` };
}
