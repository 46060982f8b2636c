import { describe, expect, test, vi } from "vitest";
import { createClient, createHandler, method, RpcError } from "../../src/rpc/index.js";
import { read, TestEnv } from "../support/objects.js";
import { BINARY, counter, deferred, drain, rejection, serve } from "./support.js";

const methods = {
  echo: (value) => value,
  deny: () => Promise.reject(new RpcError("denied")),
  unsendable: () => Symbol(),
  never: () => new Promise(() => {}),
};

/** With `accept`, the handler answers as that of 0.1.0 does: with one list. */
function batching(served, { accept, timeout, ...options } = {}) {
  const handler = createHandler({ ...methods, ...served }, { onError() {}, ...options });
  const fetch = vi.fn((url, init) => {
    if (accept) init.headers.set("accept", accept);
    return handler(new Request(url, init));
  });
  return {
    api: createClient("http://127.0.0.1/", { batch: true, fetch, timeout }),
    requests: fetch.mock.calls,
  };
}

const outcomes = (calls) => Promise.all(calls.map((call) => call.catch((error) => error.id ?? error)));

describe.each([undefined, BINARY])("with replies as Accept: %s asks", (accept) => {
  test("each call of a tick has its own outcome", async () => {
    const { api, requests } = batching({}, { accept });
    const later = Promise.resolve().then(() => api.echo(2n));
    const calls = [api.echo(1), api.deny(), api.unsendable(), api.missing(), api.echo(Symbol()), later];
    expect(await outcomes(calls)).toEqual([
      1,
      "denied",
      "bad_result",
      "unknown_method",
      "not_convertible",
      2n,
    ]);
    expect([await api.echo(3), requests.length]).toEqual([3, 2]);
  });

  test("a batch that the server refuses is halved, and nothing runs twice", async () => {
    const f = vi.fn((value) => value);
    const { api } = batching({ f }, { accept, maxBatchCalls: 3, maxBodyBytes: 200 });
    const values = [1, 2, read('{decimal}"x"'), 4, "a".repeat(200), 6, 7, 8];
    expect(await outcomes(values.map((value) => api.f(value)))).toEqual([
      1,
      2,
      "bad_decimal",
      4,
      "limit_exceeded",
      6,
      7,
      8,
    ]);
    expect(f).toHaveBeenCalledTimes(6);
  });

  test("the results of one request are bounded together", async () => {
    const env = new TestEnv();
    env.limits.inputBytes = 1000;
    const { api } = batching({ large: () => "a".repeat(600) }, { accept, env });
    expect((await outcomes([api.large(), api.large(), api.large()])).map((each) => each.slice(0, 3))).toEqual(
      ["aaa", "aaa", "bad"],
    );
  });
});

test("a call that hangs holds up no other, and has its own time-out", async () => {
  const api = createClient((await serve(methods)).url, { batch: true, timeout: 1000 });
  const hanging = rejection(api.never());
  expect(await Promise.race([hanging, api.echo(1)])).toBe(1);
  expect((await hanging).id).toBe("timeout");
});

test("a signal ends its own call, and the last one ends the request", async () => {
  const [started, f] = [deferred(), vi.fn()];
  const wait = method({ run: (_, { signal }) => new Promise(() => started.resolve(signal)) });
  const { api } = batching({ wait, f });
  const controllers = [0, 1, 2].map(() => new AbortController());
  const calls = ["f", "wait", "wait"].map((name, i) => rejection(api[name](controllers[i].signal)));
  controllers[0].abort("before");
  const signal = await started.promise;
  controllers[1].abort("first");
  expect([await calls[0], await calls[1], signal.aborted]).toEqual(["before", "first", false]);
  controllers[2].abort("second");
  expect([await calls[2], signal.aborted, f.mock.calls]).toEqual(["second", true, []]);
});

describe("streams", () => {
  test("of generators get requests of their own, and so their own pace and end", async () => {
    const [a, b] = [counter(), counter()];
    const { api, requests } = batching({ a: a.count, b: b.count });
    const [first, second, plain] = await Promise.all([api.a(), api.b(3), api.echo(1)]);
    await first.return();
    await a.stopped;
    expect([await drain(second), plain, requests.length]).toEqual([{ items: [0, 1, 2] }, 1, 3]);
  });

  test("of other functions run once, share the request, and go alone from then on", async () => {
    const f = vi.fn((count) => counter().count(count));
    const { api, requests } = batching({ f });
    const [first, second] = await Promise.all([api.f(2000), api.f(3000)]);
    expect([(await drain(second)).items.length, (await drain(first)).items.length]).toEqual([3000, 2000]);
    expect([f.mock.calls.length, requests.length]).toEqual([2, 1]);
    await Promise.all([api.f(0), api.f(0)]);
    expect(requests).toHaveLength(3);
  });

  test("that share a request hold only so much unread", async () => {
    const { api } = batching({ f: (count) => counter(() => new Uint8Array(1_000_000)).count(count) });
    const [unread, wanted] = await Promise.all([api.f(Infinity), api.f(25)]);
    expect((await drain(wanted)).items).toHaveLength(25);
    expect((await drain(unread)).error.id).toBe("limit_exceeded");
  });
});
