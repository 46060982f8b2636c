// A time keeps no offset and no spelling, so each time has one `rfc3339` text, and only that text is a time.

const EARLIEST = Date.parse("0000-01-01T00:00:00Z");
const LATEST = Date.parse("9999-12-31T23:59:59.999Z");
const UTC_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z$/;

/** Undefined outside the years that RFC 3339 can spell. */
export function timeText(milliseconds: number): string | undefined {
  if (!(milliseconds >= EARLIEST && milliseconds <= LATEST)) return undefined;
  return new Date(milliseconds).toISOString().replace(".000", "");
}

/** The reverse of `timeText`. Undefined for any other text. */
export function timeIn(text: string): number | undefined {
  if (!UTC_TIME.test(text)) return undefined;
  const milliseconds = Date.parse(text);
  return timeText(milliseconds) === text ? milliseconds : undefined;
}
