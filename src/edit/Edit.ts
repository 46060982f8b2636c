/** The replacement of the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly content: string;
}

export function insertion(offset: number, content: string): Edit {
  return { start: offset, end: offset, content };
}

/** The edits are in the order of the text, and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let copied = 0;
  for (const { start, end, content } of edits) {
    edited += text.slice(copied, start) + content;
    copied = end;
  }
  return edited + text.slice(copied);
}
