export const TEXT_TYPE = "text/x-simple-objects";
export const BINARY_TYPE = "application/x-simple-objects";
/** Binary replies that follow each other. */
export const STREAM_TYPE = "application/x-simple-objects-stream";
export const JSON_TYPES: readonly string[] = ["application/json", "application/json-rpc"];

/** A Content-Type, or one entry of an Accept header. All in lower case. */
export interface MediaType {
  /** `type/subtype` */
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
}

export function parseMediaType(text: string): MediaType {
  const [name, ...rest] = splitOutsideQuotes(text.toLowerCase(), ";");
  const parameters = new Map<string, string>();
  for (const parameter of rest) {
    const [key, value = ""] = splitOutsideQuotes(parameter, "=");
    parameters.set(key, value.startsWith('"') ? value.slice(1, -1) : value);
  }
  return { name, parameters };
}

export function parseAccept(accept: string | null): MediaType[] {
  return splitOutsideQuotes(accept?.trim() || "*/*", ",").map(parseMediaType);
}

/** A wildcard does not count, since it comes from callers that know nothing of streams. */
export function acceptsStreams(ranges: readonly MediaType[]): boolean {
  return qualityOf(ranges.find(({ name }) => name === STREAM_TYPE)) > 0;
}

/** The offer that an Accept header rates highest, or undefined if it rules all out. Of equals, the first. */
export function negotiate(ranges: readonly MediaType[], offers: readonly string[]): string | undefined {
  let best: { offer?: string; quality: number; breadth: number } = { quality: 0, breadth: 0 };
  for (const offer of offers) {
    // The narrowest range that covers an offer gives its quality, and decides between equal qualities.
    const covering = [offer, `${offer.split("/")[0]}/*`, "*/*"].map((pattern) =>
      ranges.find(({ name }) => name === pattern),
    );
    const breadth = covering.findIndex((range) => range !== undefined);
    const quality = qualityOf(covering[breadth]);
    if (quality > best.quality || (quality === best.quality && breadth < best.breadth && quality > 0))
      best = { offer, quality, breadth };
  }
  return best.offer;
}

function qualityOf(range: MediaType | undefined): number {
  if (range === undefined) return 0;
  const quality = Number.parseFloat(range.parameters.get("q") ?? "");
  return Number.isNaN(quality) ? 1 : Math.min(quality, 1);
}

function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '"') quoted = !quoted;
    else if (quoted && text[i] === "\\") i++;
    else if (!quoted && text[i] === separator) {
      parts.push(text.slice(start, i).trim());
      start = i + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}
