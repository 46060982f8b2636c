import type { Document } from "yaml";
import { listOf } from "../../model/arrays/arrays.js";
import { locate, newError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, type Limits } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";
import { MemoryBudget } from "../MemoryBudget.js";
import { type Listeners, NodeReader } from "./NodeReader.js";
import type { Part } from "./Part.js";
import { parseYaml } from "./parseYaml.js";

export interface YamlStream {
  readonly value: Value;
  readonly hasAliases: boolean;
  readonly documents: readonly { readonly document: Document.Parsed; readonly part: Part }[];
}

/** Without `sequence` the value is that of the only document, or NIL if there is none. */
export function readYaml(
  source: Source,
  limits: Limits,
  options: Listeners & { sequence: boolean; trees?: number },
): YamlStream {
  const parsed = parseYaml(source, limits, new MemoryBudget(limits, options.trees));
  const { sequence, observer } = options;
  const reader = new NodeReader(source, limits, options);
  const count = parsed.length;
  if (!sequence && count > 1) {
    const reason = `the text holds ${count} documents; yaml({ sequence: true }) reads them as a list`;
    throw newError("several_documents", reason, { count }, source.place(parsed[1].range[0]));
  }
  try {
    const documents = parsed.map((document) => ({
      document,
      part: reader.document(document, sequence ? 1 : 0),
    }));
    const { hasAliases } = reader.anchors;
    if (!sequence) return { value: documents[0]?.part.value ?? null, documents, hasAliases };
    const value = listOf(documents.map(({ part }) => part.value));
    const elements = documents.map(({ part: { start, end } }) => ({
      start,
      keyEnd: start,
      valueStart: start,
      end,
    }));
    observer?.array?.(value, { contentStart: 0, contentEnd: source.text.length, elements });
    return { value, documents, hasAliases };
  } catch (error) {
    throw locate(asLimitError(error), source.place(reader.offset));
  }
}
