import { EventEmitter, on } from "node:events";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { createClient, createHandler, method, RpcError } from "../../src/rpc/index.js";
import { read, TestEnv } from "../support/objects.js";
import {
  BINARY,
  counter,
  deferred,
  directClient,
  drain,
  listen,
  rejection,
  STREAM,
  serve,
  TEXT,
} from "./support.js";

const URL_ = "http://127.0.0.1/";
const never = () => new Promise(() => {});
const frames = (...sources) => Buffer.concat(sources.map((source) => read(source).pack(1)));

test("any async iterable is streamed", async () => {
  const api = createClient(
    (
      await serve({
        generator: counter().count,
        node: () => Readable.from([1n, { a: new Date(5) }]),
        web: async () => ReadableStream.from([undefined, "a"]),
      })
    ).url,
  );
  expect(await drain(await api.generator(5000))).toEqual({
    items: Array.from({ length: 5000 }, (_, i) => i),
  });
  expect(await drain(await api.generator(0))).toEqual({ items: [] });
  expect(await drain(await api.node())).toEqual({ items: [1n, { a: new Date(5) }] });
  expect(await drain(await api.web())).toEqual({ items: [null, "a"] });
});

test("each item arrives before the next is made, and requests for several are answered in order", async () => {
  const source = new EventEmitter();
  const items = await createClient((await serve({ events: () => on(source, "e") })).url).events();
  source.emit("e", 1);
  expect((await items.next()).value).toEqual([1]);
  const coming = [items.next(), items.next()];
  for (const n of [2, 3]) source.emit("e", n);
  expect((await Promise.all(coming)).map(({ value }) => value)).toEqual([[2], [3]]);
  await items.return();
  await vi.waitUntil(() => source.listenerCount("e") === 0, 10_000);
});

describe("the source", () => {
  test("waits for a slow reader, and stops when it leaves", async () => {
    const source = counter();
    for await (const _ of await directClient({ count: source.count }).count()) {
      await sleep(20);
      expect(source.made).toBeLessThan(50);
      break;
    }
    await source.stopped;
  });

  test("is held back by a socket too", async () => {
    const source = counter(() => new Uint8Array(100_000));
    const items = await createClient((await serve({ count: source.count })).url).count();
    await items.next();
    for (let before = 0; before < source.made; await sleep(100)) before = source.made;
    expect(source.made).toBeLessThan(500);
    await items.return();
    await source.stopped;
  });

  test("stops for a signal, which also drops the items that have arrived", async () => {
    const [source, controller] = [counter(), new AbortController()];
    const items = await directClient({ count: source.count }).count(Infinity, controller.signal);
    controller.abort("enough");
    expect(await drain(items)).toEqual({ items: [], error: "enough" });
    await source.stopped;
  });

  test("that waits learns by its signal that the reader has left", async () => {
    const left = deferred();
    async function* run(_, { signal }) {
      yield await sleep(60_000, 1, { signal }).finally(left.resolve);
    }
    const onError = vi.fn();
    await (await directClient({ f: method({ run }) }, { onError }).f()).return();
    await left.promise;
    await sleep(1);
    expect(onError).not.toHaveBeenCalled();
  });

  test("that is always ready leaves time for timers", async () => {
    const items = await directClient({ count: counter().count }).count(Infinity, AbortSignal.timeout(20));
    expect((await drain(items)).error.name).toBe("TimeoutError");
  });
});

describe("an error follows the items before it", () => {
  test.each([
    [() => Promise.reject(new RpcError("mine", "text", { n: 1n })), { id: "mine", args: { n: 1n } }],
    [() => Promise.reject(new Error("secret")), { id: "internal_error", message: "the method failed" }],
    [() => Symbol(), { id: "bad_result" }],
    [never, { id: "timeout", message: "no item came within 300 ms" }],
  ])("%#", async (third, error) => {
    async function* f() {
      yield* [1, 2];
      yield third();
    }
    expect(await drain(await directClient({ f }, { onError() {} }, { timeout: 300 }).f())).toMatchObject({
      items: [1, 2],
      error,
    });
  });

  test.each([
    ["is cut", [], "destroy", "connection_failed"],
    ["ends between items", [], "end", "connection_failed"],
    ["ends in an item", [0xe9], "end", "connection_failed"],
    ["goes on with rubbish", [0x41], "end", "bad_reply"],
    ["goes on with a result", frames("{result}[1]"), "end", "bad_reply"],
    ["goes on for another call", frames("7", "{item}[1]"), "end", "bad_reply"],
    ["announces too large an item", [0x9c, 1, 0, 0, 0, 0, 0, 0, 0], "end", "limit_exceeded"],
  ])("when the reply %s", async (_, rest, ending, id) => {
    const firstRead = deferred();
    const { url } = await listen(async (_, response) => {
      response.setHeader("content-type", STREAM).write(frames("{stream}[]", "{item}[1]"));
      await firstRead.promise;
      response.write(Buffer.from(rest), () => response[ending]());
    });
    const items = await createClient(url).f();
    expect((await items.next()).value).toBe(1);
    firstRead.resolve();
    expect(await drain(items)).toMatchObject({ items: [], error: { id } });
  });
});

test("timeout and limits.inputBytes bound an item, not the stream or its reader", async () => {
  const env = new TestEnv();
  env.limits.inputBytes = 30;
  const items = await directClient({ count: counter().count }, {}, { timeout: 200, env }).count(100);
  await sleep(250);
  expect((await drain(items)).items).toHaveLength(100);
});

test("a fetch whose reply has no stream gets all items at once, within limits.inputBytes", async () => {
  const handler = createHandler({ count: counter().count, text: (length) => "a".repeat(length) });
  const fetch = async (url, init) => {
    const reply = await handler(new Request(url, init));
    reply.headers.delete("content-length");
    return { ok: true, status: 200, headers: reply.headers, arrayBuffer: () => reply.arrayBuffer() };
  };
  const env = new TestEnv();
  env.limits.inputBytes = 100;
  const api = createClient(URL_, { fetch, env });
  expect([await drain(await api.count(3)), await api.text(2)]).toEqual([{ items: [0, 1, 2] }, "aa"]);
  for (const call of [api.count(30), api.text(99)].map(rejection))
    expect((await call).args.limit).toBe("inputBytes");
});

test.each([BINARY, TEXT, "*/*", `${BINARY}, ${STREAM};q=0`])(
  "a caller that accepts %s is told that it takes no stream",
  async (accept) => {
    const [source, file] = [counter(), Readable.from([1])];
    const handler = createHandler({ count: source.count, file: () => file });
    for (const body of ["nil.count()", "nil.file()"]) {
      const reply = await handler(
        new Request(URL_, { method: "POST", headers: { "content-type": TEXT, accept }, body }),
      );
      expect(await reply.text()).toContain("stream_not_accepted");
    }
    expect([source.made, file.destroyed]).toEqual([0, true]);
  },
);
