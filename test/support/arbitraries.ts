import fc from "fast-check";
import { SObject } from "../../src/index.js";

const AWKWARD = [
  ..."$\\\"'{}[]()<>%#:=,.-+/* \n\r\t\x1b\x02\x03a1_é😀\u2028\ufeff",
  "nil",
  "TRUE",
  "-inf",
  ">>",
  "%%",
  "\\x",
];

/** Text that a string can hold, rich in characters that mean something to a reader. */
export const text = fc.oneof(
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((pieces) => pieces.join("")),
  fc.stringMatching(/^[a-z-]{1,4}$/),
  fc.string({ unit: "binary", maxLength: 6 }).map((any) => any.replaceAll("\0", "")),
);

export const int64 = fc.oneof(
  fc.bigInt({ min: -3n, max: 3n }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc
    .tuple(
      fc.constantFrom(7n, 15n, 26n, 31n, 32n, 53n, 62n),
      fc.bigInt({ min: -2n, max: 2n }),
      fc.constantFrom(1n, -1n),
    )
    .map(([bits, nearby, sign]) => sign * (2n ** bits + nearby)),
);

export const double = fc.oneof(
  fc.double(),
  fc.float(),
  fc.integer({ min: -33000, max: 33000 }).map((hundredths) => hundredths / 100),
  fc.constantFrom(0, -0, 1, -1, 2 ** 53, 1e21),
);

const { extended } = fc.letrec((tie) => ({
  extended: fc
    .array(
      fc.oneof(
        { maxDepth: 2 },
        text.map((literal) => literal.replaceAll("\x1b", "\x1b\x1b")),
        tie("extended").map((name) => `\x1b\x02${name}\x1b\x03`),
      ),
      { maxLength: 3 },
    )
    .map((pieces) => pieces.join("")),
}));

const UNARY = [SObject.EXPR_POS, SObject.EXPR_NEG, SObject.EXPR_NOT];
const TERNARY = [11, 13, 15, 17, 19, 21, SObject.EXPR_COND];
const WITH_ARGUMENTS = [SObject.EXPR_INDEX, SObject.EXPR_CALL];

/** Classes without hooks in a StdEnv. Some have a meaning to formats, which must cope with any data under them. */
const className = fc.oneof(fc.constantFrom("c", "dict", "set", "map", "symbol", "text", "ref"), text);

/** Any object at all. */
export const anyObject = fc.letrec((tie) => ({
  object: fc
    .tuple(
      fc.oneof(
        { depthSize: "small", maxDepth: 4 },
        tie("scalar"),
        tie("array"),
        tie("expression"),
        tie("binary"),
      ),
      fc.oneof({ arbitrary: fc.constant(null), weight: 4 }, { arbitrary: className, weight: 1 }),
    )
    .map(([object, name]) => object.set_classname(name)),
  scalar: fc.oneof(
    fc.constant(SObject.NIL()),
    fc.boolean().map((value) => SObject.BOOL(value)),
    int64.map((value) => SObject.INT(value)),
    double.map((value) => SObject.FLOAT(value)),
    text.map((value) => SObject.STRING_raw(value)),
    extended.map((value) => SObject.STRING_ucx(value)),
    extended.map((value) => SObject.VREF_ucx(value)),
  ),
  binary: fc
    .tuple(
      tie("object"),
      fc.oneof(
        fc.uint8Array({ maxLength: 8 }),
        text.map((value) => Buffer.from(value)),
      ),
    )
    .map(([id, body]) => SObject.BINARY(id, body)),
  array: fc
    .array(
      fc.tuple(
        fc.oneof(
          fc.constant(null),
          text.map((key) => SObject.STRING_raw(key)),
          tie("object"),
        ),
        tie("object"),
      ),
      { maxLength: 4 },
    )
    .map((pairs) =>
      SObject.ARRAY(
        pairs.map(([key]) => key),
        pairs.map(([, value]) => value),
      ),
    ),
  expression: fc
    .tuple(
      fc.integer({ min: 1, max: 28 }),
      tie("object"),
      tie("object"),
      tie("object"),
      fc.uint8Array({ minLength: 1, maxLength: 1 }),
    )
    .map(([type, first, second, third, [shape]]) => {
      if (UNARY.includes(type)) return SObject.EXPR(type, first);
      if (TERNARY.includes(type)) return SObject.EXPR(type, first, second, third);
      if (!WITH_ARGUMENTS.includes(type)) return SObject.EXPR(type, first, second);
      return SObject.EXPR(
        type,
        first,
        SObject.ARRAY(shape & 4 ? [third] : null, [second, third].slice(0, shape % 3)),
      );
    }),
})).object;
