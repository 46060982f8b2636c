/** The replacement of the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly content: string;
}

export function insertion(offset: number, content: string): Edit {
  return { start: offset, end: offset, content };
}

/** Only removals may overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let copied = 0;
  for (const { start, end, content } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(copied, start) + content;
    copied = Math.max(copied, end);
  }
  return edited + text.slice(copied);
}
