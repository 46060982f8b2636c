import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

// The history is a convenience, so a file that cannot be read or written only leaves the session without it.

export const HISTORY_SIZE = 1000;

/** The latest line first, as readline holds it. */
export function loadHistory(): string[] {
  try {
    return readFileSync(historyPath(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(history: readonly string[]): void {
  try {
    writeFileSync(historyPath(), `${history.toReversed().join("\n")}\n`, { mode: 0o600 });
  } catch {}
}

function historyPath(): string {
  return process.env.SOBJ_HISTORY ?? join(homedir(), ".sobj_history");
}
