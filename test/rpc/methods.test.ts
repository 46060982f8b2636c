import { getEventListeners } from "node:events";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { createClient, createHandler, method, namespace, RpcError } from "../../src/rpc/index.js";
import { refusal } from "../support/objects.js";
import { deferred, directClient, rejection, serve, TEXT } from "./support.js";

const add = (a, b) => a + b;

describe("method", () => {
  test.each([
    ["zod", z.object({ tags: z.array(z.string().trim()) })],
    ["valibot", v.objectAsync({ tags: v.array(v.pipe(v.string(), v.trim())) })],
  ])("checks and converts with %s", async (_, input) => {
    const run = vi.fn(({ tags }) => tags);
    const api = directClient({ f: method({ input, run }) });
    expect(await api.f({ tags: [" a "] })).toEqual(["a"]);
    const error = await rejection(api.f({ tags: ["a", 1, 2] }));
    expect(error).toMatchObject({ id: "invalid_input", status: 200 });
    expect(error.message).toMatch(/^the input is invalid at \.tags\[1\]: .* \(and 1 more\)$/);
    expect(error.args.issues).toEqual(
      [1, 2].map((i) => ({ message: expect.any(String), path: ["tags", i] })),
    );
    expect(run).toHaveBeenCalledOnce();
  });

  test("sends no more than a hundred issues", async () => {
    const api = directClient({ f: method({ input: z.array(z.string()), run() {} }) });
    expect((await rejection(api.f(new Array(1000).fill(1)))).args.issues).toHaveLength(100);
  });

  test("gets one context for a request, and no argument can pose as it", async () => {
    const context = vi.fn(async (request) => request.headers.get("x-user"));
    const me = method({ run: (_, info) => info.context });
    const api = directClient({ me }, { context }, { batch: true, headers: { "x-user": "ada" } });
    expect(await Promise.all([api.me(), api.me(1, { context: "root" })])).toEqual(["ada", "ada"]);
    expect(context).toHaveBeenCalledOnce();
  });

  test.each([
    [new RpcError("signed_out"), "signed_out", 0],
    [new Error("secret"), "internal_error", 1],
  ])("does not run, nor does a function, when the context throws %s", async (thrown, id, reports) => {
    const [f, onError] = [vi.fn(), vi.fn()];
    const api = directClient(
      { f, g: method({ run: f }) },
      { context: () => Promise.reject(thrown), onError },
      { batch: true },
    );
    expect(await Promise.all([api.f(), api.g()].map(rejection))).toMatchObject([{ id }, { id }]);
    expect([f.mock.calls.length, onError.mock.calls.length]).toEqual([0, reports]);
  });

  test("learns that the caller has gone, and giving up is no failure", async () => {
    const [started, onError, controller] = [deferred(), vi.fn(), new AbortController()];
    const run = (_, { signal }) =>
      new Promise((_, reject) => {
        signal.addEventListener("abort", () => reject(signal.reason));
        started.resolve(signal);
      });
    const api = createClient((await serve({ f: method({ run }) }, { onError })).url);
    const call = rejection(api.f(controller.signal));
    const signal = await started.promise;
    expect(signal.aborted).toBe(false);
    controller.abort();
    await call;
    await vi.waitUntil(() => signal.aborted, 10_000);
    expect(onError).not.toHaveBeenCalled();
  });

  test.each([
    [undefined],
    [{}],
    [{ input: undefined, run: add }],
    [{ input: {}, run: add }],
    [{ schema: z.any(), run: add }],
  ])("refuses the definition %#", (definition) =>
    expect(refusal(() => method(definition)).id).toBe("bad_argument"),
  );
});

describe("namespace", () => {
  const math = namespace({
    add,
    name: () => "math",
    twice(n) {
      return this.add(n, n);
    },
    deep: namespace({ one: method({ run: () => 1 }) }),
    db: { wipe: add },
  });
  const api = directClient({ math, add, "math.pi": () => 3 });

  test("nests", async () => {
    const calls = [
      api.math.add(1, 2),
      api.math.twice(2),
      api.math.deep.one(),
      api.math.name(),
      api["math.pi"](),
    ];
    expect(await Promise.all(calls)).toEqual([3, 4, 1, "math", 3]);
  });

  test("is a chain of names in text", async () => {
    const init = { method: "POST", headers: { "content-type": TEXT }, body: "nil.math.deep.one()" };
    expect(await (await createHandler({ math })(new Request("http://127.0.0.1/", init))).text()).toBe(
      "{result}[1]\n",
    );
  });

  test.each([
    "math",
    "math.",
    "math.db.wipe",
    "math.methods",
    "math.constructor",
    "math.add.call",
    "math.deep.one.run",
    "add.name",
  ])("does not serve %s", async (name) => expect((await rejection(api[name]())).id).toBe("unknown_method"));

  test("leaves a client's method a function like any other", async () => {
    expect(await Promise.all([api.add.call(null, 1, 2), api.math.add.bind(null, 1)(2)])).toEqual([3, 3]);
    expect(typeof (await api.math)).toBe("function");
    expect(refusal(() => namespace({ apply: add })).id).toBe("bad_argument");
  });
});

describe("convert", () => {
  const link = new URL("http://127.0.0.1/a");
  const methods = {
    echo: (value) => value,
    links: () => ({ all: [link] }),
    async *items() {
      yield link;
    },
    fail: () => Promise.reject(new RpcError("gone", "gone", { link })),
  };

  test("serves arguments, results, items and the facts of errors", async () => {
    const api = directClient(methods, { convert: String }, { convert: (url) => url.pathname });
    expect([await api.echo([link]), await api.links()]).toEqual([["/a"], { all: [link.href] }]);
    expect((await (await api.items()).next()).value).toBe(link.href);
    expect((await rejection(api.fail())).args).toEqual({ link: link.href });
  });

  test("is named, with the path and the class, to the side that lacks it", async () => {
    const onError = vi.fn();
    const api = directClient(methods, { onError });
    expect((await rejection(api.echo({ to: link }))).message).toMatch(
      /^at \[0\]\.to: an instance of URL .* convert$/,
    );
    expect((await rejection(api.links())).id).toBe("bad_result");
    expect(onError.mock.calls[0][0].message).toMatch(/^at \.all\[0\]: an instance of URL .* convert$/);
  });
});

describe("a signal", () => {
  test("that outlives calls and streams keeps no listener", async () => {
    const { signal } = new AbortController();
    async function* count() {
      yield* [1, 2];
    }
    const api = directClient({ add, count }, {}, { signal });
    await Promise.allSettled([api.add(1, 2, signal), api.missing()]);
    for await (const _ of await api.count());
    for await (const _ of await api.count()) break;
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("of a polyfill, without a reason, is a signal", async () => {
    const signal = Object.assign(new EventTarget(), { aborted: false });
    const api = directClient({ count: (...args) => args.length, never: () => new Promise(() => {}) });
    expect(await api.count(1, signal)).toBe(1);
    const waiting = rejection(api.never(signal));
    Object.assign(signal, { aborted: true }).dispatchEvent(new Event("abort"));
    expect((await waiting).id).toBe("aborted");
  });
});
