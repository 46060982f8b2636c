import { getEventListeners } from "node:events";
import { inspect } from "node:util";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { SObjectError } from "../../src/index.js";
import { createClient, RpcError } from "../../src/rpc/index.js";
import { read, refusal, TestEnv } from "../support/objects.js";
import { directClient, rejection, TEXT } from "./support.js";

const URL_ = "http://127.0.0.1/";
const api = directClient({ echo: (value) => value, list: (...args) => args.map((arg) => inspect(arg)) });
const never = () => new Promise(() => {});

describe("data arrives as it left", () => {
  test.each([
    [[0n, 1n, -1n, 2n ** 53n - 1n, 2n ** 53n, -(2n ** 63n), 2n ** 63n, 10n ** 40n]],
    [[0, -0, 1, 0.1, 2 ** 53, 1e300, Number.NaN, -Infinity]],
    [["", "$HOME ${a}", "\x1b\x02a", "a\0b", "😀", "nil"]],
    [[{}, [], new Map(), new Set(), new Uint8Array(), null]],
    [
      new Map([
        [1n, 2n],
        [1, 2],
        ["1", new Set([3n, 3])],
        [null, 0],
        [new Date(5), { a: 4n }],
      ]),
    ],
    [new Map([["a", 1]])],
    [new Map([[null, 1]])],
    [
      [
        new Date(0),
        new Date(-1),
        new Date(8.64e15),
        new Date(-8.64e15),
        new Date("0001-01-01T00:00:00.001Z"),
      ],
    ],
    [[new Decimal("0.1"), new Decimal("-1e-100"), new Decimal("1234567890123456789012345678901234")]],
    [JSON.parse('{"__proto__": 1, "then": 2, "\\u0000": 3, "": 4}')],
    [read("$a + 1")],
  ])("%o", async (value) => {
    expect(await api.list(value)).toEqual([inspect(value)]);
    expect(await api.echo(value)).toStrictEqual(value);
  });

  test("whatever it is", () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.bigInt(), fc.bigInt(-9n, 9n), fc.double(), fc.string({ unit: "binary" })),
        fc.oneof(fc.uint8Array(), fc.date({ noInvalidDate: true }), fc.constantFrom(null, true, false)),
        fc.array(tie("data"), { maxLength: 3 }),
        fc.array(tie("data"), { maxLength: 3 }).map((items) => new Set(items)),
        fc.array(fc.tuple(tie("data"), tie("data")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
        fc.dictionary(fc.string(), tie("data"), { maxKeys: 3, noNullPrototype: true }),
      ),
    }));
    const shown = (value) => inspect(value, { depth: null });
    return fc.assert(
      fc.asyncProperty(data, async (value) => {
        expect(shown(await api.echo(value))).toBe(shown(value));
      }),
    );
  });

  test("undefined leaves a default in force, and is null elsewhere", async () => {
    expect(
      await api.list(undefined, null, { a: undefined, b: { c: undefined } }, [undefined], undefined),
    ).toEqual(["undefined", "null", "{ b: {} }", "[ null ]"]);
    expect(await api.echo()).toBeNull();
  });

  test.each([
    [{ a: [() => {}] }, "[1].a[0]"],
    [new Decimal(`0.${"1".repeat(35)}`), "[1]"],
    [new Date(Number.NaN), "[1]"],
  ])("or is refused before anything is sent: %o", async (value, address) => {
    const fetch = vi.fn();
    expect(await rejection(createClient(URL_, { fetch }).f(1, value))).toMatchObject({
      id: "not_convertible",
      address,
    });
    expect(fetch).not.toHaveBeenCalled();
  });
});

test("awaiting, printing or serializing the client calls nothing", async () => {
  const fetch = vi.fn();
  const client = createClient(URL_, { fetch });
  expect((await client) === client).toBe(true);
  expect([JSON.stringify(client), `${client}`, inspect(client)]).toEqual(["{}", "[object Object]", "{}"]);
  await new Promise(setImmediate);
  expect(fetch).not.toHaveBeenCalled();
});

describe("errors", () => {
  test("an RpcError arrives whole", async () => {
    const client = directClient({ f: () => Promise.reject(new RpcError("a", "two\nlines", { n: 1n })) });
    const error = await rejection(client.f());
    expect(error).toBeInstanceOf(RpcError);
    expect(error).toMatchObject({
      name: "RpcError",
      id: "a",
      message: "two\nlines",
      args: { n: 1n },
      status: 200,
    });
  });

  test("a refused request has its status and place", async () => {
    const error = await rejection(directClient({}).f(read('{decimal}"x"')));
    expect(error).toMatchObject({ id: "bad_decimal", status: 400, offset: 11 });
  });

  test.each([
    ["<h1>Bad Gateway</h1>", 502, "text/html"],
    [null, 204, ""],
    ["{result}[1", 200, TEXT],
    ["{result}[1, 2]", 200, TEXT],
    ["[1]", 200, TEXT],
    ["{error}[id: 1, message: a]", 200, TEXT],
    ["{result}[1]", 500, TEXT],
  ])("the reply %j with status %i is bad_reply, and is not asked for again", async (body, status, type) => {
    const fetch = vi.fn(async () => new Response(body, { status, headers: { "content-type": type } }));
    const error = await rejection(createClient(URL_, { fetch }).f());
    expect(error).toMatchObject({ id: "bad_reply", args: { status } });
    expect(fetch).toHaveBeenCalledOnce();
  });

  test("a reply is bounded by limits.inputBytes", async () => {
    const env = new TestEnv();
    env.limits.inputBytes = 100;
    const client = directClient({ f: (length) => "a".repeat(length) }, {}, { env });
    expect(await client.f(88)).toHaveLength(88);
    expect((await rejection(client.f(89))).args.limit).toBe("inputBytes");
  });

  test("a method's failure to reach another server stays private", async () => {
    const upstream = createClient(URL_, { fetch: () => Promise.reject(new Error("no route to db7")) });
    const onError = vi.fn();
    const error = await rejection(directClient({ f: () => upstream.f() }, { onError }).f());
    expect(error.message).toBe("the method failed");
    expect(onError.mock.calls[0][0].message).toBe("the connection failed: no route to db7");
  });

  test.each([[undefined], [URL_, { timeout: 0 }], [URL_, { timeout: "5s" }]])(
    "createClient(%j, %j) is refused",
    (...args) => expect(refusal(() => createClient(...args)).id).toBe("bad_argument"),
  );
});

describe("time-outs and signals", () => {
  test.each([[{ fetch: never }], [{ fetch: vi.fn(), headers: never }]])(
    "hold when %o never answers",
    async (options) => {
      const error = await rejection(createClient(URL_, { ...options, timeout: 5 }).f());
      expect(error).toBeInstanceOf(SObjectError);
      expect(error).toMatchObject({ id: "timeout", args: { timeout: 5 } });
    },
  );

  test.each([Infinity, 2 ** 31])("a time-out of %d does not fire early", async (timeout) => {
    const f = () => new Promise((resolve) => setTimeout(resolve, 20, 1));
    expect(await directClient({ f }, {}, { timeout }).f()).toBe(1);
  });

  test("a signal after the arguments aborts that call alone, and is not sent", async () => {
    const client = directClient({ never, count: (...args) => args.length });
    const controller = new AbortController();
    const waiting = rejection(client.never(controller.signal));
    expect(await client.count(1, undefined, controller.signal)).toBe(1);
    controller.abort("enough");
    expect(await waiting).toBe("enough");
    expect(await client.count()).toBe(0);
  });

  test("the client's signal aborts every call, through one listener, and later ones are not sent", async () => {
    const [controller, fetch] = [new AbortController(), vi.fn(never)];
    const client = createClient(URL_, { fetch, signal: controller.signal });
    const waiting = Array.from({ length: 20 }, () => rejection(client.f()));
    expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
    controller.abort("enough");
    expect(new Set(await Promise.all([...waiting, rejection(client.f())]))).toEqual(new Set(["enough"]));
    expect(fetch.mock.calls.map(([, init]) => init.signal.aborted)).toEqual(new Array(20).fill(true));
  });
});

test("headers are sent, fresh for each call if they come from a function", async () => {
  const fetch = vi.fn(async () => new Response("{result}[1]", { headers: { "content-type": TEXT } }));
  let token = 0;
  const fresh = createClient(new URL(URL_), {
    fetch,
    headers: async () => ({ authorization: `t${++token}` }),
  });
  await createClient(URL_, { fetch, headers: { Authorization: "fixed", "Content-Type": "text/plain" } }).f();
  await fresh.f();
  await fresh.f();
  const sent = fetch.mock.calls.map(([url, { headers }]) => [
    url,
    headers.get("authorization"),
    headers.get("content-type"),
  ]);
  expect(sent).toEqual(["fixed", "t1", "t2"].map((value) => [URL_, value, "application/x-simple-objects"]));
});
