import express from "express";
import { z } from "zod";
import {
  type CallInfo,
  createClient,
  createHandler,
  decode,
  encode,
  type HandlerOptions,
  method,
  namespace,
  toNodeListener,
} from "../../../src/rpc/index.js";

// Compiled, not run: each line must be accepted, or refused where it says so.

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function gives<Expected>(): <Actual>(call: Promise<Actual>) => Equal<Actual, Expected>;

const methods = {
  length: method({
    input: z.string().transform((text) => text.length),
    run: (length) => length satisfies number,
  }),
  page: method({ input: z.number().default(1), run: async (page) => [page] }),
  users: namespace({
    me: method({ run: (_, { context }: CallInfo<{ user: string }>) => context.user }),
    admin: namespace({ drop(_id: bigint): void {} }),
    db: { wipe() {} },
  }),
  async *count(to: number) {
    yield to;
  },
  watch: method({
    input: z.string(),
    async *run(topic, { signal }) {
      yield signal.aborted ? undefined : topic;
    },
  }),
  links: () => ({ at: new Date(), all: [new URL("a:b")], byName: new Map<string, URL | null>() }),
};
const api = createClient<typeof methods>("/rpc", { batch: true, convert: String });
const { signal } = new AbortController();

gives<number>()(api.length("a")) satisfies true;
gives<number>()(api.length("a", signal)) satisfies true;
gives<number[]>()(api.page()) satisfies true;
gives<number[]>()(api.page(signal)) satisfies true;
gives<number[]>()(api.page(2)) satisfies true;
gives<string>()(api.users.me()) satisfies true;
gives<null>()(api.users.admin.drop(1n, signal)) satisfies true;
gives<AsyncIterableIterator<number>>()(api.count(1)) satisfies true;
gives<AsyncIterableIterator<string | null>>()(api.watch("a")) satisfies true;
gives<{ at: Date; all: string[]; byName: Map<string, string | null> }>()(
  createClient<typeof methods, [URL, string] | [RegExp, number]>("/rpc").links(),
) satisfies true;
// @ts-expect-error
gives<string>()(api.length("a")) satisfies true;
// @ts-expect-error
api.length(1);
// @ts-expect-error
api.length();
// @ts-expect-error
api.users();
// @ts-expect-error
api.users.db;
// @ts-expect-error
api.users.admin.drop(1);

const handler = createHandler(methods, {
  context: async (request) => ({ user: request.url, more: 1 }),
  convert: (url: URL) => url.href,
  jsonRpc: true,
});
// @ts-expect-error
createHandler(methods, { context: () => ({ user: 1 }) });
createHandler({ add: (a: number) => a }, { context: () => 1 });
createHandler({} as object, { context: () => 1 });
// @ts-expect-error
createHandler(methods, { jsonRpc: true, contxt: () => 1 });
export const wrap = <Methods extends object>(served: Methods, options?: HandlerOptions) => [
  createHandler(served, options),
  createHandler(served, { ...options, onError() {} }),
  createHandler(served, { maxBodyBytes: 1 }),
];
express().post("/rpc", toNodeListener(handler));

decode<{ a: number }>(encode({ a: 1 })).a satisfies number;
// @ts-expect-error
decode(encode(1)).a;
