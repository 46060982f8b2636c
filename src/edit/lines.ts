/** The first line end of a text, which stands for all of them. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function withLineEnds(text: string, lineEnd: string): string {
  return text.replace(/\r\n?|\n/g, lineEnd);
}

/** The part of its line that stands before the offset. */
export function lineBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !"\r\n\ufeff".includes(text[start - 1])) start--;
  return text.slice(start, offset);
}

/** Where the line that holds the offset ends, before its line break. */
export function endOfLine(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !"\r\n".includes(text[end])) end++;
  return end;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length);
}

export function indentationOf(line: string): string {
  return line.slice(0, line.search(/[^ \t]|$/));
}

/** The indentation of the first line that has one, unless it is the inside of a block comment. */
export function indentUnitOf(text: string): string | undefined {
  return /^[ \t]+(?=[^\s*])/m.exec(text)?.[0];
}

/** What a writer indented with spaces, indented by another unit and with `lineStart` for each line feed. */
export function reindent(text: string, unit: string, lineStart: string): string {
  const width = indentUnitOf(text)?.length ?? 1;
  return text.replace(/\n( *)/g, (_, spaces: string) => lineStart + unit.repeat(spaces.length / width));
}
