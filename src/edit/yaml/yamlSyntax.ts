import { type YamlOptions, yaml } from "../../formats/yaml/index.js";
import { readYaml, type YamlStream } from "../../formats/yaml/readYaml.js";
import { documentLines } from "../../formats/yaml/writeYaml.js";
import { Source } from "../../model/errors/Source.js";
import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";
import { appendLines, insertAbove, onNewLines } from "../lineEdits.js";
import { lineBefore, lineEndOf, withLineEnds } from "../lines.js";
import { type Container, OPEN_AT_ONCE, type OpenText, type Syntax } from "../Syntax.js";
import { spellingHooks } from "../spellingHooks.js";
import { writeWith } from "../writeWith.js";
import { containerOf } from "./Collection.js";
import { plainOf, YamlText } from "./YamlText.js";

/** YAML. With `sequence`, the document is the list of the text's documents. */
export function yamlSyntax({ strict, sequence = false }: YamlOptions = {}): Syntax {
  // A key that overrides a merged one stands elsewhere in the value than in the text.
  return { format: yaml({ strict, sequence }), reordersKeys: true, open: (text) => open(text, sequence) };
}

function open(text: string, sequence: boolean): OpenText {
  const stream = readYaml(new Source(text), spellingHooks().limits, { sequence, trees: OPEN_AT_ONCE });
  const documents = new Documents(new YamlText(text, stream), stream);
  const anew = (value: Value): Edit[] => [
    {
      start: 0,
      end: text.length,
      content: withLineEnds(writeWith(yaml({ sequence }), value), lineEndOf(text)),
    },
  ];
  const only = (value: Value): Edit[] =>
    stream.documents.length === 0 ? documents.insert(0, null, value) : documents.replace(0, value);
  return {
    value: stream.value,
    root: sequence ? documents : stream.documents[0] && documents.child(0),
    coupling: stream.hasAliases ? "an alias repeats what its anchor holds" : undefined,
    replace: sequence ? anew : only,
  };
}

class Documents implements Container {
  constructor(
    private readonly yaml: YamlText,
    private readonly stream: YamlStream,
  ) {}

  child(position: number): Container | undefined {
    return containerOf(this.yaml, this.stream.documents[position].part);
  }

  replace(position: number, value: Value): Edit[] {
    const { text } = this.yaml;
    const { start, end } = this.stream.documents[position].part;
    const lines = this.linesOf(value, end);
    const startsLine = lineBefore(text, start) === "";
    const content = startsLine ? lines.join(lineEndOf(text)) : onNewLines(text, lines);
    return [{ start, end, content: content + (text[end] === "#" ? " " : "") }];
  }

  insert(position: number, _key: Value, value: Value): Edit[] {
    const { text } = this.yaml;
    const start = this.startOf(position);
    const lines = this.linesOf(value, undefined);
    if (start === text.length) return [appendLines(text, position === 0 ? lines : ["---", ...lines])];
    return [insertAbove(text, start, text.startsWith("---", start) ? ["---", ...lines] : [...lines, "---"])];
  }

  remove(positions: readonly number[]): Edit[] {
    return positions.map((position) => ({
      start: this.startOf(position),
      end: this.startOf(position + 1),
      content: "",
    }));
  }

  private startOf(position: number): number {
    const { text } = this.yaml;
    const start = this.stream.documents[position]?.document.range[0];
    return start === undefined ? text.length : start - lineBefore(text, start).length;
  }

  private linesOf(value: Value, end: number | undefined): string[] {
    return documentLines(plainOf(value), end === undefined ? this.yaml.style : this.yaml.styleBefore(end, 0));
  }
}
