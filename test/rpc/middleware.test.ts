import { gzipSync } from "node:zlib";
import fastifyCors from "@fastify/cors";
import { getRequestListener } from "@hono/node-server";
import cors from "cors";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { cors as honoCors } from "hono/cors";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { json } from "../../src/formats/json/index.js";
import { createClient, createHandler, toNodeListener } from "../../src/rpc/index.js";
import { BINARY, counter, drain, listen, rejection, TEXT } from "./support.js";

const origin = "https://app.example";
const add = (a, b) => a + b;
const listener = toNodeListener(createHandler({ add }, { jsonRpc: true, onError() {} }));
const post = (url, type, body, headers) =>
  fetch(url, { method: "POST", headers: { "content-type": type, origin, ...headers }, body });

// The recipes of docs/rpc.md.
const RECIPES = {
  async Express(handler) {
    const app = express();
    app.use(cors({ origin }), express.json());
    app.post("/rpc", toNodeListener(handler));
    return `${(await listen(app)).url}rpc`;
  },
  async Fastify(handler) {
    const app = Fastify({ forceCloseConnections: true });
    const listener = toNodeListener(handler);
    await app.register(fastifyCors, { origin: [origin] });
    app.addContentTypeParser([BINARY, TEXT], (_request, _body, done) => done(null));
    app.post("/rpc", (request, reply) => {
      reply.hijack();
      for (const [name, value] of Object.entries(reply.getHeaders())) reply.raw.setHeader(name, value);
      listener(Object.assign(request.raw, { body: request.body }), reply.raw);
    });
    onTestFinished(() => app.close());
    return `${await app.listen({ host: "127.0.0.1", port: 0 })}/rpc`;
  },
  async Hono(handler) {
    const app = new Hono();
    app.use(honoCors({ origin }));
    app.post("/rpc", (c) => handler(c.req.raw));
    return `${(await listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }))).url}rpc`;
  },
};

test.each(Object.keys(RECIPES))("behind %s, with its body parser and CORS", async (name) => {
  const [finite, endless] = [counter(), counter()];
  const url = await RECIPES[name](
    createHandler({ add, count: finite.count, endless: endless.count }, { jsonRpc: true }),
  );
  const api = createClient(url, { batch: true });
  expect(
    await Promise.all([api.add(1n, 2n), api.add("a".repeat(2_000_000), "").then(({ length }) => length)]),
  ).toEqual([3n, 2_000_000]);
  expect(await drain(await api.count(3))).toEqual({ items: [0, 1, 2] });
  for await (const _ of await api.endless()) break;
  await endless.stopped;
  const reply = await post(url, TEXT, "nil.add(1, 2)");
  expect([await reply.text(), reply.headers.get("access-control-allow-origin")]).toEqual([
    "{result}[3]\n",
    origin,
  ]);
  expect(reply.headers.get("vary").toLowerCase().split(", ").sort()).toEqual(["accept", "origin"]);
  const jsonRpc = await post(
    url,
    "application/json",
    '{"jsonrpc":"2.0","id":1,"method":"add","params":[1,2]}',
  );
  expect((await jsonRpc.json()).result).toBe(3);
  const headers = {
    origin,
    "access-control-request-method": "POST",
    "access-control-request-headers": "content-type",
  };
  expect((await fetch(url, { method: "OPTIONS", headers })).headers.get("access-control-allow-headers")).toBe(
    "content-type",
  );
});

describe("a body that middleware has read", () => {
  const behind = async (parser) => (await listen(express().use(parser, listener))).url;
  const type = "*/*";

  test("is taken as bytes, inflated or not, or as text in any charset", async () => {
    const [raw, text] = [await behind(express.raw({ type })), await behind(express.text({ type }))];
    expect(await createClient(raw).add(1, 2)).toBe(3);
    const replies = [
      await post(raw, TEXT, gzipSync("nil.add('é', a)"), { "content-encoding": "gzip" }),
      await post(text, `${TEXT}; charset=latin1`, Buffer.from("nil.add('é', a)", "latin1")),
    ];
    for (const reply of replies) expect(await reply.text()).toBe('{result}["éa"]\n');
  });

  test("may be too large for that middleware as a batch, and then goes in halves", async () => {
    const app = express().use(
      express.raw({ type, limit: 200 }),
      listener,
      (_error, _request, response, _next) => response.sendStatus(413),
    );
    const api = createClient((await listen(app)).url, { batch: true });
    const numbers = Array.from({ length: 30 }, (_, i) => i);
    expect(await Promise.all(numbers.map((n) => api.add(n, 0)))).toEqual(numbers);
  });

  test("is taken from rawBody before a parsed one", async () => {
    const url = await behind(
      express.json({ verify: (request, _, rawBody) => Object.assign(request, { rawBody }) }),
    );
    const reply = await post(
      url,
      "application/json",
      '{"jsonrpc":"2.0","id":9007199254740993,"method":"add","params":[1,2]}',
    );
    expect(await reply.text()).toContain("9007199254740993");
  });

  test("is not assumed because of a placeholder", async () => {
    const url = await behind((request, _, next) => Object.assign(request, { body: {} }) && next());
    expect(await createClient(url).add(1, 2)).toBe(3);
  });

  test.each([
    ["has thrown away", (request, _, next) => request.resume().on("end", next)],
    ["has decoded though it is binary", express.text({ type })],
  ])("and %s is said to be gone", async (_, parser) => {
    const error = await rejection(createClient(await behind(parser)).add(1, 2));
    expect(error).toMatchObject({
      id: "body_consumed",
      status: 500,
      message: expect.stringContaining("body parser"),
    });
  });
});

test("the headers of middleware stay, and lists grow", async () => {
  const handler = () => new Response("", { headers: { vary: "accept, origin", "set-cookie": "b=2" } });
  const { url } = await listen((request, response) =>
    toNodeListener(handler)(
      request,
      response.setHeader("vary", ["Origin"]).setHeader("set-cookie", "a=1").setHeader("x-a", "1"),
    ),
  );
  const { headers } = await fetch(url);
  expect([headers.get("vary"), headers.getSetCookie(), headers.get("x-a")]).toEqual([
    "Origin, accept",
    ["a=1", "b=2"],
    "1",
  ]);
});

describe("a redirect", () => {
  async function redirecting(status, target) {
    const { url } = await listen((request, response) =>
      request.url === "/"
        ? response.writeHead(status, { location: "/new?token=t" }).end()
        : target(request, response),
    );
    return createClient(url);
  }

  test.each([307, 308])("with %i is followed, and the method runs once", async (status) => {
    const f = vi.fn(add);
    const api = await redirecting(status, toNodeListener(createHandler({ f })));
    expect([await api.f(1, 2), await api.f(3, 4), f.mock.calls.length]).toEqual([3, 7, 2]);
  });

  test.each([
    [301, listener],
    [302, (_, response) => response.setHeader("content-type", "text/html").end("Sign in")],
    [303, listener],
  ])("with %i is said to turn the POST into a GET", async (status, target) => {
    const error = await rejection((await redirecting(status, target)).add(1, 2));
    expect(error.id).toBe("bad_reply");
    expect(error.message).toMatch(/redirected to http:\S+\/new, .* turns the POST into a GET$/);
  });
});

test("a format's body is refused with 415 for its charset, and with 400 whatever its reader throws", async () => {
  const own = {
    name: "own",
    mediaType: "text/x-own",
    read: () => JSON.parse("{"),
    write: () => JSON.parse("{"),
  };
  const handler = createHandler({ add }, { formats: [json({ strict: true }), own], onError() {} });
  const status = async (type) =>
    (
      await handler(
        new Request("http://127.0.0.1/", { method: "POST", headers: { "content-type": type }, body: "[" }),
      )
    ).status;
  expect(
    await Promise.all(["application/json; charset=koi8-r", "application/json", "text/x-own"].map(status)),
  ).toEqual([415, 400, 400]);
});
