import { dotenv } from "../formats/dotenv/index.js";
import { formatNameOf } from "../formats/endings.js";
import type { Format, FormatOptions } from "../serialize/Format.js";

type Factory = (options: FormatOptions) => Format;

/** Their libraries take long to load, so that waits until a file needs one. */
const LOADERS: Readonly<Record<string, () => Promise<Factory>>> = {
  yaml: async () => (await import("../formats/yaml/index.js")).yaml,
  toml: async () => (await import("../formats/toml/index.js")).toml,
};

/** Thrown by synchronous work that needs a format which is still loading. */
class Loading {
  constructor(readonly done: Promise<unknown>) {}
}

export class LayerFormats {
  private readonly loaded = new Map<string, Factory>();

  /** The format that a file's ending stands for, beside ours and JSON. Only for use in `loadingFormats`. */
  of(file: string, strict: boolean): Format | undefined {
    const name = formatNameOf(file) ?? "";
    if (name === "dotenv") return dotenv({ strict });
    const factory = this.loaded.get(name);
    if (factory !== undefined || !Object.hasOwn(LOADERS, name)) return factory?.({ strict });
    throw new Loading(LOADERS[name]().then((loaded) => this.loaded.set(name, loaded)));
  }
}

/** Does synchronous work, and again each time that it had to wait for a format. */
export async function loadingFormats<Result>(work: () => Result): Promise<Result> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Loading)) throw error;
    await error.done;
    return loadingFormats(work);
  }
}
