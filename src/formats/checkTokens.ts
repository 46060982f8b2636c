import { newError } from "../model/errors/SObjectError.js";
import type { Limits } from "../model/limits/limits.js";

/**
 * The parsers of YAML and TOML keep up to a kilobyte for each token, so a text far below `limits.inputBytes` could
 * exhaust the heap. Each token therefore counts as `weight` elements.
 */
export function checkTokens(count: number, weight: number, { resultElements: maximum }: Limits): void {
  if (count * weight <= maximum) return;
  const reason = `the text is too large to parse: limits.resultElements is ${maximum}, and each token counts as ${weight}`;
  throw newError("limit_exceeded", reason, { limit: "resultElements", maximum });
}
