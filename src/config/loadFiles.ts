import { createReadStream, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import type { Settings } from "../engine/options.js";
import { abridge } from "../model/errors/printable.js";
import { locate, newError, SObjectError } from "../model/errors/SObjectError.js";
import { limitExceeded } from "../model/limits/limits.js";
import { readBinary } from "../serialize/binary/readBinary.js";
import { decodeFile } from "./decodeFile.js";
import { type Layer, layerFromText } from "./layers.js";

const MAX_PATH_LENGTH = 4096;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
};

/** Reads the files of one config, and keeps its includes inside the root folder. */
export class LayerFiles {
  private readonly included = new Map<string, Layer>();

  /** `encodingOption` is how a message names the way to give the encoding. */
  constructor(
    private readonly root: string,
    private readonly settings: Settings,
    private readonly encoding?: string,
    private readonly encodingOption?: string,
  ) {}

  /** A file that the app names itself. It may lie anywhere, and may be a pipe. */
  async read(file: string): Promise<Layer> {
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
      throw unreadable(file, error);
    }
    return this.layerOf(Buffer.concat(chunks), file);
  }

  /** Synchronous, because a path may be computed in the middle of an expression. */
  include(path: string, from: Layer): Layer {
    if (path.length > MAX_PATH_LENGTH) throw unreadable(abridge(path), new Error("the path is too long"));
    const file = isAbsolute(path)
      ? normalize(path)
      : join(from.file === undefined ? this.root : dirname(from.file), path);
    let bytes: Uint8Array;
    let real: string;
    try {
      const root = realpathSync(this.root);
      // Checked before the file is looked for, so that an error tells nothing about what lies outside.
      if (!isWithin(root, realAncestry(resolve(file)))) {
        throw newError("include_outside_root", `${path} lies outside the root folder ${this.root}`, {
          path,
          root: this.root,
        });
      }
      real = realpathSync(file);
      const known = this.included.get(real);
      if (known !== undefined) return known;
      const status = statSync(real);
      if (!status.isFile())
        throw Object.assign(new Error("it is not a regular file"), {
          code: status.isDirectory() ? "EISDIR" : "",
        });
      if (status.size > this.settings.limits.inputBytes)
        throw limitExceeded("inputBytes", this.settings.limits);
      bytes = readFileSync(real);
    } catch (error) {
      throw unreadable(file, error);
    }
    const layer = this.layerOf(bytes, file);
    this.included.set(real, layer);
    return layer;
  }

  private layerOf(bytes: Uint8Array, file: string): Layer {
    try {
      if (/\.sob$/i.test(file)) return { value: readBinary(bytes, this.settings.hooks), file };
      return layerFromText(decodeFile(bytes, this.encoding, this.encodingOption), file, this.settings);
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
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
  return Object.assign(newError("file_access", `cannot read ${file}: ${cause}`, { path: file, cause }), {
    cause: error,
  });
}
