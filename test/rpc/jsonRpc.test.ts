import jayson from "jayson/promise/index.js";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { createHandler, method, namespace, RpcError } from "../../src/rpc/index.js";
import { counter, serve } from "./support.js";

const methods = {
  math: namespace({ add: (a, b) => a + b }),
  echo: (value) => value,
  greet: method({ input: z.object({ name: z.string() }), run: ({ name }) => `Hi ${name}` }),
  deny: () => Promise.reject(new RpcError("denied", "not today", { until: 5 })),
  crash: () => Promise.reject(new Error("secret")),
  rich: () => [
    5n,
    2n ** 70n,
    new Date(1),
    new Set([1]),
    new Map([["a", 1]]),
    Uint8Array.of(1),
    { a: undefined },
  ],
  nan: () => Number.NaN,
  count: counter().count,
};

async function post(body, { type = "application/json", served = methods, ...options } = {}) {
  const request = new Request("http://127.0.0.1/", {
    method: "POST",
    headers: { "content-type": type },
    body,
  });
  const response = await createHandler(served, { jsonRpc: true, onError() {}, ...options })(request);
  const text = await response.text();
  return { status: response.status, text, json: text && JSON.parse(text) };
}

const call = (name, rest = "") => `{"jsonrpc":"2.0","id":1,"method":"${name}"${rest}}`;

test("jayson makes calls, batches and notifications", async () => {
  const note = vi.fn();
  const { port } = await serve({ ...methods, note }, { jsonRpc: true });
  const client = jayson.Client.http({ host: "127.0.0.1", port });
  expect(await client.request("math.add", [1, 2], "a")).toEqual({ jsonrpc: "2.0", id: "a", result: 3 });
  expect((await client.request("greet", { name: "Zoë" })).result).toBe("Hi Zoë");
  expect((await client.request("deny", [])).error).toEqual({
    code: -32000,
    message: "not today",
    data: { id: "denied", args: { until: 5 } },
  });
  expect(await client.request("note", [1], null)).toBeUndefined();
  const batch = [
    ["echo", ["$a"], 1],
    ["note", [2], null],
    ["missing", [], 2],
  ].map((parts) => client.request(...parts, false));
  expect(await client.request(batch)).toMatchObject([
    { id: 1, result: "$a" },
    { id: 2, error: { code: -32601 } },
  ]);
  expect(note.mock.calls).toEqual([[1], [2]]);
});

test.each([
  ['{"jsonrpc":"2.0","method":"echo', 400, null, -32700],
  ["", 400, null, -32700],
  [Buffer.from([0x22, 0xff, 0x22]), 400, null, -32700],
  ["[".repeat(100_000), 400, null, -32700],
  ["[]", 400, null, -32600],
  ["5", 400, null, -32600],
  ["{}", 400, null, -32600],
  ['{"jsonrpc":"2.0","method":1,"params":"bar"}', 400, null, -32600],
  ['{"id":1,"method":"echo"}', 400, 1, -32600],
  ['{"jsonrpc":"2.0","id":{},"method":"echo"}', 400, null, -32600],
  [call("echo", ',"params":null'), 400, 1, -32600],
  [call("echo", `,"params":[${"1,".repeat(10_000)}1]`), 400, 1, -32600],
  [call("constructor"), 200, 1, -32601],
  [call("greet", ',"params":{}'), 200, 1, -32602],
  [call("crash"), 200, 1, -32603],
  [call("nan"), 200, 1, -32603],
  [call("count"), 200, 1, -32000],
])("the faulty body %# has its status, id and code", async (body, status, id, code) => {
  const reply = await post(body);
  expect(reply).toMatchObject({
    status,
    json: { jsonrpc: "2.0", id, error: { code, message: expect.any(String) } },
  });
  expect(reply.text).not.toContain("secret");
});

test("a batch answers what is no request, and no notification, even one that fails", async () => {
  const notification = '{"jsonrpc":"2.0","method":"crash"}';
  expect(
    (await post(`[1, ${notification}, {"jsonrpc":"2.0","id":null,"method":"echo"}]`)).json,
  ).toMatchObject([
    { id: null, error: { code: -32600 } },
    { id: null, result: null },
  ]);
  for (const body of [notification, `[${notification}]`])
    expect(await post(body)).toMatchObject({ status: 204, text: "" });
});

test("big integers stay exact, and other data takes its plain form without a warning", async () => {
  const log = vi.spyOn(console, "error");
  const big =
    '{"jsonrpc":"2.0","id":9007199254740993,"method":"echo","params":{"n":123456789012345678901234}}';
  expect((await post(big)).text).toBe(
    '{"jsonrpc":"2.0","id":9007199254740993,"result":{"n":123456789012345678901234}}',
  );
  expect((await post(call("rich"))).text).toContain(
    '[5,1180591620717411303424,"1970-01-01T00:00:00.001Z",[1],{"a":1},"AQ==",{}]',
  );
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
});

test("the handler's bounds hold, and nothing runs", async () => {
  const served = { f: vi.fn() };
  const body = `[${call("f")},${call("f")}]`;
  const refusals = [{ maxBatchCalls: 1 }, { maxBodyBytes: 10 }, { type: "application/json; charset=latin1" }];
  const replies = await Promise.all(refusals.map((options) => post(body, { served, ...options })));
  expect(replies.map(({ status, json }) => [status, json.error.code])).toEqual(
    [413, 413, 415].map((status) => [status, -32600]),
  );
  expect(served.f).not.toHaveBeenCalled();
});
