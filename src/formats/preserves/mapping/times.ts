import { instantText } from "../../instants.js";

// A time keeps no offset and no spelling, so each time has one `rfc3339` text, and only that text is a time.

const UTC_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z$/;

/** The reverse of `instantText`. Undefined for any other text. */
export function timeIn(text: string): number | undefined {
  if (!UTC_TIME.test(text)) return undefined;
  const milliseconds = Date.parse(text);
  return instantText(milliseconds) === text ? milliseconds : undefined;
}
