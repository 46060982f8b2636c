// Seeded data of the kinds that RPC carries, beyond what JSON can hold.
import { randomSource } from "./workloads.js";

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
/** Flat, as a string from a database or a socket is. */
const flat = (text) => Buffer.from(text).toString();
const hex = ({ pick }, length) => list(length, () => pick("0123456789abcdef")).join("");
const uuid = (random) => flat([8, 4, 4, 4, 12].map((length) => hex(random, length)).join("-"));
const sentence = ({ word }, length) => flat(list(length, () => word()).join(" "));
const NAMES = ["Zoë Müller", "José Álvarez", "Иван Петров", "山田 太郎", "Nguyễn Văn An", "Ann Lee"];

const DOCUMENTS = {
  rows: (random, scale) =>
    list(1000 * scale, () => ({
      id: uuid(random),
      accountId: 2n ** 60n + BigInt(random.below(1e9)),
      createdAt: new Date(1.7e12 + random.below(1e10)),
      invoice: BigInt(random.below(1e7)),
      deletedAt: null,
      customerName: flat(`${random.pick(NAMES)} ${random.below(1000)}`),
      status: random.pick(["open", "paid", "shipped"]),
      total_amount_in_cents: random.below(1e6),
    })),
  posts: (random, scale) =>
    list(300 * scale, (id) => ({
      id,
      title: sentence(random, 3 + random.below(8)),
      html_url: flat(`https://example.com/${random.word()}/${random.word()}/issues/${id}`),
      author: { login: random.word(), avatar_url: flat(`https://example.com/u/${hex(random, 20)}`) },
      updated_at: new Date(1.7e12 + random.below(1e10)).toISOString(),
      body: flat(`${sentence(random, 10 + random.below(60))}\n\n${sentence(random, 10)}`),
      reactions: { total_count: random.below(9), thumbs_up: random.below(9) },
    })),
  collections: (random, scale) =>
    list(500 * scale, () => ({
      tags: new Set(list(random.below(5), () => random.word())),
      stock: new Map(list(random.below(5), () => [random.below(1000), random.below(50)])),
      digest: Uint8Array.from(list(32, () => random.below(256))),
      options: {},
    })),
  points: ({ next }, scale) => list(5000 * scale, () => [next() * 360 - 180, next() * 180 - 90]),
  index: (random, scale) => Object.fromEntries(list(3000 * scale, (i) => [uuid(random), i])),
  tiny: (random, scale) => ({ id: random.below(1e6), ok: true, names: list(scale, () => random.word()) }),
};

export const PAYLOADS = Object.keys(DOCUMENTS);

export function payloadsOf(kind, scale = 1) {
  const random = randomSource(2005);
  return list(kind === "tiny" ? 500 : 3, () => DOCUMENTS[kind](random, scale));
}
