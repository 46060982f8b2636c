import { newError } from "../model/errors/SObjectError.js";

/** A timer for longer than this would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Runs work until it settles, the time is up or a signal aborts, even if the work ignores the signal it is given. */
export async function withDeadline<Result>(
  timeout: number,
  signals: readonly (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  for (const signal of signals) signal?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const expire = () =>
    controller.abort(newError("timeout", `no reply came within ${timeout} ms`, { timeout }));
  const timer = timeout > MAX_DELAY ? undefined : setTimeout(expire, timeout);
  const releases = signals.map((source) => source && follow(source, controller));
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      work(signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    for (const release of releases) release?.();
  }
}

const followers = new WeakMap<AbortSignal, Set<AbortController>>();

/** One listener serves all calls under a signal, since Node takes more than ten for a leak and warns. */
function follow(source: AbortSignal, controller: AbortController): () => void {
  const controllers = followers.get(source) ?? new Set();
  if (!followers.has(source)) {
    followers.set(source, controllers);
    source.addEventListener("abort", () => {
      for (const each of controllers) each.abort(source.reason);
    });
  }
  controllers.add(controller);
  return () => controllers.delete(controller);
}
