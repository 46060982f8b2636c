const INSTANT = /^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d)(?:(:\d\d)(?:(\.\d{1,3})0*)?)?(?:[Zz]|([-+]\d\d:\d\d))$/;

/** The milliseconds of a date and time with an offset. Undefined for any other text, and where they are not exact. */
export function instantIn(text: string): number | undefined {
  const [, date, minutes, seconds = ":00", fraction = ".", offset = "Z"] = INSTANT.exec(text) ?? [];
  const local = `${date}T${minutes}${seconds}${fraction.padEnd(4, "0")}`;
  // Date takes February 30 for a day in March.
  if (new Date(`${local}Z`).toJSON() !== `${local}Z`) return undefined;
  const milliseconds = Date.parse(local + offset);
  return instantText(milliseconds) === undefined ? undefined : milliseconds;
}

/** In UTC. Undefined outside the years of four digits. */
export function instantText(milliseconds: number): string | undefined {
  const text: string | null = new Date(milliseconds).toJSON();
  return text !== null && /^\d/.test(text) ? text.replace(".000", "") : undefined;
}
