import fc from "fast-check";
import { int64, text } from "../../support/arbitraries.js";

// Preserves values as [kind, content], with an encoder and an order that share no code with the product.

const KINDS =
  "boolean float double integer string bytes symbol record sequence set dictionary embedded".split(" ");
const NAMES = [
  ..."a b null mime rfc3339 set dict map time decimal bigint symbol text interpreter 1 -1 1.0f".split(" "),
  ..."float nan record embedded annotated".split(" ").map((name) => `preserves:${name}`),
  ..."class array binary string ref expr".split(" ").map((name) => `sobj.${name}`),
  "",
  "a\0",
  "|'\\\"",
];
const STRINGS = [
  ..."+ () ? 1.5 1.50 007 7fc00001 7fc00000 18446744073709551616 $a".split(" "),
  ..."00Z 00+01:00 00.000Z 00.5Z 00.250Z 60Z 00z".split(" ").map((end) => `2020-02-29T12:00:${end}`),
  "2021-02-29T12:00:00Z",
];
const name = fc.oneof({ arbitrary: fc.constantFrom(...NAMES), weight: 3 }, { arbitrary: text, weight: 1 });
const tagged = (kind, content) => content.map((data) => [kind, data]);
const string = tagged("string", fc.oneof(name, fc.constantFrom(...STRINGS)));
const symbol = tagged("symbol", name);
const bytes = tagged("bytes", fc.oneof(fc.uint8Array({ maxLength: 20 }), name).map(Buffer.from));
const ieee = (kind, size, ...special) =>
  tagged(
    kind,
    fc.oneof(
      fc.uint8Array({ minLength: size, maxLength: size }).map(Buffer.from),
      fc.constantFrom("00", "80", ...special).map((start) => Buffer.from(start.padEnd(2 * size, "0"), "hex")),
    ),
  );
const labelled = (label, ...fields) =>
  fc.tuple(...fields).map((items) => ["record", [["symbol", label], ...items]]);

/** Any value of a syntax, rich in records that are, or nearly are, the form of some object. */
export function foreignValue(syntax, { annotations = false } = {}) {
  return fc.letrec((tie) => {
    const value = tie("value");
    const few = fc.array(value, { maxLength: 3 });
    const distinct = { maxLength: 3, comparator: (a, b) => compare(a, b) === 0 };
    const reference = labelled("sobj.ref", string);
    const atom = fc.oneof(
      tagged("boolean", fc.boolean()),
      ieee("double", 8, "3ff", "7ff", "fff", "7ff8", "fff8", "7ff0000000000001"),
      ...(syntax === "2018" ? [ieee("float", 4, "3f8", "7f8", "7fc", "ffc", "7f800001")] : []),
      tagged("integer", fc.oneof(int64, fc.bigInt({ min: -(2n ** 130n), max: 2n ** 130n }))),
      string,
      symbol,
      bytes,
      labelled("null"),
    );
    const plain = fc.oneof(
      { depthSize: "small", maxDepth: 3 },
      atom,
      tagged(
        "record",
        fc.tuple(fc.oneof(symbol, symbol, value), few).map(([label, fields]) => [label, ...fields]),
      ),
      fc.oneof(
        labelled("rfc3339", string),
        labelled("mime", symbol, bytes),
        labelled("sobj.class", string, value),
        labelled("sobj.class", tagged("string", fc.constantFrom("time", "decimal", "bigint")), atom),
        labelled("sobj.array", atom, value, atom, value),
        labelled("sobj.binary", value, bytes),
        labelled("sobj.string", fc.oneof(string, reference), fc.oneof(string, reference)),
        labelled("sobj.expr", tagged("string", fc.constantFrom("+", "()", "?")), value, value),
      ),
      tagged("sequence", few),
      tagged("set", fc.uniqueArray(value, distinct)),
      tagged(
        "dictionary",
        fc
          .uniqueArray(fc.tuple(value, value), { ...distinct, selector: ([key]) => key })
          .map((pairs) => pairs.flat()),
      ),
      ...(syntax === "2024" ? [tagged("embedded", fc.tuple(value))] : []),
    );
    const notes = fc.array(atom, { maxLength: 2 });
    return { value: annotations ? fc.tuple(plain, notes).map(([some, its]) => [...some, its]) : plain };
  }).value;
}

const isCompound = (kind) => KINDS.indexOf(kind) >= KINDS.indexOf("record");
const sign = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function sortedItems([kind, items], order) {
  if (kind === "set") return items.toSorted(order);
  if (kind !== "dictionary") return items;
  const pairs = items.flatMap((key, i) => (i % 2 === 0 ? [[key, items[i + 1]]] : []));
  return pairs.sort(([a], [b]) => order(a, b)).flat();
}

export function compare(left, right) {
  const [[kind, a], [otherKind, b]] = [left, right];
  if (kind !== otherKind) return sign(KINDS.indexOf(kind), KINDS.indexOf(otherKind));
  if (kind === "boolean" || kind === "integer") return sign(a, b);
  if (kind === "float" || kind === "double") {
    const rank = (bits) => (bits[0] < 0x80 ? 1n : -1n) * BigInt(`0x${bits.toString("hex")}`);
    return sign(rank(a), rank(b));
  }
  if (!isCompound(kind)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  const [first, second] = [sortedItems(left, compare), sortedItems(right, compare)];
  const orders = first.slice(0, second.length).map((item, i) => compare(item, second[i]));
  return orders.find((order) => order !== 0) ?? sign(first.length, second.length);
}

const varint = (number) => (number < 128 ? [number] : [128 + (number % 128), ...varint(number >> 7)]);

function payload(kind, content) {
  if (kind !== "integer") return [...Buffer.from(content)];
  let size = content === 0n ? 0 : 1;
  while (BigInt.asIntN(8 * size, content) !== content) size++;
  return Array.from({ length: size }, (_, i) => Number((content >> BigInt(8 * (size - 1 - i))) & 255n));
}

function encode2018(value, canonical) {
  const [kind, content] = value;
  if (kind === "boolean") return [Number(content)];
  if (kind === "float" || kind === "double") return [kind === "float" ? 2 : 3, ...content];
  if (kind === "integer" && content >= -3n && content <= 12n) return [0x10 + Number(content & 15n)];
  const header = (length) => {
    const type = 16 * (KINDS.indexOf(kind) + (isCompound(kind) ? 4 : 1));
    return length < 15 ? [type + length] : [type + 15, ...varint(length)];
  };
  if (!isCompound(kind)) return [...header(payload(kind, content).length), ...payload(kind, content)];
  const items = canonical ? sortedItems(value, compare) : content;
  return [...header(items.length), ...items.flatMap((item) => encode2018(item, canonical))];
}

function encode2024(value, canonical, annotated = true) {
  const [kind, content, notes = []] = value;
  const inner = (item) => encode2024(item, canonical, annotated);
  const prefix = annotated ? notes.flatMap((note) => [0x85, ...inner(note)]) : [];
  const tag = 0xb0 + KINDS.indexOf(kind) - KINDS.indexOf("integer");
  if (kind === "boolean") return [...prefix, 0x80 + Number(content)];
  if (kind === "double") return [...prefix, 0x87, 8, ...content];
  if (kind === "embedded") return [...prefix, 0x86, ...inner(content[0])];
  if (!isCompound(kind))
    return [...prefix, tag, ...varint(payload(kind, content).length), ...payload(kind, content)];
  const stripped = (item) => Buffer.from(encode2024(item, true, false));
  const items = canonical ? sortedItems(value, (a, b) => Buffer.compare(stripped(a), stripped(b))) : content;
  return [...prefix, tag, ...items.flatMap(inner), 0x84];
}

/** The binary form, in hex. */
export const encode = (value, syntax, canonical = false) =>
  Buffer.from((syntax === "2018" ? encode2018 : encode2024)(value, canonical)).toString("hex");
