import fc from "fast-check";
import { SObject } from "../../../src/index.js";
import { int64, text } from "../../support/arbitraries.js";

// CommuniGate values, each as a `text` in one of its many spellings and as the `object` that it means.

const LOOK_ALIKES = [
  "#1",
  "#NULL#",
  "#TPAST",
  "#T22-10-2007",
  "#I[1.2.3.4]",
  "[AA==]",
  "()",
  "{}",
  "<a/>",
  "3600",
  "YES",
];
const INJECTIONS = [
  '";b="',
  '","',
  '" "',
  "\\",
  "\\e",
  "\\065",
  "//",
  "/*",
  "*/",
  ";",
  "]]>",
  "<!--",
  "&amp;",
  '"/><b c="',
  "</a>",
];

export const awkwardText = fc.oneof(
  text,
  fc.constantFrom(...LOOK_ALIKES, "$a", "${a}", "\x1b\x02a\x1b\x03", "__proto__"),
  fc.array(fc.oneof(text, fc.constantFrom(...INJECTIONS)), { maxLength: 4 }).map((pieces) => pieces.join("")),
);
export const xmlText = awkwardText.map((any) => any.replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, ""));

const space = fc.constantFrom("", "", " ", "\t", "\r\n", "\n", '/* ";) */', "// }\n");
const pad = (number, width) => String(number).padStart(width, "0");
const raw = (string) => SObject.STRING_raw(string);
const dictionaryOf = (pairs) =>
  pairs.length === 0
    ? SObject.ARRAY(null, [], "dict")
    : SObject.ARRAY(
        pairs.map(([key]) => raw(key)),
        pairs.map(([, value]) => value),
      );

const SPELLINGS = [
  (character) => ({ '"': '\\"', "\\": "\\\\", "\n": "\\e", "\r": "\\r", "\t": "\\t" })[character],
  (character) => [...Buffer.from(character)].map((byte) => `\\${pad(byte, 3)}`).join(""),
  (character) => `\\u'${character.codePointAt(0).toString(16)}'`,
];

const quoted = fc.tuple(awkwardText, fc.nat(2), fc.nat(8), space).map(([string, style, cut, gap]) => {
  const spelled = [...string].map((c) => SPELLINGS[style](c) ?? (c < " " ? SPELLINGS[1](c) : c));
  if (cut < spelled.length) spelled.splice(cut, 0, `"${gap}"`);
  return { string, text: `"${spelled.join("")}"` };
});
const atom = fc.stringMatching(/^[a-zA-Z0-9._@éЖ-]{1,6}$/).map((string) => ({ string, text: string }));
const string = fc.oneof(quoted, atom);

const number = fc
  .tuple(int64, fc.constantFrom(["", 10], ["0x", 16], ["0o", 8], ["0b", 2]))
  .map(([n, [prefix, base]]) => ({
    text: `#${n < 0n ? "-" : ""}${prefix}${(n < 0n ? -n : n).toString(base)}`,
    object: SObject.INT(n),
  }));

const dataBlock = fc
  .tuple(fc.array(fc.uint8Array({ maxLength: 5 }), { minLength: 1, maxLength: 3 }), space)
  .map(([parts, gap]) => ({
    text: parts.map((part) => `[${Buffer.from(part).toString("base64")}]`).join(gap),
    object: SObject.BINARY(null, Buffer.concat(parts)),
  }));

const time = fc.integer({ min: 0, max: 253402300799 }).map((seconds) => {
  const [, year, month, day, clock] = /(\d+)-(\d+)-(\d+)T([\d:]+)/.exec(
    new Date(seconds * 1000).toISOString(),
  );
  return { text: `#T${day}-${month}-${year}_${clock}`, object: SObject.INT(seconds * 1000, "time") };
});

const ipv6 = fc
  .array(fc.oneof(fc.constant(0), fc.nat(0xffff)), { minLength: 8, maxLength: 8 })
  .map((groups) => {
    const written = `[${groups.map((group) => group.toString(16).toUpperCase()).join(":")}]`;
    return [written, new URL(`http://${written}`).hostname];
  });
const ipv4 = fc.ipV4().map((address) => [`[${address}]`, `[${address}]`]);
const ip = fc.tuple(fc.oneof(ipv4, ipv6), fc.option(fc.nat(65535))).map(([[written, canonical], port]) => {
  const suffix = port === null ? "" : `:${port}`;
  return { text: `#I${written}${suffix}`, object: SObject.STRING_raw(canonical + suffix, "ip") };
});

const constant = fc.constantFrom(
  { text: "#NULL#", object: SObject.NIL() },
  { text: "#TPAST", object: SObject.STRING_raw("past", "timebound") },
  { text: "#TFUTURE", object: SObject.STRING_raw("future", "timebound") },
);

const references = (string) =>
  string.replace(/[^\w ]/gu, (character) => `&#x${character.codePointAt(0).toString(16)};`);
const localName = fc.constantFrom("a", "b-1", "é.x", "name", "__proto__", "𐀀");

export const { value: document, dictionary } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small", maxDepth: 4 },
    string.map(({ string, text }) => ({ text, object: raw(string) })),
    fc.oneof(number, dataBlock, time, ip, constant),
    tie("array"),
    tie("dictionary"),
    tie("element"),
  ),
  array: fc.tuple(fc.array(tie("value"), { maxLength: 4 }), space).map(([items, gap]) => ({
    text: `(${gap}${items.map((item) => item.text + gap).join(`,${gap}`)})`,
    object: SObject.ARRAY(
      null,
      items.map((item) => item.object),
    ),
  })),
  dictionary: fc
    .tuple(
      fc.uniqueArray(fc.tuple(string, tie("value")), { maxLength: 4, selector: ([key]) => key.string }),
      space,
    )
    .map(([entries, gap]) => ({
      text: `{${gap}${entries.map(([key, value]) => [key.text, "=", value.text, ";", ""].join(gap)).join("")}}`,
      object: dictionaryOf(entries.map(([key, value]) => [key.string, value.object])),
      entries: entries.map(([key, value]) => [key.string, value.object]),
    })),
  element: fc
    .record({
      local: localName,
      prefix: fc.constantFrom(null, "", "p"),
      uri: xmlText.map((uri) => `urn:${uri}`),
      attributes: fc.uniqueArray(fc.tuple(localName, xmlText), { maxLength: 2, selector: ([name]) => name }),
      children: fc.oneof(
        { maxDepth: 2 },
        fc.constant([]),
        fc.array(fc.tuple(tie("element"), xmlText), { maxLength: 2 }),
      ),
      lead: xmlText,
    })
    .map(({ local, prefix, uri, attributes, children, lead }) => {
      const name = prefix ? `${prefix}:${local}` : local;
      const declared = prefix === null ? [] : [[prefix ? `xmlns:${prefix}` : "xmlns", uri]];
      const tag = [...attributes, ...declared]
        .map(([key, value]) => `\n${key} = '${references(value)}'`)
        .join("");
      const parts = [lead, ...children.flat()].filter((part) => part !== "");
      const strings = (pairs) => dictionaryOf(pairs.map(([key, value]) => [key, raw(value)]));
      return {
        text: `<${name}${tag}>${parts.map((part) => part.text ?? references(part)).join("")}</${name}>`,
        object: dictionaryOf([
          ["name", raw(name)],
          ["attributes", strings(attributes)],
          ["namespaces", strings(prefix === null ? [] : [[prefix, uri]])],
          [
            "body",
            SObject.ARRAY(
              null,
              parts.map((part) => part.object ?? raw(part)),
            ),
          ],
        ]).set_classname("xml"),
      };
    }),
}));
