import { createReadStream, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import { formatNameOf } from "../formats/endings.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { abridge } from "../model/errors/printable.js";
import { locate, newError, SObjectError } from "../model/errors/SObjectError.js";
import { limitExceeded } from "../model/limits/limits.js";
import { readBinary } from "../serialize/binary/readBinary.js";
import { decodeFile } from "./decodeFile.js";
import { LayerFormats, loadingFormats } from "./LayerFormats.js";
import type { Layer } from "./layers/Layer.js";
import { readLayer } from "./layers/readLayer.js";
import { withoutExcerpt } from "./Secrets.js";
import type { ConfigSettings } from "./settings.js";
import type { Files } from "./tree/ConfigTree.js";

const MAX_PATH_LENGTH = 4096;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
};

/** Reads the files of one config, and keeps those that it names itself inside the root folder. */
export class LayerFiles implements Files {
  private readonly included = new Map<string, Layer>();
  private readonly formats = new LayerFormats();

  /** `encodingOption` is how a message names the way to give the encoding. */
  constructor(
    private readonly root: string,
    private readonly settings: ConfigSettings,
    private readonly encoding?: string,
    private readonly encodingOption?: string,
  ) {}

  /** A file that the app names itself. It may lie anywhere, and may be a pipe. */
  async read(file: string, isOptional: boolean): Promise<Layer> {
    const { limits } = this.settings;
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      for await (const chunk of createReadStream(file)) {
        size += chunk.length;
        if (size > limits.inputBytes) throw limitExceeded("inputBytes", limits, { file });
        chunks.push(chunk);
      }
    } catch (error) {
      if (isOptional && causeOf(error as Error) === CAUSES.ENOENT) return { value: EMPTY_DICT, file };
      throw unreadable(file, error);
    }
    return loadingFormats(() => this.layerOf(Buffer.concat(chunks), file));
  }

  /** Synchronous, because a path may be computed in the middle of an expression. */
  include(path: string, from: Layer): Layer {
    const { file, real } = this.find(path, from);
    const layer = this.included.get(real) ?? this.layerOf(this.bytesOf(real, file), file);
    this.included.set(real, layer);
    return layer;
  }

  text(path: string, from: Layer): string {
    const { file, real } = this.find(path, from);
    const bytes = this.bytesOf(real, file);
    try {
      return this.decode(bytes, file);
    } catch (error) {
      throw withoutExcerpt(error);
    }
  }

  private find(path: string, from: Layer): { file: string; real: string } {
    if (path.length > MAX_PATH_LENGTH) throw unreadable(abridge(path), new Error("the path is too long"));
    const folder = from.file === undefined ? this.root : dirname(from.file);
    const file = isAbsolute(path) ? normalize(path) : join(folder, path);
    try {
      // Checked before the file is looked for, so that an error tells nothing about what lies outside.
      if (isWithin(realpathSync(this.root), realAncestry(resolve(file))))
        return { file, real: realpathSync(file) };
    } catch (error) {
      throw unreadable(file, error);
    }
    const { root } = this;
    throw newError("include_outside_root", `${path} lies outside the root folder ${root}`, { path, root });
  }

  private bytesOf(real: string, file: string): Uint8Array {
    const { limits } = this.settings;
    try {
      const status = statSync(real);
      if (!status.isFile())
        throw new Error(status.isDirectory() ? CAUSES.EISDIR : "it is not a regular file");
      if (status.size > limits.inputBytes) throw limitExceeded("inputBytes", limits);
      return readFileSync(real);
    } catch (error) {
      throw unreadable(file, error);
    }
  }

  private layerOf(bytes: Uint8Array, file: string): Layer {
    try {
      if (formatNameOf(file) === "binary") return { value: readBinary(bytes, this.settings.hooks), file };
      const format = this.formats.of(file, this.settings.strict);
      return readLayer(this.decode(bytes, file), file, this.settings, format);
    } catch (error) {
      throw locate(formatNameOf(file) === "dotenv" ? withoutExcerpt(error) : error, { file });
    }
  }

  private decode(bytes: Uint8Array, file: string): string {
    try {
      return decodeFile(bytes, this.encoding, this.encodingOption);
    } catch (error) {
      throw locate(error, { file });
    }
  }
}

/** An absolute path with the links resolved in as much of it as exists. */
function realAncestry(path: string): string {
  for (let existing = path; ; existing = dirname(existing)) {
    try {
      return join(realpathSync(existing), relative(existing, path));
    } catch (error) {
      if (existing === dirname(existing)) throw error;
    }
  }
}

function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

function unreadable(file: string, error: unknown): unknown {
  if (error instanceof SObjectError || !(error instanceof Error)) return error;
  const cause = causeOf(error);
  return Object.assign(newError("file_access", `cannot read ${file}: ${cause}`, { path: file, cause }), {
    cause: error,
  });
}

function causeOf(error: NodeJS.ErrnoException): string {
  return CAUSES[error.code ?? ""] ?? error.message;
}
