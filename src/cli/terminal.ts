import { printable } from "../model/errors/printable.js";

export const Colour = { RED: 31, GREEN: 32, YELLOW: 33, BLUE: 34, MAGENTA: 35, CYAN: 36 } as const;

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\$?[\w-]+(?:\.\d[\w+-]*)?)(?=(:?))/g;
/** Longer output scrolls past unread, and a huge string could exhaust the pattern's stack. */
const MAX_HIGHLIGHTED_LENGTH = 1_000_000;

export function showsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function paint(text: string, colour: number): string {
  return `\x1b[${colour}m${text}\x1b[39m`;
}

/** Text in which only line ends and tabs can still act on a terminal. */
export function visible(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[^\n\t]+/g, printable);
}

/** Colours what a writer wrote, in Simple Objects text or JSON. */
export function highlight(text: string): string {
  if (text.length > MAX_HIGHLIGHTED_LENGTH) return text;
  return text.replace(TOKEN, (_, token: string, colon: string) =>
    paint(token, colourOf(token, colon !== "")),
  );
}

function colourOf(token: string, isKey: boolean): number {
  if (isKey) return Colour.BLUE;
  if (token.startsWith("$")) return Colour.CYAN;
  if (/^(?:nil|null|true|false)$/.test(token)) return Colour.MAGENTA;
  return /^-?\d|^(?:nan|-?inf|-)$/.test(token) ? Colour.YELLOW : Colour.GREEN;
}
