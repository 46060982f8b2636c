import { toml } from "../../formats/toml/index.js";
import type { Part } from "../../formats/toml/Part.js";
import { readToml } from "../../formats/toml/readToml.js";
import { Source } from "../../model/errors/Source.js";
import type { FormatOptions } from "../../serialize/Format.js";
import { lineEndOf, withLineEnds } from "../lines.js";
import { type Container, OPEN_AT_ONCE, type OpenText, type Syntax } from "../Syntax.js";
import { spellingHooks } from "../spellingHooks.js";
import { writeWith } from "../writeWith.js";
import { InlineArray, TableArray } from "./arrays.js";
import type { Site } from "./statements.js";
import { Table } from "./Table.js";

/** TOML. A table may be spread over the text, so a change goes to each statement that has a share in it. */
export function tomlSyntax({ strict }: FormatOptions = {}): Syntax {
  // A new pair has to stand before the headers of its table.
  return { format: toml({ strict }), reordersKeys: true, open };
}

function open(text: string): OpenText {
  const root = readToml(new Source(text), spellingHooks().limits, { trees: OPEN_AT_ONCE });
  const containerOf = (part: Part, path: string): Container | undefined => {
    if (part.node?.type === "TOMLValue") return undefined;
    const site: Site = { text, part, path, members: [...part.members.values()], containerOf };
    if (!part.isArray) return new Table(site);
    return part.node ? new InlineArray(site) : new TableArray(site);
  };
  return {
    value: root.value,
    root: containerOf(root, ""),
    replace: (value) => [
      { start: 0, end: text.length, content: withLineEnds(writeWith(toml(), value), lineEndOf(text)) },
    ],
  };
}
