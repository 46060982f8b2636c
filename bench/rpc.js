// Calls per second over loopback beside tRPC with superjson, and the memory of a long stream.
// Client and server share this process, so a figure covers the work of both.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { createTRPCClient, httpBatchLink, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPHandler } from "@trpc/server/adapters/standalone";
import { createClient, createHandler, method, toNodeListener } from "simple-objects/rpc";
import superjson from "superjson";
import { z } from "zod";
import { factor, median } from "./measure.js";
import { payloadsOf } from "./payloads.js";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const ROUND_MILLISECONDS = 250;
const WARMING_CALLS = 2000;
const STREAMED_ITEMS = 1_000_000;

const rows = payloadsOf("rows")[0].slice(0, 100);
const input = z.object({ count: z.number() });
const run = ({ count }) => rows.slice(0, count);

async function serving(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

/** By processor time, which other processes disturb less than the clock. */
async function callsPerSecond(call, concurrent) {
  const start = process.cpuUsage();
  let calls = 0;
  for (const end = performance.now() + ROUND_MILLISECONDS; performance.now() < end; calls += concurrent)
    await Promise.all(Array.from({ length: concurrent }, call));
  const { user, system } = process.cpuUsage(start);
  return (calls * 1e6) / (user + system);
}

async function speedTable() {
  const t = initTRPC.create({ transformer: superjson });
  const router = t.router({ rows: t.procedure.input(input).mutation(({ input }) => run(input)) });
  const ourServer = await serving(toNodeListener(createHandler({ rows: method({ input, run }) })));
  const peerServer = await serving(createHTTPHandler({ router }));
  const table = [["Calls per second", "Ours", "tRPC with superjson", "Ratio"]];
  for (const [name, count, concurrent, batch] of [
    ["one row, one call at a time", 1, 1, false],
    ["one row, 20 calls at a time", 1, 20, false],
    ["one row, batches of 20", 1, 20, true],
    ["100 rows, one call at a time", 100, 1, false],
  ]) {
    const ours = createClient(ourServer.url, { batch });
    const link = (batch ? httpBatchLink : httpLink)({ url: peerServer.url, transformer: superjson });
    const peer = createTRPCClient({ links: [link] });
    const calls = [() => ours.rows({ count }), () => peer.rows.mutate({ count })];
    for (const call of calls) assert.deepEqual(await call(), run({ count }));
    const rates = [[], []];
    // The engine takes a few thousand requests to compile fetch, which both sides use.
    for (let i = 0; table.length === 1 && i < WARMING_CALLS; i++) for (const call of calls) await call();
    for (let round = -2; round < ROUNDS; round++) {
      for (const side of round % 2 ? [0, 1] : [1, 0]) {
        const rate = await callsPerSecond(calls[side], concurrent);
        if (round >= 0) rates[side].push(rate);
      }
    }
    const ratio = median(rates[0].map((rate, round) => rate / rates[1][round]));
    table.push([name, ...rates.map((each) => median(each).toFixed(0)), factor(ratio)]);
  }
  ourServer.close();
  peerServer.close();
  return table;
}

/** The reader pauses after every thousand items, and the source is always ready. */
async function streamTable() {
  let made = 0;
  async function* all() {
    while (made < STREAMED_ITEMS) yield { number: made++, text: "a line of some length ".repeat(4) };
  }
  const server = await serving(toNodeListener(createHandler({ all })));
  const table = [["Items read", "Made and not yet read", "Memory in use"]];
  let read = 0;
  for await (const { number } of await createClient(server.url).all()) {
    assert.equal(number, read++);
    if (read % 1000 === 0) await sleep(5);
    if (read % (STREAMED_ITEMS / 5) !== 0 && read !== 10_000) continue;
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    table.push([read, made - read, `${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)} MiB`]);
  }
  assert.equal(read, STREAMED_ITEMS);
  server.close();
  return table;
}

/** Each gives a promise of its rows, the first of which is the heading. */
export const rpcTables = { "rpc calls": speedTable, "rpc stream": streamTable };
