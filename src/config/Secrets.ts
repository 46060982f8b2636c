import { SObjectError } from "../model/errors/SObjectError.js";
import { reworded } from "./reworded.js";

/** A shorter text is no secret, and hiding it would garble messages. */
const MIN_LENGTH = 4;
const HIDDEN = "***";
/** These messages hold names and paths, and no values. */
const NAMES_ONLY = /^(?:unknown_(?:variable|function)|reference_cycle|file_access|include_|\w+_override)/;

/** What `read()` and the environment gave to a config. Messages end up in logs, so they must not repeat it. */
export class Secrets {
  private readonly texts = new Set<string>();

  add(text: string): void {
    this.texts.add(text);
  }

  /** The error without secrets in its words and its facts. */
  hideIn<Thrown>(error: Thrown): Thrown | SObjectError {
    if (!(error instanceof SObjectError) || NAMES_ONLY.test(error.id)) return error;
    const reason = this.hide(error.reason);
    const facts = Object.entries(error.args).map(([name, fact]) => [
      name,
      typeof fact === "string" ? this.hide(fact) : fact,
    ]);
    if (reason === error.reason && facts.every(([name, fact]) => fact === error.args[name as string]))
      return error;
    return reworded(error, { reason, args: Object.fromEntries(facts) });
  }

  /** A message may show a secret trimmed, escaped or abridged. */
  hide(message: string): string {
    let hidden = message;
    for (const text of this.texts) hidden = without(hidden, text.trim());
    return hidden;
  }
}

/** The error without the line that it stands in, for a file whose lines may hold secrets. */
export function withoutExcerpt(error: unknown): unknown {
  return error instanceof SObjectError ? reworded(error, { excerpt: undefined }) : error;
}

function without(message: string, secret: string): string {
  if (secret.length < MIN_LENGTH) return message;
  const spellings = [secret, secret.replace(/[\\"$]/g, "\\$&"), JSON.stringify(secret).slice(1, -1)];
  let result = "";
  let done = 0;
  for (let at = 0; at < message.length; at++) {
    if (at < done || isWordCharacter(message[at - 1])) continue;
    const ends = spellings.map((spelling) => endOfSecret(message, at, spelling));
    if (Math.max(...ends) === -1) continue;
    result += message.slice(done, at) + HIDDEN;
    done = Math.max(...ends);
  }
  return result + message.slice(done);
}

/** Where the secret ends, or the start of it that the message shows. -1 if it does not stand there. */
function endOfSecret(message: string, at: number, secret: string): number {
  let length = 0;
  while (length < secret.length && message[at + length] === secret[length]) length++;
  const next = message[at + length];
  if (length === secret.length) return isWordCharacter(next) ? -1 : at + length;
  if (length < MIN_LENGTH || (next !== "…" && next !== "\\")) return -1;
  // An escape that we did not foresee follows, so all is hidden up to the closing quote.
  const rest = /^(?:\\.|[^"'…\\])*/.exec(message.slice(at + length))?.[0] ?? "";
  return at + length + rest.length;
}

function isWordCharacter(character: string | undefined): boolean {
  return /\w/.test(character ?? "");
}
