import { badArgument } from "../../model/errors/SObjectError.js";
import { FUNCTION_NAMES } from "../server/methods.js";
import { isSignal, reasonOf } from "../signals.js";
import { encodeCall } from "../wire/binaryMessages.js";
import type { Client, Conversion } from "./Client.js";
import { type ClientOptions, Endpoint } from "./Endpoint.js";
import { PendingCall } from "./PendingCall.js";
import { transmit } from "./Transmission.js";

type Invoke = (method: string, args: unknown[]) => Promise<unknown>;

/**
 * Calls the methods that a handler serves at `url`. A call that may have run is never sent again.
 * It rejects with an `RpcError` if the server replied with one, with the signal's reason if it was aborted,
 * and otherwise with an `SObjectError`.
 *
 * @example
 * const api = createClient<typeof methods>("https://example.com/rpc");
 * await api.add(1, 2); // 3
 */
export function createClient<
  Methods = Record<string, (...args: unknown[]) => unknown>,
  Converted extends Conversion = never,
>(url: string | URL, options: ClientOptions = {}): Client<Methods, Converted> {
  const { timeout = 30_000, batch = false } = options;
  const endpoint = new Endpoint(url, options);
  if (typeof timeout !== "number" || !(timeout > 0)) throw badArgument("timeout", "a number above 0");
  if (typeof batch !== "boolean") throw badArgument("batch", "true or false");
  if (options.signal && !isSignal(options.signal)) throw badArgument("signal", "an AbortSignal");
  const gathered: PendingCall[] = [];
  const invoke: Invoke = async (method, args) => {
    const signals = [options.signal, isSignal(args.at(-1)) ? args.pop() : undefined].filter(isSignal);
    const bytes = encodeCall({ method, args }, endpoint.wire);
    for (const signal of signals) if (signal.aborted) throw reasonOf(signal);
    const call = new PendingCall(method, bytes, timeout, signals);
    if (!batch || endpoint.streaming.has(method)) transmit([call], endpoint);
    else if (gathered.push(call) === 1) afterThisTick(() => transmit(gathered.splice(0), endpoint));
    return call.outcome;
  };
  return withMethods({}, "", invoke) as Client<Methods, Converted>;
}

/** A name may stand for a method or for a namespace, so each is a function with further names under it. */
function withMethods(target: object, prefix: string, invoke: Invoke): object {
  return new Proxy(target, {
    get(_, name) {
      const isOwn =
        typeof name === "symbol" ||
        name === "then" ||
        name === "toJSON" ||
        name in Object.prototype ||
        (prefix !== "" && FUNCTION_NAMES.includes(name));
      if (isOwn) return Reflect.get(target, name);
      return withMethods((...args: unknown[]) => invoke(prefix + name, args), `${prefix}${name}.`, invoke);
    },
  });
}

/** Later than a microtask, so that calls which follow an `await` of something ready still join in. */
function afterThisTick(task: () => void): void {
  if (typeof setImmediate === "function") setImmediate(task);
  else setTimeout(task);
}
