export const TABS = ["rule", "config", "convert"] as const;
export const NUMBER_MODES = ["js", "decimal", "spec"] as const;
export const TEXT_FORMATS = ["sobj", "json", "yaml", "toml", "dotenv", "preserves", "communigate"] as const;
export const FORMATS = [...TEXT_FORMATS, "binary"] as const;

export interface Layer {
  file: string;
  text: string;
}

/** All that the user has typed or chosen. */
export interface State {
  tab: (typeof TABS)[number];
  rule: string;
  data: string;
  schema: string;
  numbers: (typeof NUMBER_MODES)[number];
  layers: Layer[];
  environment: string;
  input: string;
  from: (typeof TEXT_FORMATS)[number];
  to: (typeof FORMATS)[number];
}

const TEXTS = ["rule", "data", "schema", "environment", "input"] as const;
const CHOICES = { tab: TABS, numbers: NUMBER_MODES, from: TEXT_FORMATS, to: FORMATS } as const;

/** The part of a URL after its `#`, which no server sees. Only the other tabs may leave out what they started with. */
export function toFragment(state: State, start: State): string {
  const fields = new URLSearchParams();
  const own: readonly string[] = {
    rule: ["tab", "rule", "data", "schema", "numbers"],
    config: ["tab", "environment"],
    convert: ["tab", "input", "from", "to"],
  }[state.tab];
  for (const name of [...(Object.keys(CHOICES) as (keyof typeof CHOICES)[]), ...TEXTS])
    if (own.includes(name) || state[name] !== start[name]) fields.set(name, state[name]);
  if (state.tab === "config" || JSON.stringify(state.layers) !== JSON.stringify(start.layers))
    for (const { file, text } of state.layers) {
      fields.append("file", file);
      fields.append("layer", text);
    }
  return fields.toString();
}

/** What the fragment lacks, or has wrong, stays as in `start`. */
export function fromFragment(fragment: string, start: State): State {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const state = structuredClone(start);
  for (const name of TEXTS) state[name] = fields.get(name) ?? state[name];
  for (const [name, choices] of Object.entries<readonly string[]>(CHOICES)) {
    const choice = fields.get(name) ?? "";
    if (choices.includes(choice)) Object.assign(state, { [name]: choice });
  }
  const files = fields.getAll("file");
  const layers = fields.getAll("layer").map((text, i) => ({ file: files[i] ?? "", text }));
  if (layers.length > 0) state.layers = layers;
  return state;
}
