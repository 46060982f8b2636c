// A server and its client in one process. Run it with: node examples/rpc.js
import { once } from "node:events";
import { createServer } from "node:http";
import { createClient, createHandler, RpcError, toNodeListener } from "simple-objects/rpc";

const balances = new Map([
  ["checking", 500n],
  ["savings", 20n],
]);

const methods = {
  balances: () => balances,
  transfer(cents, { from, to }) {
    if (typeof cents !== "bigint" || cents <= 0n)
      throw new RpcError("bad_amount", "cents must be a positive bigint");
    if (!balances.has(from) || !balances.has(to))
      throw new RpcError("no_account", "there is no such account");
    if (balances.get(from) < cents) throw new RpcError("overdrawn", `${from} holds too little`, { cents });
    balances.set(from, balances.get(from) - cents);
    balances.set(to, balances.get(to) + cents);
    return balances.get(from);
  },
};

const server = createServer(toNodeListener(createHandler(methods))).listen(0, "127.0.0.1");
await once(server, "listening");
const url = `http://127.0.0.1:${server.address().port}/`;

// In TypeScript: createClient<typeof methods>(url)
const bank = createClient(url, { timeout: 5000 });
console.log(await bank.transfer(120n, { from: "checking", to: "savings" }));
console.log(await bank.balances());
await bank
  .transfer(9000n, { from: "savings", to: "checking" })
  .catch((error) => console.log(error.id, error.args));

// The same in text, as curl would send it.
const response = await fetch(url, {
  method: "POST",
  headers: { "content-type": "text/x-simple-objects" },
  body: "nil.transfer({bigint}30, from: savings, to: checking)",
});
console.log((await response.text()).trim());

server.close();
