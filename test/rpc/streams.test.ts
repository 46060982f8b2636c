import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ClassEnv, SObject } from "../../src/index.js";
import { FrameScanner } from "../../src/rpc/FrameScanner.js";
import { decodeStream, encodeStream } from "../../src/rpc/index.js";
import { anyObject } from "../support/arbitraries.js";
import { bareEnv, hex, read, TestEnv, unhex } from "../support/objects.js";

const packed = (...objects) =>
  Buffer.concat(objects.map((object) => object.pack(SObject.SER_BINARY, bareEnv)));

function* split(bytes, sizes) {
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const size = sizes[i % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

/** What comes out of a transform before it ends or fails. */
async function through(transform, chunks) {
  const items = [];
  try {
    for await (const item of ReadableStream.from(chunks).pipeThrough(transform)) items.push(item);
  } catch (error) {
    return { items, error };
  }
  return { items };
}

function limited(limits) {
  const env = new TestEnv();
  Object.assign(env.limits, limits);
  return env;
}

describe("decodeStream", () => {
  test("gives back any objects, wherever the chunks split", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(anyObject, { maxLength: 5 }),
        fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
        async (objects, sizes) => {
          const chunks = split(packed(...objects), [0, ...sizes]);
          expect(await through(decodeStream({ env: bareEnv }), chunks)).toEqual({ items: objects });
        },
      ),
    ));

  test("takes forms that the writer never uses", async () => {
    const bytes = unhex("9c 0000000000000001 61  aa 0001 80 8c 0000000000000007  a3 80 00000000  c0 00");
    const { items } = await through(decodeStream(), split(bytes, [1]));
    expect(items).toEqual([read("a"), read("[7]"), SObject.BINARY(null, null), read("nil")]);
  });

  test("an end at any place inside an object is an error, after the objects before it", async () => {
    const bytes = packed(read("1"), read('{c}[k: %[1]:AQI=%, ($f(1.5, "é $x")), 70000]'));
    for (let end = 3; end < bytes.length; end++) {
      const { items, error } = await through(decodeStream(), [bytes.subarray(0, end)]);
      expect(items).toEqual([read("1")]);
      expect(error).toMatchObject({ id: "truncated", offset: end });
    }
  });

  test.each([
    ["8901 8902 41", "bad_binary", 4],
    ["8901 8902 a901 80 87", "bad_binary", 7],
    ["8901 8902 b0 ff", "bad_binary", 5],
    ["8901 8902 9901 ff", "bad_encoding", 6],
    ["8901 8902 d9 74696d6500 01 78", "bad_time", 4],
    ["8901 8902 9c ffffffffffffffff", "limit_exceeded", 4],
    ["8901 8902 ab 7fffffff", "limit_exceeded", 4],
  ])("%s fails with %s at byte %i of the stream", async (bytes, id, offset) => {
    for (const size of [1, 100]) {
      const { items, error } = await through(decodeStream(), split(unhex(bytes), [size]));
      expect(items).toEqual([read("1"), read("2")]);
      expect(error).toMatchObject({ id, offset });
    }
  });

  test("limits.inputBytes bounds each object, not the stream", async () => {
    const env = limited({ inputBytes: 5 });
    const { items, error } = await through(decodeStream({ env }), [
      packed(...["abc", "def", "ghij"].map((text) => read(text))),
    ]);
    expect(items).toHaveLength(2);
    expect(error).toMatchObject({ id: "limit_exceeded", args: { limit: "inputBytes" }, offset: 10 });
    const endlessName = await through(decodeStream({ env }), [unhex("c0 616161616161")]);
    expect(endlessName.error.id).toBe("limit_exceeded");
  });

  test.each([
    ["arrays", (depth) => `${"a90180".repeat(depth)}80`],
    ["binary ids", (depth) => `${"a0".repeat(depth)}80`],
  ])("%s nest up to limits.depth", async (_, nested) => {
    const { items, error } = await through(decodeStream(), [unhex(nested(1000) + nested(1001))]);
    expect(items).toHaveLength(1);
    expect(error.args.limit).toBe("depth");
  });

  test("a large object may arrive in tiny chunks", async () => {
    const object = SObject.from_js(Array.from({ length: 20_000 }, (_, id) => ({ id, name: `user ${id}` })));
    expect(await through(decodeStream(), split(packed(object), [7]))).toEqual({ items: [object] });
  });

  test("the scanner looks at no byte twice", () => {
    const bytes = packed(SObject.from_js(Array.from({ length: 500 }, (_, id) => new Set([id, "x"]))));
    const scanner = new FrameScanner(bareEnv.limits);
    let looks = 0;
    const counting = {
      get(target, key) {
        if (key !== "length") looks++;
        return target[key];
      },
    };
    const ends = [...split(bytes, [1])].map((chunk) => scanner.scan(new Proxy(chunk, counting), 0));
    expect(ends.indexOf(1)).toBe(bytes.length - 1);
    expect(looks).toBeLessThanOrEqual(bytes.length);
  });

  test("a slow reader holds back the source, and the objects within a chunk too", async () => {
    let [pulled, decoded] = [0, 0];
    const env = new TestEnv();
    env.add_class(
      new (class extends ClassEnv {
        override unpack(object) {
          decoded++;
          return object;
        }
      })("c"),
    );
    const chunk = packed(...new Array(100).fill(read("{c}1")));
    const source = new ReadableStream({
      pull: (controller) => (++pulled > 1000 ? controller.close() : controller.enqueue(chunk)),
    });
    const reader = source.pipeThrough(decodeStream({ env })).getReader();
    for (let i = 0; i < 3; i++) await reader.read();
    await sleep(20);
    expect(decoded).toBe(3);
    expect(pulled).toBeLessThanOrEqual(4);
  });

  test.each([
    ["a reader that cancels", "80", (reader) => reader.cancel("enough"), "enough"],
    ["bad data", "41", () => {}, expect.objectContaining({ id: "bad_binary" })],
  ])("%s cancels the source", async (_, bytes, act, expected) => {
    const reason = await new Promise((cancel) => {
      const source = new ReadableStream({ pull: (controller) => controller.enqueue(unhex(bytes)), cancel });
      const reader = source.pipeThrough(decodeStream()).getReader();
      reader.read().then(() => act(reader), act);
    });
    expect(reason).toEqual(expected);
  });

  test("the writer may use its buffer again", async () => {
    const { readable, writable } = decodeStream();
    const [reader, buffer] = [readable.getReader(), unhex("8901 8902")];
    await Promise.all([reader.read(), writable.getWriter().write(buffer)]);
    buffer.fill(0);
    expect((await reader.read()).value).toEqual(read("2"));
  });

  test("refuses chunks that are no bytes", async () => {
    expect((await through(decodeStream(), ["nil"])).error.id).toBe("bad_argument");
  });

  test("is a TransformStream that Node's pipeline takes", async () => {
    const chunks = [];
    const sink = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
    const decoder = decodeStream();
    expect(decoder).toBeInstanceOf(TransformStream);
    await pipeline(Readable.from([Buffer.from("8a0001" + "81", "hex")]), decoder, encodeStream(), sink);
    expect(chunks.map(hex)).toEqual(["8901", "81"]);
  });
});

describe("encodeStream", () => {
  test("writes one chunk for each object, and runs the class hooks of the environment", async () => {
    const time = SObject.INT(0, "time");
    const { items } = await through(encodeStream(), [read("[1]"), time]);
    expect(items.map(hex)).toEqual(["a901808901", hex(packed(read('{time}"1970-01-01T00:00:00Z"')))]);
    expect((await through(encodeStream({ env: bareEnv }), [time])).items.map(hex)).toEqual(["c874696d6500"]);
  });

  test("refuses what is no SObject, after the objects before it", async () => {
    const { items, error } = await through(encodeStream(), [read("1"), { a: 1 }]);
    expect(items.map(hex)).toEqual(["8901"]);
    expect(error.id).toBe("bad_argument");
  });
});
