import { newError } from "../model/errors/SObjectError.js";

/** Also true for the signal of another realm or of a polyfill. No data has a function, so none is mistaken. */
export function isSignal(candidate: unknown): candidate is AbortSignal {
  const signal = candidate as Partial<AbortSignal> | null | undefined;
  return typeof signal?.addEventListener === "function" && typeof signal.aborted === "boolean";
}

/** The signals of React Native have no reason. */
export function reasonOf(signal: AbortSignal): unknown {
  return signal.reason === undefined ? newError("aborted", "the call was aborted") : signal.reason;
}

type Reaction = (reason: unknown) => void;

const followers = new WeakMap<AbortSignal, { reactions: Set<Reaction>; listener: () => void }>();

/**
 * Reacts to an abort until the returned function is called. One listener serves all calls under a signal, since Node
 * takes more than ten for a leak and warns, and it goes with the last of them.
 */
export function onAbort(signal: AbortSignal, reaction: Reaction): () => void {
  const { reactions, listener } = followers.get(signal) ?? follow(signal);
  reactions.add(reaction);
  return () => {
    if (!reactions.delete(reaction) || reactions.size > 0) return;
    followers.delete(signal);
    signal.removeEventListener("abort", listener);
  };
}

function follow(signal: AbortSignal): { reactions: Set<Reaction>; listener: () => void } {
  const reactions = new Set<Reaction>();
  const listener = (): void => {
    for (const react of reactions) react(reasonOf(signal));
  };
  followers.set(signal, { reactions, listener });
  signal.addEventListener("abort", listener);
  return { reactions, listener };
}
