import { nearest } from "../../model/errors/nearest.js";
import { spend } from "../types/effort.js";

const EFFORT_PER_CANDIDATE = 20;

/** The name that a misspelt one most likely means. */
export function suggest(name: string, candidates: readonly unknown[]): string | undefined {
  spend(EFFORT_PER_CANDIDATE * candidates.length);
  return nearest(name, candidates);
}
