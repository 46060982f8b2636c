import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { createClient, createHandler, toNodeListener } from "../../../src/rpc/index.js";

// Compiled, not run: each line must be accepted, or refused where it says so.

const methods = {
  add: (a: number, b: number) => a + b,
  async find(id: bigint, options?: { since?: Date }): Promise<Set<string> | undefined> {
    return options && new Set([String(id)]);
  },
  log(..._lines: string[]): void {},
  version: 3,
};
const api = createClient<typeof methods>("/rpc", { fetch, headers: { authorization: "a" } });
const { signal } = new AbortController();

api.add(1, 2) satisfies Promise<number>;
api.add(1, 2, signal) satisfies Promise<number>;
api.find(1n) satisfies Promise<Set<string> | null>;
api.find(1n, undefined, signal) satisfies Promise<Set<string> | null>;
api.log("a", "b", signal) satisfies Promise<null>;
createClient("/rpc").anything(1, "a") satisfies Promise<unknown>;
// @ts-expect-error
api.add(1, "2");
// @ts-expect-error
api.add(1);
// @ts-expect-error
api.add(1, 2) satisfies Promise<string>;
// @ts-expect-error
api.find(1n) satisfies Promise<Set<string>>;
// @ts-expect-error
api.version;
// @ts-expect-error
createClient<{ then(): void }>("/rpc").then;

createServer(toNodeListener(createHandler(methods)));
createSecureServer({}, toNodeListener(createHandler(methods)));
