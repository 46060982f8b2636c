// Seeded data. Each workload has several documents, so that no call sees the input of the one before.

export function randomSource(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (bound) => Math.floor(next() * bound);
  const pick = (choices) => choices[below(choices.length)];
  const word = (least = 3, most = 10) =>
    Array.from({ length: least + below(most - least + 1) }, () => pick("etaoinshrdlucmfwypvbgk")).join("");
  return { next, below, pick, word };
}

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

function record({ next, below, pick, word }, id) {
  return {
    id,
    name: `${word()} ${word()}`,
    email: `${word()}@${word()}.example`,
    age: 18 + below(60),
    score: below(100_000) / 100,
    active: next() < 0.7,
    tags: list(below(4), () => pick(["admin", "staff", "trial", "billing", "beta"])),
    address: { city: pick(["Berlin", "Lagos", "Osaka", "Lima"]), zip: String(10_000 + below(89_999)) },
  };
}

function nested(random, keys, depth) {
  const { next, below, pick, word } = random;
  const kind = next() * (depth === 0 ? 0.7 : 1);
  if (kind < 0.25) return word(2, 24);
  if (kind < 0.45) return below(100_000);
  if (kind < 0.55) return next() * 1000;
  if (kind < 0.7) return pick([true, false, null]);
  if (kind < 0.8) return list(below(6), () => nested(random, keys, depth - 1));
  return Object.fromEntries(list(1 + below(7), () => [pick(keys), nested(random, keys, depth - 1)]));
}

const PHRASES = [
  "the quick brown fox ",
  "Grüße aus Köln, ",
  "съешь ещё этих булок ",
  "東京の天気は晴れです。",
  "🎉 ok ",
];

const DOCUMENTS = {
  records: (random, scale) => ({ users: list(2000 * scale, (id) => record(random, id)) }),
  mixed(random, scale) {
    const keys = list(3000 * scale, () => random.word(3, 14));
    return list(1500 * scale, () =>
      Object.fromEntries(list(1 + random.below(7), () => [random.pick(keys), nested(random, keys, 3)])),
    );
  },
  numbers: ({ next, below }, scale) => ({
    counts: list(8000 * scale, () => below(2 ** (1 + below(30)))),
    prices: list(6000 * scale, () => below(100_000) / 100),
    readings: list(6000 * scale, () => next() * 2000 - 1000),
  }),
  strings: ({ below, pick, word }, scale) =>
    list(600 * scale, (i) => list(5 + below(60), () => (i % 2 ? pick(PHRASES) : `${word()} `)).join("")),
  message: (random, scale) => ({
    method: random.pick(["user.update", "user.create"]),
    request: random.below(1e9),
    params: list(scale, () => record(random, random.below(1e6))),
  }),
};

export const WORKLOADS = Object.keys(DOCUMENTS);

/** Passed through JSON, so that strings are flat and objects are shaped as in data from the wire. */
export function documentsOf(workload, scale = 1, count = workload === "message" ? 500 : 3) {
  const random = randomSource(2005);
  return list(count, () => JSON.parse(JSON.stringify(DOCUMENTS[workload](random, scale))));
}
