import type { Syntax } from "../edit/Syntax.js";
import { formatNameOf } from "../formats/endings.js";
import type { PreservesBinaryOptions, PreservesTextOptions } from "../formats/preserves/options.js";
import { SObject } from "../index.js";
import type { Format } from "../serialize/Format.js";

/** What the command line, or the file being edited, asks of a format. */
export interface FormatSettings extends Omit<PreservesTextOptions & PreservesBinaryOptions, "syntax"> {
  /** The path of a SKilL specification, and its code page. */
  readonly schema?: string;
  readonly encoding?: string;
  /** False to write SKilL without restrictions. */
  readonly restrictions?: boolean;
}

/** A format as the command knows it. Its code is loaded only when it is used. */
export interface FileFormat {
  readonly name: string;
  /** `source` is Simple Objects text, `text` that of another format. */
  readonly kind: "source" | "text" | "bytes";
  /** A file may hold several values, which the setting `sequence` makes a list. */
  readonly hasSequences?: boolean;
  readonly hasOnlyStringKeys?: boolean;
  /** What `pack` takes: a format, or one of the `SER_` modes. */
  load(settings: FormatSettings): Promise<Format | number>;
  /** How a text is edited. A format of bytes is written anew. */
  loadSyntax?(settings: FormatSettings): Promise<Syntax>;
}

export const PRETTY: FileFormat = source("pretty", SObject.SER_TEXT, SObject.SER_TEXT_PRETTY);
export const BINARY: FileFormat = { name: "binary", kind: "bytes", load: async () => SObject.SER_BINARY };
export const JSON_FORMAT: FileFormat = {
  name: "json",
  kind: "text",
  hasOnlyStringKeys: true,
  load: async (settings) => (await import("../formats/json/index.js")).json({ ...settings, comments: true }),
  loadSyntax: async (settings) => (await import("../edit/json/jsonSyntax.js")).jsonSyntax(settings),
};
export const COMMUNIGATE: FileFormat = {
  name: "communigate",
  kind: "text",
  hasOnlyStringKeys: true,
  load: async (settings) => (await import("../formats/communigate/index.js")).communigate(settings),
  loadSyntax: async (settings) =>
    (await import("../edit/communigate/communigateSyntax.js")).communigateSyntax(settings),
};
export const PRESERVES_FORMATS: readonly FileFormat[] = [
  ...preserves("preserves", "2018"),
  ...preserves("preserves-2024", "2024"),
];

export const FORMATS: readonly FileFormat[] = [
  source("text", SObject.SER_TEXT),
  source("compact", SObject.SER_TEXT_COMPACT),
  PRETTY,
  BINARY,
  JSON_FORMAT,
  {
    name: "yaml",
    kind: "text",
    hasSequences: true,
    load: async (settings) => (await import("../formats/yaml/index.js")).yaml(settings),
    loadSyntax: async (settings) => (await import("../edit/yaml/yamlSyntax.js")).yamlSyntax(settings),
  },
  {
    name: "toml",
    kind: "text",
    hasOnlyStringKeys: true,
    load: async (settings) => (await import("../formats/toml/index.js")).toml(settings),
    loadSyntax: async (settings) => (await import("../edit/toml/tomlSyntax.js")).tomlSyntax(settings),
  },
  {
    name: "dotenv",
    kind: "text",
    hasOnlyStringKeys: true,
    load: async (settings) => (await import("../formats/dotenv/index.js")).dotenv(settings),
    loadSyntax: async (settings) => (await import("../edit/dotenv/dotenvSyntax.js")).dotenvSyntax(settings),
  },
  ...PRESERVES_FORMATS,
  COMMUNIGATE,
  {
    name: "skill",
    kind: "bytes",
    load: async (settings) => (await import("./skillFormat.js")).skillFormat(settings),
  },
  {
    name: "skill-tr13",
    kind: "bytes",
    load: async (settings) => (await import("./skillFormat.js")).skillFormat(settings, "tr13"),
  },
];

function source(name: string, mode: number, prettyMode: number = mode): FileFormat {
  return {
    name,
    kind: "source",
    load: async ({ pretty }) => (pretty ? prettyMode : mode),
    loadSyntax: async () => (await import("../edit/text/textSyntax.js")).textSyntax(),
  };
}

function preserves(name: string, syntax: "2018" | "2024"): FileFormat[] {
  return [
    {
      name,
      kind: "text",
      hasSequences: true,
      load: async (settings) =>
        (await import("../formats/preserves/index.js")).preservesText({ ...settings, syntax }),
      loadSyntax: async (settings) =>
        (await import("../edit/preserves/preservesSyntax.js")).preservesSyntax({ ...settings, syntax }),
    },
    {
      name: `${name}-binary`,
      kind: "bytes",
      hasSequences: true,
      load: async (settings) =>
        (await import("../formats/preserves/index.js")).preservesBinary({ ...settings, syntax }),
    },
  ];
}

/** The format that a flag names, else the one that the path's ending stands for. */
export function chooseFormat(name: string | undefined, path: string | undefined): FileFormat | undefined {
  const chosen = name ?? formatNameOf(path ?? "");
  if (chosen === "jsonc" || chosen === "json-lines") return JSON_FORMAT;
  return FORMATS.find((format) => format.name === chosen);
}
