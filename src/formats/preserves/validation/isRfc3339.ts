const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(Z|[-+](?:[01]\d|2[0-3]):[0-5]\d)?$/i;
const DATE_LENGTH = "2018-11-08".length;

/** Whether the text is a `full-date`, `partial-time`, `full-time` or `date-time` of RFC 3339, section 5.6. */
export function isRfc3339(text: string): boolean {
  if (isDate(text) || TIME.test(text)) return true;
  const offset = TIME.exec(text.slice(DATE_LENGTH + 1))?.[1];
  return offset !== undefined && /t/i.test(text[DATE_LENGTH]) && isDate(text.slice(0, DATE_LENGTH));
}

function isDate(text: string): boolean {
  const match = DATE.exec(text);
  if (match === null) return false;
  const [, year, month, day] = match.map(Number);
  // A day or a month that does not exist rolls over into another month.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1;
}
