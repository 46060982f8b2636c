import { newError } from "../../model/errors/SObjectError.js";
import { encodeReply } from "../wire/binaryMessages.js";
import type { Call, Calls } from "../wire/calls.js";
import { failure, type Reply } from "../wire/replies.js";
import type { Answer, Exchange } from "./Exchange.js";
import { ReplyStream } from "./ReplyStream.js";
import type { BodyWriter } from "./writers.js";

/** How much a stream may send while other calls of its batch run. The client must keep it until it is read. */
const HEAD_START_BYTES = 1024 * 1024;

/** The body for a request: a stream if the caller takes one and there is a use for it, else all replies in one. */
export async function answer(
  exchange: Exchange,
  { calls, isBatch }: Calls,
  writer: BodyWriter,
  takesStreams: boolean,
): Promise<Uint8Array | ReadableStream<Uint8Array> | undefined> {
  const names = calls.map((call) => (call as Partial<Call>).method);
  if (takesStreams && isBatch)
    return streamAnswers(
      exchange,
      calls.map((call) => exchange.run(call, false)),
      names,
    );
  for (const [position, call] of calls.entries()) {
    const given = await exchange.run(call, takesStreams);
    if (given.kind === "stream" && takesStreams)
      return streamAnswers(exchange, [Promise.resolve(given)], names);
    if (given.kind === "stream") exchange.abandon(given.items, names[position]);
    const outcome =
      given.kind === "stream" || given.kind === "alone"
        ? failure(
            newError("stream_not_accepted", "the method gives a stream, which this caller does not accept"),
          )
        : given;
    exchange.send(outcome, names[position], (sent) => writer.add(sent, position));
  }
  exchange.departure.stopWatching();
  return writer.finish();
}

/** Sends each reply as soon as it is there. */
function streamAnswers(
  exchange: Exchange,
  answers: readonly Promise<Answer>[],
  names: readonly (string | undefined)[],
): ReadableStream<Uint8Array> {
  const { departure, service } = exchange;
  const stream = new ReplyStream(() => departure.leave());
  departure.watch(() => stream.end());
  const allAnswered = Promise.all(answers);
  const sendings = answers.map(async (coming, position) => {
    const write = (reply: Reply): number => {
      const bytes = encodeReply(reply, 0, service.wire);
      stream.write(position, bytes);
      return bytes.length;
    };
    const given = await coming;
    if (given.kind === "alone") write(given);
    else if (given.kind !== "stream") exchange.send(given, names[position], write);
    else await sendItems(given.items, { exchange, stream, write, allAnswered, method: names[position] });
  });
  Promise.all(sendings)
    .catch((error) => service.report(error, undefined))
    .finally(() => {
      stream.end();
      departure.stopWatching();
    });
  return stream.body;
}

interface Channel {
  readonly exchange: Exchange;
  readonly stream: ReplyStream;
  readonly method: string | undefined;
  readonly allAnswered: Promise<unknown>;
  write(reply: Reply): number;
}

async function sendItems(items: AsyncIterable<unknown>, channel: Channel): Promise<void> {
  const { exchange, stream, method, allAnswered, write } = channel;
  let iterator: AsyncIterator<unknown> | undefined;
  let isOpen = true;
  const abandon = (): void => {
    if (isOpen) exchange.abandon(items, method, iterator);
    isOpen = false;
  };
  let headStart = HEAD_START_BYTES;
  try {
    iterator = items[Symbol.asyncIterator]();
    exchange.departure.watch(abandon);
    write({ kind: "stream" });
    while (isOpen) {
      const { done, value } = await iterator.next();
      if (done || !isOpen) break;
      try {
        headStart -= write({ kind: "item", data: value });
      } catch (error) {
        abandon();
        write(exchange.badResult(error, method));
        return;
      }
      if (headStart < 0) {
        await allAnswered;
        headStart = Infinity;
      }
      if (stream.isFull) await stream.room();
    }
    write({ kind: "end" });
  } catch (error) {
    // A source that was ended from outside may fail for just that reason.
    if (isOpen) exchange.send(exchange.failed(error, method), method, write);
  } finally {
    isOpen = false;
  }
}
