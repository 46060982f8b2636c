import { dirname, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { ANY, STRING, type Type } from "../../analyze/types/Type.js";
import { loadingFormats } from "../../config/LayerFormats.js";
import type { Layer } from "../../config/layers/Layer.js";
import { LayerFiles } from "../../config/loadFiles.js";
import { configSettingsOf } from "../../config/settings.js";
import { withLineEnds } from "../../edit/lines.js";
import { extras } from "../../extras/index.js";
import { formatNameOf } from "../../formats/endings.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { type ConfigDocument, configReader, type Included } from "../config/ConfigDocument.js";
import { arrayType, type EntryField, nameOf, shownAs } from "../config/entries.js";
import { OpenFile } from "./OpenFile.js";

/** Reads the editor's open files, and from disk those that they include. */
export class Workspace {
  private readonly read = configReader({ functions: extras });
  private readonly files = new Map<string, Promise<OpenFile>>();
  private folders: readonly string[] = [];

  /** `opened` gives the editor's version of a file, which may not be saved. */
  constructor(private readonly opened: () => readonly TextDocument[]) {}

  setFolders(uris: readonly string[]): void {
    this.folders = uris.flatMap((uri) => pathOf(uri) ?? []);
  }

  /** For when any text has changed. */
  forget(): void {
    this.files.clear();
  }

  open(original: TextDocument): Promise<OpenFile> {
    const file = this.files.get(original.uri) ?? this.load(original);
    this.files.set(original.uri, file);
    return file;
  }

  private async load(original: TextDocument): Promise<OpenFile> {
    const { uri } = original;
    const text = original.getText();
    const path = pathOf(uri);
    const document = this.documentOf(text, path);
    if (path !== undefined) {
      const root = this.folders.find((folder) => path.startsWith(folder + sep)) ?? dirname(path);
      // What is wrong within an included file is shown when that file is opened.
      const settings = { ...configSettingsOf({}), refuse: (): void => {} };
      settings.hooks.warn = (): void => {};
      await this.readIncludes(document, new LayerFiles(root, settings), new Map());
    }
    return new OpenFile(uri, text, document);
  }

  /** Lines and columns are the same with any line end, and the loader knows only LF. A mark keeps its column. */
  private documentOf(text: string, path: string | undefined): ConfigDocument {
    return this.read(withLineEnds(text, "\n").replace(/^\ufeff/, " "), path);
  }

  private async readIncludes(
    document: ConfigDocument,
    files: LayerFiles,
    seen: Map<Layer, Included>,
  ): Promise<void> {
    const paths = new Set<string | undefined>();
    document.root?.visit((site) => paths.add(document.includedPath(site)));
    for (const path of paths) {
      if (path === undefined) continue;
      try {
        const layer = await loadingFormats(() =>
          files.include(path, { value: null, file: document.source.file }),
        );
        document.included.set(path, seen.get(layer) ?? (await this.includedAs(layer, files, seen)));
      } catch (error) {
        if (!(error instanceof SObjectError)) throw error;
        // The app may name a wider root than the editor's folder.
        if (error.id !== "include_outside_root") document.included.set(path, error);
      }
    }
  }

  private async includedAs(layer: Layer, files: LayerFiles, seen: Map<Layer, Included>): Promise<Included> {
    const { file = "", source = new Source("", file) } = layer;
    if ((formatNameOf(file) ?? "pretty") !== "pretty")
      return { source, type: () => typeOfData(layer.value, layer, source) };
    const open = this.opened().find(({ uri }) => pathOf(uri) === file);
    const document = this.documentOf(open?.getText() ?? source.text, file);
    seen.set(layer, document);
    await this.readIncludes(document, files, seen);
    return document;
  }
}

/** For a file in another format. The values of a .env file are not shown. */
function typeOfData(value: Value, layer: Layer, source: Source): Type {
  const array = bare(value);
  if (!(array instanceof ArrayValue)) return layer.isSecret ? STRING : (shownAs(value) ?? ANY);
  const fields = new Map<string, EntryField>();
  for (const [i, element] of array.values.entries()) {
    const name = nameOf(array.keyAt(i));
    const { start = 0, keyEnd: end = 0 } = layer.spans?.get(array)?.elements[i] ?? {};
    if (name !== undefined)
      fields.set(name, { key: { start, end, source }, type: () => typeOfData(element, layer, source) });
  }
  return arrayType(fields, () => array.values.map((element) => typeOfData(element, layer, source)));
}

/** Undefined for a text that is no file of this machine, such as one not yet saved. */
function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}
