import { extname } from "node:path";
import { SObject } from "../index.js";
import type { Format } from "../serialize/Format.js";

/** What the command line, or the file being edited, asks of a format. */
export interface FormatSettings {
  /** Write several indented lines. */
  readonly pretty?: boolean;
  readonly strict?: boolean;
  /** The document will be written back, so keep even what a reader would drop. */
  readonly lossless?: boolean;
  /** The path of a SKilL specification, and its code page. */
  readonly schema?: string;
  readonly encoding?: string;
}

/** A format as the command knows it. Its code is loaded only when it is used. */
export interface FileFormat {
  readonly name: string;
  readonly endings: readonly string[];
  /** `source` is Simple Objects text, `text` that of another format. */
  readonly kind: "source" | "text" | "bytes";
  /** What `pack` takes: a format, or one of the `SER_` modes. */
  load(settings: FormatSettings): Promise<Format | number>;
}

export const PRETTY: FileFormat = {
  name: "pretty",
  endings: [".sobj"],
  kind: "source",
  load: async ({ pretty }) => (pretty ? SObject.SER_TEXT_PRETTY : SObject.SER_TEXT),
};
export const BINARY: FileFormat = {
  name: "binary",
  endings: [".sob"],
  kind: "bytes",
  load: async () => SObject.SER_BINARY,
};
export const JSON_FORMAT: FileFormat = {
  name: "json",
  endings: [".json", ".jsonl", ".ndjson"],
  kind: "text",
  load: async (settings) => (await import("../formats/json/index.js")).json(settings),
};

export const FORMATS: readonly FileFormat[] = [
  { name: "text", endings: [], kind: "source", load: async () => SObject.SER_TEXT },
  { name: "compact", endings: [], kind: "source", load: async () => SObject.SER_TEXT_COMPACT },
  PRETTY,
  BINARY,
  JSON_FORMAT,
  preserves("preserves", [], "text", "2018"),
  preserves("preserves-binary", [], "bytes", "2018"),
  preserves("preserves-2024", [".pr"], "text", "2024"),
  preserves("preserves-2024-binary", [".prb"], "bytes", "2024"),
  {
    name: "communigate",
    endings: [".settings"],
    kind: "text",
    load: async (settings) => (await import("../formats/communigate/index.js")).communigate(settings),
  },
  {
    name: "skill",
    endings: [".sf"],
    kind: "bytes",
    load: async (settings) => (await import("./skillFormat.js")).skillFormat(settings),
  },
  {
    name: "skill-tr13",
    endings: [],
    kind: "bytes",
    load: async (settings) => (await import("./skillFormat.js")).skillFormat(settings, "tr13"),
  },
];

function preserves(
  name: string,
  endings: string[],
  kind: "text" | "bytes",
  syntax: "2018" | "2024",
): FileFormat {
  const load = async ({ pretty, strict, lossless }: FormatSettings): Promise<Format> => {
    const { preservesText, preservesBinary } = await import("../formats/preserves/index.js");
    return (kind === "text" ? preservesText : preservesBinary)({
      syntax,
      pretty,
      strict,
      annotations: lossless,
    });
  };
  return { name, endings, kind, load };
}

/** The format that a flag names, else the one that the path's ending stands for. */
export function chooseFormat(name: string | undefined, path: string | undefined): FileFormat | undefined {
  if (name !== undefined) return FORMATS.find((format) => format.name === name);
  const ending = extname(path ?? "").toLowerCase();
  return FORMATS.find((format) => format.endings.includes(ending));
}
