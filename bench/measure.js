import { Bench } from "tinybench";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const ROUND_MILLISECONDS = 60;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Results are stored here, so that the engine cannot skip the work. */
export const sink = { value: undefined };

/** A task that runs `work` on each input. */
export function overEach(inputs, work) {
  return () => {
    for (let i = 0; i < inputs.length; i++) sink.value = work(inputs[i]);
  };
}

/**
 * Times the tasks in turn, round after round, so that a change in the machine's load hits all alike.
 * Gives each task's milliseconds in every round. A round's mean is used, since it includes garbage collection.
 */
export function interleave(tasks) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = -1; round < ROUNDS; round++) {
    const time = round < 0 ? 3 * ROUND_MILLISECONDS : ROUND_MILLISECONDS;
    const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
    const entries = Object.entries(tasks);
    for (const [name, task] of round % 2 ? entries.reverse() : entries)
      bench.add(name, task, { async: false });
    for (const task of bench.runSync()) if (round >= 0) times[task.name].push(task.result.latency.mean);
  }
  return times;
}

/**
 * Compares `ours` with the fastest of `peers`, and with each of `shown`. Every task does `calls` calls.
 * A ratio is the peer's time over ours, so above 1 we are faster.
 */
export function race({ ours, peers, shown = {}, calls }) {
  const times = interleave({ ours, ...peers, ...shown });
  const ratioTo = (name) => median(times[name].map((time, round) => time / times.ours[round]));
  const [peer] = Object.keys(peers).sort((a, b) => ratioTo(a) - ratioTo(b));
  const others = Object.keys(shown).map((name) => `${name} ${factor(ratioTo(name))}`);
  return { milliseconds: median(times.ours) / calls, peer, ratio: ratioTo(peer), others };
}

export function factor(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}

export function duration(milliseconds) {
  if (milliseconds >= 1) return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
  return milliseconds >= 0.001
    ? `${(milliseconds * 1e3).toFixed(milliseconds < 0.1 ? 1 : 0)} µs`
    : `${(milliseconds * 1e6).toFixed(0)} ns`;
}

function usedBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that what `build` returns keeps alive, with whatever it added to caches. */
export function retainedBytes(build) {
  sink.value = undefined;
  const before = usedBytes();
  sink.value = build();
  return usedBytes() - before;
}

/** The bytes that letting go of what `build` returns sets free. For one small result, caches would drown the above. */
export function releasedBytes(build) {
  sink.value = build();
  const before = usedBytes();
  sink.value = undefined;
  return before - usedBytes();
}
