import { listOf } from "../../model/arrays/arrays.js";
import type { Value } from "../../model/values.js";
import type { Wire } from "../data/encode.js";
import { encodeReply, joinInList } from "../wire/binaryMessages.js";
import { binaryCodec, type Codec } from "../wire/codecs.js";
import { type Outcome, replyValue } from "../wire/replies.js";

/** Builds the one body that answers a request. */
export interface BodyWriter {
  readonly contentType: string;
  /** Takes the outcome of the call at a position, and gives its size. It throws if the outcome cannot be sent. */
  add(outcome: Outcome, position: number): number;
  /** Undefined if there is nothing to say. */
  finish(): Uint8Array | undefined;
}

export function bodyWriter(codec: Codec, isBatch: boolean, wire: Wire): BodyWriter {
  return codec === binaryCodec ? binaryWriter(isBatch, wire) : treeWriter(codec, isBatch, wire);
}

function binaryWriter(isBatch: boolean, wire: Wire): BodyWriter {
  const replies: Uint8Array[] = [];
  return {
    contentType: binaryCodec.contentType,
    add(outcome, position) {
      replies[position] = encodeReply(outcome, isBatch ? 1 : 0, wire);
      return replies[position].length;
    },
    finish: () => (isBatch ? joinInList(replies) : replies[0]),
  };
}

function treeWriter(codec: Codec, isBatch: boolean, wire: Wire): BodyWriter {
  const replies: Value[] = [];
  let written: Uint8Array | undefined;
  return {
    contentType: codec.contentType,
    // Each reply of a batch is tried alone, so that one which the format refuses does not spoil the others.
    add(outcome, position) {
      replies[position] = replyValue(outcome, wire);
      written = codec.write(isBatch ? listOf([replies[position]]) : replies[position], wire.hooks);
      return written.length;
    },
    finish: () => (isBatch ? codec.write(listOf(replies), wire.hooks) : written),
  };
}
