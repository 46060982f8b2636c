/** The file endings of each format, by its name. The formats, the config's layers and the command all read this. */
export const ENDINGS = {
  pretty: [".sobj"],
  binary: [".sob"],
  json: [".json"],
  jsonc: [".jsonc"],
  "json-lines": [".jsonl", ".ndjson"],
  yaml: [".yaml", ".yml"],
  toml: [".toml"],
  dotenv: [".env"],
  "preserves-2024": [".pr", ".prs"],
  "preserves-2024-binary": [".prb"],
  communigate: [".settings"],
  skill: [".sf"],
} as const;

export type FormatName = keyof typeof ENDINGS;

/** The format that a file's name stands for. `.env.local` is dotenv, but in `.env.json` the known ending wins. */
export function formatNameOf(path: string): FormatName | undefined {
  if (!path.includes(".")) return undefined;
  const file = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  const names = Object.keys(ENDINGS) as FormatName[];
  const known = names.find((name) => ENDINGS[name].some((ending) => file.endsWith(ending)));
  return known ?? (file.startsWith(".env.") ? "dotenv" : undefined);
}
