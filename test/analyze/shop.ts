import { z } from "zod";
import { extras } from "../../src/extras/index.js";

const Category = z.object({
  name: z.string(),
  get parent() {
    return Category.optional();
  },
  get children() {
    return z.array(Category);
  },
});

/** A schema with one of each kind of member. */
export const schema = z.object({
  user: z.object({
    name: z.string(),
    age: z.number(),
    plan: z.enum(["free", "plus", "team"]),
    nick: z.string().optional(),
    score: z.number().nullable(),
    note: z.string().nullish(),
    vip: z.boolean(),
    joined: z.date(),
    left: z.date().optional(),
    address: z.object({ city: z.string(), zip: z.string().optional() }).optional(),
    roles: z.array(z.enum(["admin", "editor"])),
    "first name": z.string(),
  }),
  items: z.array(
    z.object({
      price: z.number(),
      qty: z.int(),
      sku: z.string(),
      tags: z.array(z.string()),
      gift: z.string().optional(),
    }),
  ),
  payment: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), last4: z.string() }),
    z.object({ kind: z.literal("bank"), iban: z.string() }),
    z.object({ kind: z.literal("cash") }),
  ]),
  outcome: z.union([
    z.object({ ok: z.literal(true), value: z.number() }),
    z.object({ ok: z.literal(false), error: z.string() }),
  ]),
  stock: z.record(z.string(), z.number()),
  limits: z.record(z.enum(["free", "plus", "team"]), z.number()),
  point: z.tuple([z.number(), z.string()]),
  some: z.array(z.number()).min(1),
  gaps: z.array(z.number().nullable()),
  id: z.union([z.string(), z.number()]),
  category: Category,
  extra: z.unknown(),
  meta: z.record(z.string(), z.unknown()),
  level: z.literal([1, 2, 3]),
  big: z.bigint(),
  key: z.string(),
  i: z.int(),
});

export const options = { schema, functions: extras };
