import fc from "fast-check";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";
import { Source } from "../../src/model/errors/Source.js";
import { wrap } from "../../src/model/hooks/handle.js";
import { readDocument } from "../../src/serialize/text/readDocument.js";
import { bareEnv } from "../support/objects.js";

export const documentOf = (text) => wrap(readDocument(new Source(text), hooksOf(bareEnv)));

/** The generated comments, and nothing else, hold a '¶'. */
export const commentsOf = (text) => text.match(/#¶[^\r\n]*|\/\*¶.*?\*\//gs) ?? [];

const piece = fc.constantFrom(
  ...[" ", " ", "\t", ",", ", ", "\n", "\n", "\n  ", "\n\n"],
  ...["#¶ a: [1,\n", " #¶\n", '/*¶ " */', "/*¶ #\n * b */"],
);
const gap = (minLength) => fc.array(piece, { minLength, maxLength: 4 }).map((pieces) => pieces.join(""));
const key = fc.constantFrom("a", "b", "c", '"a"', "'b'", "true", "7", '"x y"');
const sign = fc.constantFrom(":", ": ", "=", " = ", ":   ", " :\n ");
const scalar = fc.constantFrom(
  ...["1", "0x1F", "-2.50", "NIL", "True", "word", "'it'", '"a, # b"', '"\\u00e9 $v"', "$v", "${a.b}"],
  ...["($a+1)", "([1, 2] ~ [a: 3])", "%png:AQID%", "%%sh: ls [ # %%", "{c} 5", '"two\nlines"'],
);

const { content } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc
      .tuple(fc.constantFrom("", "", "", "{c}", "{dict} "), tie("content"))
      .map(([name, inner]) => `${name}[${inner}]`),
  ),
  element: fc.oneof(tie("value"), {
    weight: 2,
    arbitrary: fc.tuple(key, sign, tie("value")).map((parts) => parts.join("")),
  }),
  content: fc
    .tuple(gap(0), fc.array(fc.tuple(gap(1), tie("element")), { maxLength: 4 }), gap(0))
    .map(([start, elements, end]) => start + elements.flat().slice(1).join("") + end),
}));

/** Valid text in any layout that a person might type, and many that nobody would. */
export const anyText = fc
  .tuple(content, fc.constantFrom("", "", "#¶ last"), fc.constantFrom("\n", "\n", "\r\n", "\r"))
  .map(([text, end, lineEnd]) => (text + end).replaceAll("\n", lineEnd));
