import type { Evaluation } from "../../interpreter/Evaluation.js";
import { numberText } from "../../model/numbers.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { declareAll } from "../declarations/Declaration.js";
import type { Operand } from "../runtime/operands.js";
import { plainNumber, plainString } from "./arguments.js";

/** MurmurHash3 for x86, of 32 bits, with the seed 0. */
export function murmurHash(bytes: Uint8Array): number {
  let hash = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    // A byte past the end is undefined, which shifts to 0.
    const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash ^= Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    if (at + 4 <= bytes.length) hash = (Math.imul(rotateLeft(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Nil and arrays have text too, but it would put everyone without an id into one bucket. */
function idText(operand: Operand): string | undefined {
  const number = plainNumber(operand);
  return number === undefined ? plainString(operand) : numberText(number);
}

function bucket(args: readonly Operand[], { budget }: Evaluation): number | undefined {
  const [id, salt] = args.map(idText);
  if (id === undefined || salt === undefined) return undefined;
  budget.scan(id.length + salt.length);
  return murmurHash(encodeUtf8(`${salt}:${id}`)) % 100;
}

export const BUCKET_FUNCTIONS = declareAll({
  signature: "bucket(id: string | number, salt: string | number): int",
  doc: "A number from 0 to 99 that is always the same for an id and a salt: MurmurHash3 (x86, 32 bits, seed 0, unsigned) of the UTF-8 of `salt:id`, modulo 100.",
  cost: 10,
  apply: bucket,
});
