import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { text as readAll } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { SObject } from "../../src/index.js";
import {
  createClient,
  createHandler,
  decodeStream,
  encodeStream,
  toNodeListener,
} from "../../src/rpc/index.js";
import { BINARY, deferred, listen, openPost, rejection, serve, TEXT } from "./support.js";

const add = (a, b) => a + b;

test("concurrent calls each get their own reply", async () => {
  const count = 50;
  const waiting = [];
  // No call returns until all have arrived, and then in reverse.
  const square = (n) =>
    new Promise((resolve) => {
      waiting.unshift(() => resolve(n * n));
      if (waiting.length === count) for (const release of waiting) release();
    });
  const api = createClient((await serve({ square })).url);
  const numbers = Array.from({ length: count }, (_, i) => BigInt(i));
  expect(await Promise.all(numbers.map((n) => api.square(n)))).toEqual(numbers.map((n) => n * n));
});

describe("a client", () => {
  test.each([
    ["Content-Length: 100", "nil.f()"],
    ["Transfer-Encoding: chunked", "7\r\nnil.f()\r\n"],
  ])("that disconnects in the middle of a body (%s) calls nothing", async (header, part) => {
    const [f, onError, answered] = [vi.fn(), vi.fn(), deferred()];
    const handler = createHandler({ f, add }, { onError });
    const { server, port, url } = await listen(
      toNodeListener((request) => handler(request).finally(answered.resolve)),
    );
    const arrived = once(server, "request");
    const socket = await openPost(port, header);
    socket.write(part);
    await arrived;
    socket.destroy();
    await answered.promise;
    expect([f.mock.calls, onError.mock.calls]).toEqual([[], []]);
    expect(await createClient(url).add(1, 2)).toBe(3);
  });

  test("that gives up aborts the request's signal, and one that stays does not", async () => {
    const signals = [];
    const arrived = deferred();
    const handler = createHandler({ add, hang: () => new Promise(arrived.resolve) });
    const { url } = await listen(
      toNodeListener((request) => signals.push(request.signal) && handler(request)),
    );
    const [api, controller] = [createClient(url), new AbortController()];
    await api.add(1, 2);
    const hanging = rejection(api.hang(controller.signal));
    await arrived.promise;
    controller.abort();
    expect((await hanging).name).toBe("AbortError");
    await vi.waitUntil(() => signals[1].aborted, 10_000);
    expect(signals[0].aborted).toBe(false);
  });

  test("that sends too much gets its 413 as an error, not as a reset", async () => {
    const api = createClient((await serve({ add }, { maxBodyBytes: 1000 })).url);
    for (let i = 0; i < 5; i++) {
      expect(await rejection(api.add(new Uint8Array(8_000_000)))).toMatchObject({
        id: "limit_exceeded",
        status: 413,
      });
    }
    expect(await api.add(1, 2)).toBe(3);
  });

  test("whose body never ends gets 413 while it sends, and is then cut off", async () => {
    const { port } = await serve({ add }, { maxBodyBytes: 10 });
    const socket = await openPost(port, "Transfer-Encoding: chunked");
    socket.write(`10\r\n${" ".repeat(16)}\r\n`);
    expect(await readAll(socket)).toMatch(/^HTTP\/1.1 413 .*maxBodyBytes is 10/s);
  });

  test("may go on using its connection after a refused body", async () => {
    const { port } = await serve({ add }, { maxBodyBytes: 20 });
    const socket = await openPost(port, "Content-Length: 200000");
    socket.write(" ".repeat(200_000));
    socket.write(
      `POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${TEXT}\r\nContent-Length: 13\r\nConnection: close\r\n\r\nnil.add(1, 2)`,
    );
    expect(await readAll(socket)).toMatch(/^HTTP\/1.1 413 .*HTTP\/1.1 200 .*\{result\}\[3\]\n$/s);
  });
});

describe("a server", () => {
  const reply = SObject.from_js(["a".repeat(1000)])
    .set_classname("result")
    .pack(SObject.SER_BINARY);

  test.each([
    ["before its reply", (response) => response.destroy()],
    [
      "in the middle of a reply",
      (response) => response.write(reply.subarray(0, 500), () => response.destroy()),
    ],
  ])("that dies %s fails the call, which is not sent again", async (_, die) => {
    const listener = vi.fn((request, response) => {
      request.resume().on("end", () => die(response.setHeader("content-type", BINARY)));
    });
    const error = await rejection(createClient((await listen(listener)).url).f());
    expect(error).toMatchObject({ id: "connection_failed", cause: expect.any(Error) });
    expect(listener).toHaveBeenCalledOnce();
  });

  test("that ends a reply early without breaking HTTP gives bad_reply", async () => {
    const { url } = await listen((_, response) =>
      response.setHeader("content-type", BINARY).end(reply.subarray(0, 500)),
    );
    expect(await rejection(createClient(url).f())).toMatchObject({
      id: "bad_reply",
      cause: { id: "truncated" },
    });
  });

  test("that stalls in the middle of a reply runs into the time-out", async () => {
    const { url } = await listen((_, response) =>
      response.setHeader("content-type", BINARY).write(reply.subarray(0, 500)),
    );
    expect((await rejection(createClient(url, { timeout: 200 }).f())).id).toBe("timeout");
  });
});

describe("a slow reader", () => {
  test("gets a large reply whole, and holds nobody else up", async () => {
    const { port, url } = await serve({ add, large: () => "a".repeat(12_000_000) });
    const socket = await openPost(port, "Content-Length: 11\r\nConnection: close");
    socket.write("nil.large()");
    await once(socket, "readable");
    expect(await createClient(url).add(1, 2)).toBe(3);
    const [, body] = (await readAll(socket)).split("\r\n\r\n");
    expect(body === `{result}[${"a".repeat(12_000_000)}]\n`).toBe(true);
  });

  test("holds back a stream of objects, and ends it by leaving", async () => {
    const [total, cancelled] = [2000, deferred()];
    const megabyte = SObject.BINARY(null, new Uint8Array(1_000_000));
    let produced = 0;
    const objects = new ReadableStream({
      pull: (controller) => (++produced > total ? controller.close() : controller.enqueue(megabyte)),
      cancel: cancelled.resolve,
    });
    const { url } = await listen(toNodeListener(() => new Response(objects.pipeThrough(encodeStream()))));
    const reader = (await fetch(url)).body.pipeThrough(decodeStream()).getReader();
    expect((await reader.read()).value.binary_data()).toHaveLength(1_000_000);
    for (let before = 0; before < produced; await sleep(100)) before = produced;
    expect(produced).toBeLessThan(100);
    await reader.cancel();
    await cancelled.promise;
  });
});

describe("toNodeListener", () => {
  async function ask(handler, options) {
    const { port } = await listen(toNodeListener(handler));
    const [response] = await once(httpRequest({ host: "127.0.0.1", port, ...options }).end(), "response");
    return { status: response.statusCode, headers: response.headers, body: await readAll(response) };
  }

  test("passes the URL and the headers both ways", async () => {
    const cookies = ["a=1", "b=2"];
    const handler = ({ url, headers }) =>
      new Response(`${url} ${headers.get("x-a")}`, {
        status: 201,
        headers: cookies.map((value) => ["set-cookie", value]),
      });
    expect(
      await ask(handler, { path: "//a?b", headers: { host: "app.test:81", "x-a": ["1", "2"] } }),
    ).toMatchObject({
      status: 201,
      headers: { "set-cookie": cookies },
      body: "http://app.test:81//a?b 1, 2",
    });
  });

  test.each([
    [{ method: "TRACE" }, 400],
    [{ headers: { host: "a b" } }, 400],
    [{ method: "HEAD" }, 405],
  ])("answers %j with %i", async (options, status) => {
    expect((await ask(createHandler({}), options)).status).toBe(status);
  });

  test("answers 500 for a handler that throws, and logs the error", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(await ask(() => Promise.reject("secret"))).toMatchObject({ status: 500, body: "" });
    expect(log.mock.calls[0]).toContain("secret");
    log.mockRestore();
  });
});
