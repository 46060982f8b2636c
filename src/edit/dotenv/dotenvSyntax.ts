import { dotenv } from "../../formats/dotenv/index.js";
import { type DotenvFile, readDotenv } from "../../formats/dotenv/readDotenv.js";
import { QUOTES } from "../../formats/dotenv/scanValue.js";
import { spellValue } from "../../formats/dotenv/writeDotenv.js";
import { foreignTextOf } from "../../model/conventions.js";
import { Source } from "../../model/errors/Source.js";
import type { Value } from "../../model/values.js";
import type { FormatOptions } from "../../serialize/Format.js";
import type { Edit } from "../Edit.js";
import { appendLines, removeLines } from "../lineEdits.js";
import { lineEndOf, withLineEnds } from "../lines.js";
import type { Container, OpenText, Syntax } from "../Syntax.js";
import { writeWith } from "../writeWith.js";

/** A .env file. A new entry goes to the end, with `export` if the last one has it. */
export function dotenvSyntax({ strict }: FormatOptions = {}): Syntax {
  return { format: dotenv({ strict }), open };
}

function open(text: string): OpenText {
  const file = readDotenv(new Source(text));
  return {
    value: file.value,
    root: new Entries(text, file),
    replace: (value) => [
      { start: 0, end: text.length, content: withLineEnds(writeWith(dotenv(), value), lineEndOf(text)) },
    ],
  };
}

class Entries implements Container {
  constructor(
    private readonly text: string,
    private readonly file: DotenvFile,
  ) {}

  child(): undefined {
    return undefined;
  }

  replace(position: number, value: Value): Edit[] {
    const { text } = this;
    const { valueStart, end } = this.file.elements[position];
    const quote = QUOTES.includes(text[valueStart]) ? text[valueStart] : "";
    const content = this.spell(value, quote) + (text[end] === "#" ? " " : "");
    return [{ start: valueStart, end, content }];
  }

  insert(_position: number, key: Value, value: Value): Edit[] {
    const last = this.file.assignments.at(-1);
    const prefix = last ? this.text.slice(last.start, last.nameStart) : "";
    return [appendLines(this.text, [`${prefix}${key}=${this.spell(value, "")}`])];
  }

  /** Overridden entries go too, so that none comes to light. */
  remove(positions: readonly number[]): Edit[] {
    const { assignments, elements } = this.file;
    const names = new Set(positions.map((position) => elements[position].name));
    return assignments
      .filter(({ name }) => names.has(name))
      .map(({ start, end }) => removeLines(this.text, start, end));
  }

  /** The writer has refused what has no spelling. */
  private spell(value: Value, quote: string): string {
    return withLineEnds(spellValue(foreignTextOf(value) as string, quote) as string, lineEndOf(this.text));
  }
}
