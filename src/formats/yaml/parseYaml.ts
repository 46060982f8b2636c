import { Composer, CST, type Document, Lexer, Parser, type YAMLError } from "yaml";
import { describeCharacter } from "../../model/errors/printable.js";
import { locate, newError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, type Limits, limitExceeded } from "../../model/limits/limits.js";
import type { MemoryBudget } from "../MemoryBudget.js";
import { FALSE_SPACE } from "./traps.js";

// Every scalar stays a string, for scalars.ts to resolve within the limits. The library's own search for
// repeated keys is quadratic.
const OPTIONS = {
  schema: "failsafe",
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  keepSourceTokens: true,
} as const;

/** The bytes that a token adds to the parser's trees and ours, as measured on Node 20. A mark pays for its item. */
const TOKEN_BYTES: Readonly<Record<string, number>> = {
  alias: 700,
  anchor: 200,
  comma: 800,
  "doc-end": 1200,
  "doc-start": 1200,
  "explicit-key-ind": 1500,
  "flow-map-start": 1400,
  "flow-seq-start": 1400,
  "map-value-ind": 800,
  "seq-item-ind": 1200,
  scalar: 320,
  "single-quoted-scalar": 400,
  "double-quoted-scalar": 400,
};
const OTHER_TOKEN_BYTES = 80;
/** The parser joins a scalar from its lines, and one in double quotes from its characters. */
const LINE_BYTES = 200;
const CHARACTER_BYTES = 32;

const HINTS: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: "check the indentation, and put a value that holds ': ' in quotes",
  MULTILINE_IMPLICIT_KEY: "a colon, or the space after it, may be missing on this line",
  BAD_DQ_ESCAPE: "write \\\\ for a backslash, or use single quotes",
  BAD_SCALAR_START: "put it in quotes",
};

/** The documents of a text, each without an error. */
export function parseYaml(source: Source, limits: Limits, memory: MemoryBudget): Document.Parsed[] {
  const control = source.text.search(/[\0-\x08\x0b\x0c\x0e-\x1f]/);
  if (control !== -1) {
    const found = describeCharacter(source.text, control);
    const hint = source.text[control] === "\0" ? "; this may be UTF-16 without a byte-order mark" : "";
    const reason = `YAML allows the control character ${found} only as an escape in double quotes${hint}`;
    throw newError("syntax", reason, { found }, source.place(control));
  }
  const composer = newComposer();
  const documents = [...composer.compose(tokensOf(source, limits, memory))];
  const [error] = [...documents.flatMap(({ errors }) => errors), ...composer.streamInfo().errors];
  if (error !== undefined)
    throw locate(explained(error, source.text), source.place(Math.max(0, error.pos[0])));
  return documents;
}

/** One that keeps no warning and only its first error, since each holds a stack trace. */
function newComposer(): Composer {
  const composer = new Composer(OPTIONS);
  const report = Reflect.get(composer, "onError");
  let hasFailed = false;
  Reflect.set(composer, "onError", (place: unknown, code: string, message: string, isWarning?: boolean) => {
    if (isWarning || hasFailed) return;
    report(place, code, message);
    hasFailed = true;
  });
  return composer;
}

function* tokensOf(source: Source, limits: Limits, memory: MemoryBudget): Generator<CST.Token> {
  const parser = new Parser();
  // The library does not take a lone carriage return for the line break that it is.
  for (const lexeme of new Lexer().lex(source.text.replace(/\r(?!\n)/g, "\n"))) {
    const { offset } = parser;
    try {
      memory.charge(bytesFor(lexeme));
      for (const token of parser.next(lexeme)) {
        yield token;
        // Only the first error is reported, and each costs memory.
        if (token.type === "error") return;
      }
    } catch (error) {
      throw locate(asLimitError(error), source.place(offset));
    }
    // The stack also holds the document and a scalar.
    if (parser.stack.length > limits.depth + 2) throw limitExceeded("depth", limits, source.place(offset));
  }
  yield* parser.end();
}

function bytesFor(lexeme: string): number {
  let bytes = TOKEN_BYTES[CST.tokenType(lexeme) ?? ""] ?? OTHER_TOKEN_BYTES;
  if (lexeme[0] === '"') return bytes + lexeme.length * CHARACTER_BYTES;
  for (let at = lexeme.indexOf("\n", 2); at !== -1; at = lexeme.indexOf("\n", at + 1)) bytes += LINE_BYTES;
  return bytes;
}

function explained({ code, message, pos }: YAMLError, text: string): unknown {
  if (code === "RESOURCE_EXHAUSTION") return asLimitError(new RangeError("call stack"));
  const reason = message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
  const hint = FALSE_SPACE.test(text.slice(...pos))
    ? "there is a no-break space here; use an ordinary one"
    : HINTS[code];
  return newError("syntax", hint ? `${reason}; ${hint}` : reason);
}
