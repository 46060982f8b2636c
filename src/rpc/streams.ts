import { bytesArgument } from "../api/expect.js";
import { Env } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { unwrap } from "../model/hooks/handle.js";
import { SObject } from "../SObject.js";
import { ChunkDecoder } from "./ChunkDecoder.js";

/** The options of `decodeStream` and `encodeStream`. */
export interface StreamOptions {
  /** The class hooks and limits. `limits.inputBytes` bounds each object, not the stream. */
  env?: Env;
}

/**
 * Turns bytes into the objects whose binary serializations they hold, one after another. Chunks may split anywhere.
 * Bad data, or an end inside an object, fails the stream after the objects before it have been read.
 *
 * @example
 * for await (const object of response.body.pipeThrough(decodeStream())) console.log(object.to_js());
 */
export function decodeStream(options: StreamOptions = {}): TransformStream<Uint8Array, SObject> {
  const { limits } = hooksOf(options.env ?? Env.get_default());
  const decoder = new ChunkDecoder(limits, (frame) => SObject.parse(frame, SObject.CTX_GENERAL, options.env));
  // The copy frees the writer to use its buffer again.
  const stream = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, controller) => controller.enqueue(new Uint8Array(bytesArgument(chunk, "a chunk"))),
  });
  // A transformer would have to queue all the objects of a chunk at once, and an error would drop that queue.
  // So the readable side is replaced by one that decodes an object only when it is asked for one.
  const readable = objectsOf(stream.readable.getReader(), decoder);
  return Object.defineProperty(stream as TransformStream, "readable", { value: readable });
}

/**
 * Turns objects into their binary serializations, one chunk for each.
 *
 * @example
 * new Response(objects.pipeThrough(encodeStream()));
 */
export function encodeStream(options: StreamOptions = {}): TransformStream<SObject, Uint8Array> {
  return new TransformStream({
    transform(object, controller) {
      unwrap(object, "a chunk");
      controller.enqueue(object.pack(SObject.SER_BINARY, options.env));
    },
  });
}

function objectsOf(
  chunks: ReadableStreamDefaultReader<Uint8Array>,
  decoder: ChunkDecoder<SObject>,
): ReadableStream<SObject> {
  const nextObject = async (): Promise<SObject | undefined> => {
    let object = decoder.next();
    for (; object === undefined; object = decoder.next()) {
      const { done, value } = await chunks.read();
      if (done) break;
      decoder.feed(value);
    }
    if (object === undefined) decoder.end();
    return object;
  };
  // Cancelling fails if the writer has failed already, which then needs no telling.
  const cancel = (reason: unknown): Promise<void> => chunks.cancel(reason).catch(() => {});
  return new ReadableStream<SObject>(
    {
      async pull(controller) {
        try {
          const object = await nextObject();
          if (object === undefined) controller.close();
          else controller.enqueue(object);
        } catch (error) {
          controller.error(error);
          await cancel(error);
        }
      },
      cancel,
    },
    { highWaterMark: 0 },
  );
}
