import { findByKey, positionOfKey, select, subscript } from "./address/operations.js";
import { type Address, getAt, needAt, setAt } from "./api/addresses.js";
import { contentViews, ownerOfView } from "./api/contentView.js";
import {
  type ErrorFlag,
  errorFlag,
  substringOf,
  toBigint,
  toBool,
  toFloat,
  toInt,
} from "./api/conversions.js";
import { abridgedText, canonicalText, toJsonData } from "./api/display.js";
import {
  booleanArgument,
  bytesArgument,
  expectArray,
  expectBinary,
  expectExpr,
  expectReference,
  expectText,
  integerArgument,
  stringArgument,
  valueOrNil,
} from "./api/expect.js";
import {
  arrayFrom,
  elementsFrom,
  expressionFrom,
  intFrom,
  type Objects,
  textFromExtended,
  textFromSerialization,
} from "./api/factories.js";
import {
  concatenate,
  insertElements,
  putElement,
  removeElements,
  removeKey,
  replaceCharacters,
  replaceElement,
} from "./api/modifications.js";
import { reporting } from "./api/outcomes.js";
import { Ctx, deserialize, Ser, serialize, serializeToText } from "./api/serialization.js";
import { Env } from "./Env.js";
import { type EnvHooks, hooksOf } from "./interpreter/EnvHooks.js";
import { keysOf } from "./model/arrays/arrays.js";
import { badArgument } from "./model/errors/SObjectError.js";
import { type Binding, connectHandles, tryUnwrap, unwrap } from "./model/hooks/handle.js";
import { fromJs } from "./model/js/fromJs.js";
import { toJs } from "./model/js/toJs.js";
import { Budget } from "./model/limits/Budget.js";
import { Expansion } from "./model/limits/Expansion.js";
import { guarded } from "./model/limits/limits.js";
import { float } from "./model/numbers.js";
import { Op } from "./model/operators.js";
import { stringOf } from "./model/text/stringOf.js";
import { substitute, substituteAll } from "./model/text/substitute.js";
import { toExtended } from "./model/text/text.js";
import { Type, typeOf } from "./model/types.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  bare,
  classOf,
  Expr,
  Reference,
  type Value,
  withClass,
} from "./model/values.js";
import type { Format } from "./serialize/Format.js";

/** The object whose private fields a method works on: `this`, or what `this` is a Proxy of. */
let own: (object: SObject) => SObject;
let viewOf: (object: SObject) => object;

/**
 * An immutable simple object: a type, an optional class and data (Appendix D).
 * Wherever `env` is omitted, the object's bound environment is used, else the default one.
 * A call that does not fit the object's type throws an `SObjectError`.
 *
 * @example
 * const doc = SObject.parse("prefs: [editor: vi]", SObject.CTX_ARRAY);
 * doc.get(".prefs.editor").to_string(); // "vi"
 */
export class SObject {
  /** The type of NIL. */
  static readonly TYPE_NIL: number = Type.NIL;
  /** The type of TRUE and FALSE. */
  static readonly TYPE_BOOL: number = Type.BOOL;
  /** The type of integers of 64 bits. */
  static readonly TYPE_INT: number = Type.INT;
  /** The type of floats of 64 bits. */
  static readonly TYPE_FLOAT: number = Type.FLOAT;
  /** The type of text, which may hold references. */
  static readonly TYPE_STRING: number = Type.STRING;
  /** The type of bytes with an id. */
  static readonly TYPE_BINARY: number = Type.BINARY;
  /** The type of lists and dictionaries. */
  static readonly TYPE_ARRAY: number = Type.ARRAY;
  /** The type of expressions. */
  static readonly TYPE_EXPR: number = Type.EXPR;
  /** The type of variable references. */
  static readonly TYPE_VREF: number = Type.VREF;

  /** `+a` */
  static readonly EXPR_POS: number = Op.POS;
  /** `-a` */
  static readonly EXPR_NEG: number = Op.NEG;
  /** `!a` */
  static readonly EXPR_NOT: number = Op.NOT;
  /** `a + b` */
  static readonly EXPR_PLUS: number = Op.PLUS;
  /** `a - b` */
  static readonly EXPR_MINUS: number = Op.MINUS;
  /** `a * b` */
  static readonly EXPR_MUL: number = Op.MUL;
  /** `a / b` */
  static readonly EXPR_DIV: number = Op.DIV;
  /** `a % b` */
  static readonly EXPR_MOD: number = Op.MOD;
  /** `a ~ b` */
  static readonly EXPR_CAT: number = Op.CAT;
  /** `a < b` */
  static readonly EXPR_LS: number = Op.LS;
  /** `a < b +- fuzz` */
  static readonly EXPR_LS_APPROX: number = Op.LS_APPROX;
  /** `a <= b` */
  static readonly EXPR_LE: number = Op.LE;
  /** `a <= b +- fuzz` */
  static readonly EXPR_LE_APPROX: number = Op.LE_APPROX;
  /** `a > b` */
  static readonly EXPR_GT: number = Op.GT;
  /** `a > b +- fuzz` */
  static readonly EXPR_GT_APPROX: number = Op.GT_APPROX;
  /** `a >= b` */
  static readonly EXPR_GE: number = Op.GE;
  /** `a >= b +- fuzz` */
  static readonly EXPR_GE_APPROX: number = Op.GE_APPROX;
  /** `a == b` */
  static readonly EXPR_EQ: number = Op.EQ;
  /** `a == b +- fuzz` */
  static readonly EXPR_EQ_APPROX: number = Op.EQ_APPROX;
  /** `a != b` */
  static readonly EXPR_NE: number = Op.NE;
  /** `a != b +- fuzz` */
  static readonly EXPR_NE_APPROX: number = Op.NE_APPROX;
  /** `a && b` */
  static readonly EXPR_AND: number = Op.AND;
  /** `a || b` */
  static readonly EXPR_OR: number = Op.OR;
  /** `a ? b : c` */
  static readonly EXPR_COND: number = Op.COND;
  /** `a, b` */
  static readonly EXPR_SEQ: number = Op.SEQ;
  /** `a.b` */
  static readonly EXPR_SEL: number = Op.SEL;
  /** `a[b]` */
  static readonly EXPR_INDEX: number = Op.INDEX;
  /** `a(b)` */
  static readonly EXPR_CALL: number = Op.CALL;

  /** Text is one object; an expression needs parentheses. */
  static readonly CTX_GENERAL = Ctx.GENERAL;
  /** Like the general context, but keywords are strings. */
  static readonly CTX_SELECTION = Ctx.SELECTION;
  /** Text is the elements of an array, without brackets. */
  static readonly CTX_ARRAY = Ctx.ARRAY;
  /** Text is an expression, without parentheses. */
  static readonly CTX_EXPRESSION = Ctx.EXPRESSION;
  /** Text is the content of a string, without quotes. */
  static readonly CTX_STRING = Ctx.STRING;

  /** The binary serialization. */
  static readonly SER_BINARY = Ser.BINARY;
  /** Text on one line, with spaces. */
  static readonly SER_TEXT = Ser.TEXT;
  /** Text without any optional character. */
  static readonly SER_TEXT_COMPACT = Ser.TEXT_COMPACT;
  /** Indented text, with short arrays on one line. */
  static readonly SER_TEXT_PRETTY = Ser.TEXT_PRETTY;

  readonly #value: Value;
  readonly #binding: Binding | null;

  /** For deep equality and proxies. Its key is a string, since Jest and Vitest skip the symbols of an iterable. */
  private readonly content: object;

  static {
    const behind = (candidate: object): SObject | undefined =>
      candidate instanceof SObject ? ownerOfView(candidate.content) : undefined;
    own = (object) => {
      const found = #value in object ? object : behind(object);
      if (found === undefined) throw badArgument("the object", "an SObject or a Proxy of one, not a copy");
      return found;
    };
    viewOf = contentViews((object) =>
      guarded(() => canonicalText(object.#value, object.#hooks(null).limits)),
    );
    connectHandles({
      wrap: (value, binding) => new SObject(value, binding),
      valueOf: (candidate) => {
        const found = #value in candidate ? candidate : behind(candidate);
        return found === undefined ? undefined : found.#value;
      },
    });
  }

  private constructor(value: Value, binding: Binding | null) {
    this.#value = value;
    this.#binding = binding;
    this.content = viewOf(this);
  }

  // Factories (section D.3.1). `cn` is the class name.

  /** NIL, with the class `cn` if one is given. */
  static NIL(cn: string | null = null): SObject {
    return SObject.#create(null, cn);
  }

  /** TRUE or FALSE. */
  static BOOL(value: boolean, cn: string | null = null): SObject {
    if (typeof value !== "boolean") throw badArgument("a bool", "true or false");
    return SObject.#create(value, cn);
  }

  /**
   * An int, from a safe integer or a bigint of 64 bits.
   * @example SObject.INT(2n ** 62n)
   */
  static INT(value: number | bigint, cn: string | null = null): SObject {
    return SObject.#create(intFrom(value), cn);
  }

  /**
   * A float, even if the number is whole.
   * @example SObject.FLOAT(2).to_text() // "2.0"
   */
  static FLOAT(value: number, cn: string | null = null): SObject {
    if (typeof value !== "number") throw badArgument("a float", "a number");
    return SObject.#create(float(value), cn);
  }

  /**
   * A string from text in the string context, where escapes and references count. For data, use `STRING_raw`.
   * @example SObject.STRING("Hi $user\\n")
   */
  static STRING(value: string, cn: string | null = null, env: Env | null = null): SObject {
    return SObject.#create(textFromSerialization(value, hooksOf(env ?? Env.get_default())), cn, env);
  }

  /**
   * A string of exactly these characters.
   * @example SObject.STRING_raw("costs $5")
   */
  static STRING_raw(value: string, cn: string | null = null): SObject {
    return SObject.#create(stringArgument(value, "the text"), cn);
  }

  /** A string from an extended string (section 2.3), in UTF-8 or as `vref_ref()` gives it. */
  static STRING_ucx(value: Uint8Array | string, cn: string | null = null): SObject {
    return SObject.#create(textFromExtended(value, Env.get_default().limits), cn);
  }

  /**
   * A binary object with a copy of the bytes.
   * @example SObject.BINARY(SObject.STRING_raw("png"), bytes)
   */
  static BINARY(id: SObject | null, body: Uint8Array | null, cn: string | null = null): SObject {
    const bytes =
      body === null || body === undefined
        ? new Uint8Array()
        : new Uint8Array(bytesArgument(body, "the body"));
    return SObject.#create(new Binary(valueOrNil(id, "the id"), bytes), cn);
  }

  /**
   * An array with one element for each value. Keys that are missing are NIL.
   * @example SObject.ARRAY(null, [SObject.INT(1), SObject.INT(2)]) // [1, 2]
   */
  static ARRAY(
    key: readonly (SObject | null)[] | null,
    value: readonly (SObject | null)[] | null,
    cn: string | null = null,
  ): SObject {
    return SObject.#create(arrayFrom(key, value), cn);
  }

  /**
   * A reference, whose name is text in the string context.
   * @example SObject.VREF("user_$id")
   */
  static VREF(ref: string, cn: string | null = null): SObject {
    return SObject.#create(new Reference(textFromSerialization(ref, hooksOf(Env.get_default()))), cn);
  }

  /**
   * A reference with exactly this name.
   * @example SObject.VREF_raw("user") // $user
   */
  static VREF_raw(ref: string, cn: string | null = null): SObject {
    return SObject.#create(new Reference(stringArgument(ref, "the name")), cn);
  }

  /** A reference, whose name is an extended string (section 2.3). */
  static VREF_ucx(ref: Uint8Array | string, cn: string | null = null): SObject {
    return SObject.#create(new Reference(textFromExtended(ref, Env.get_default().limits)), cn);
  }

  /**
   * An expression with as many operands as its type takes. The second of an index or a call is an array.
   * @example SObject.EXPR(SObject.EXPR_PLUS, SObject.VREF_raw("a"), SObject.INT(1)) // ($a + 1)
   */
  static EXPR(
    opType: number,
    op1: SObject,
    op2: SObject | null = null,
    op3: SObject | null = null,
    cn: string | null = null,
  ): SObject {
    return SObject.#create(expressionFrom(opType, [op1, op2, op3]), cn);
  }

  /**
   * Converts plain JS data, including Map, Set, Uint8Array, Date, bigint and Decimal. Strings stay data.
   * @example SObject.from_js({ port: 80, tags: ["a"] }) // [port: 80, tags: [a]]
   */
  static from_js(value: unknown): SObject {
    return new SObject(
      guarded(() => fromJs(value, { limits: Env.get_default().limits })),
      null,
    );
  }

  // Serialization (section D.3.5)

  /**
   * Reads text, binary data or a format, and throws an `SObjectError` for bad input.
   * @example SObject.parse("$price * 2", SObject.CTX_EXPRESSION)
   * @example SObject.parse(bytes, json())
   */
  static parse(
    input: string | Uint8Array,
    contextOrFormat: number | Format = Ctx.GENERAL,
    env: Env | null = null,
  ): SObject {
    const hooks = hooksOf(env ?? Env.get_default());
    return new SObject(
      guarded(() => deserialize(input, contextOrFormat, hooks)),
      env && { env, all: false },
    );
  }

  /**
   * Like `parse`, but it reports bad input to the environment and returns null.
   * `env` is bound to the result and its parts, but to nil, bool, int and float only with `envall`.
   */
  static unpack(
    ser: string | Uint8Array,
    context: number | Format = Ctx.GENERAL,
    env: Env | null = null,
    envall: boolean = false,
  ): SObject | null {
    const hooks = hooksOf(env ?? Env.get_default());
    const all = booleanArgument(envall, "envall");
    const value = reporting(hooks, () => deserialize(ser, context, hooks));
    return value === undefined ? null : new SObject(value, env && { env, all });
  }

  /**
   * Writes binary data, ASCII text or a format.
   * @example object.pack(SObject.SER_BINARY)
   */
  pack(mode: number | Format = Ser.TEXT, env: Env | null = null): Uint8Array {
    return guarded(() => serialize(own(this).#value, mode, own(this).#hooks(env)));
  }

  /** The text serialization as a string, with non-ASCII characters left readable. */
  to_text(mode: number = Ser.TEXT): string {
    return guarded(() => serializeToText(own(this).#value, mode, "unicode", own(this).#hooks(null)));
  }

  /** The same as `to_text()`. For the content of a string, use `to_string()`. */
  toString(): string {
    return this.to_text();
  }

  /**
   * The data for `JSON.stringify`: that of `to_js()`, with text for what JSON lacks. To read it back, use `json()`.
   * @example JSON.stringify(SObject.parse("[n: 1, sum: ($a + 1)]")) // {"n":1,"sum":"($a + 1)"}
   */
  toJSON(): unknown {
    return guarded(() => toJsonData(this.to_js(), own(this).#hooks(null).limits));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return guarded(() => abridgedText(own(this).#value, own(this).#hooks(null)));
  }

  // Modification (section D.3.2). The result keeps this object's class.

  /** This object with another class, or with null none. */
  set_classname(cn: string | null): SObject {
    return own(this).#derive(SObject.#create(bare(own(this).#value), cn).#value);
  }

  /** This array with an element inserted before `position`, which counts from the end if negative. */
  insert(position: number, key: SObject | null, value: SObject | null): SObject;
  /** This array with several elements inserted before `position`. Keys that are missing are NIL. */
  insert(
    position: number,
    key: readonly (SObject | null)[] | null,
    value: readonly (SObject | null)[] | null,
  ): SObject;
  insert(position: number, key: SObject | Objects | null, value: SObject | Objects | null): SObject {
    return own(this).#withData(
      insertElements(expectArray(own(this).#value), position, elementsFrom(key, value)),
    );
  }

  /**
   * This array with one more element.
   * @example list.append(null, SObject.INT(3))
   */
  append(key: SObject | null, value: SObject | null): SObject;
  /** This array with several more elements. Keys that are missing are NIL. */
  append(key: readonly (SObject | null)[] | null, value: readonly (SObject | null)[] | null): SObject;
  append(key: SObject | Objects | null, value: SObject | Objects | null): SObject {
    return own(this).#withData(
      insertElements(expectArray(own(this).#value), this.array_count(), elementsFrom(key, value)),
    );
  }

  /** This array without up to `count` elements from `position`, which counts from the end if negative. */
  remove(position: number, count?: number): SObject;
  /** This array without the last element that has the key, if there is one. */
  remove(key: SObject, env?: Env | null): SObject;
  remove(which: number | SObject, countOrEnv?: number | Env | null): SObject {
    const array = expectArray(own(this).#value);
    if (typeof which === "number")
      return own(this).#withData(removeElements(array, which, (countOrEnv ?? 1) as number));
    const context = own(this)
      .#hooks(countOrEnv as Env | null)
      .context();
    return own(this).#withData(guarded(() => removeKey(array, valueOrNil(which, "the key"), context)));
  }

  /** This array with the key or value at `position` replaced. Null keeps the one that is there. */
  replace(position: number, key: SObject | null, value: SObject | null): SObject {
    const [newKey, newValue] = [key, value].map((given) =>
      given === null ? undefined : unwrap(given, "a replacement"),
    );
    return own(this).#withData(replaceElement(expectArray(own(this).#value), position, newKey, newValue));
  }

  /** This array with the value under the key: in place of the last one there, or appended. */
  put(key: SObject, value: SObject | null, env: Env | null = null): SObject {
    const [array, context] = [expectArray(own(this).#value), own(this).#hooks(env).context()];
    return own(this).#withData(
      guarded(() => putElement(array, valueOrNil(key, "the key"), valueOrNil(value, "the value"), context)),
    );
  }

  /** This array followed by another, or this string followed by another. */
  concat(operand: SObject): SObject {
    return own(this).#withData(guarded(() => concatenate(own(this).#value, unwrap(operand, "the operand"))));
  }

  /**
   * This object with a value at a pure address, or null if there is no such place. Missing keys are added.
   * With `slice`, the elements of `value` replace the last index or slice, and null removes it.
   * A `value` that is no SObject is converted as by `from_js`, so its strings are data.
   * @example doc.set(".prefs.editor", "vi")
   * @example doc.set(["users", 0, "tags"], ["new"])
   * @example doc.set(".tags[]", "new") // appends
   */
  set(address: Address, value: unknown, slice: boolean = false, env: Env | null = null): SObject | null {
    const hooks = own(this).#hooks(env);
    const changed = guarded(() => {
      const stored = tryUnwrap(value) ?? fromJs(value, { limits: hooks.limits });
      return setAt(own(this).#value, address, stored, booleanArgument(slice, "the slice flag"), hooks);
    });
    return changed === undefined ? null : own(this).#derive(changed);
  }

  /** This string with text inserted at a character position. -1 is the end. */
  string_insert(position: number, str: string): SObject {
    return this.string_replace(position, 0, str);
  }

  /** This string with text appended. */
  string_append(str: string): SObject {
    return this.string_replace(-1, 0, str);
  }

  /** This string with `length` characters from `position` replaced. A length of -1 is the whole rest. */
  string_replace(position: number, length: number, str: string): SObject {
    return own(this).#withData(
      guarded(() => replaceCharacters(expectText(own(this).#value), position, length, str)),
    );
  }

  // Subobject access (section D.3.3)

  /** An element, character or operand, counted from the end if negative. NIL if out of bounds. */
  index(index: number): SObject {
    return own(this).#derive(subscript(own(this).#value, [integerArgument(index, "the index")]));
  }

  /**
   * The elements or characters from `start` up to `end`. -1 is the end.
   * @example list.slice(1, -1) // all but the first
   */
  slice(start: number, end: number): SObject {
    return own(this).#derive(
      subscript(own(this).#value, [integerArgument(start, "the start"), integerArgument(end, "the end")]),
    );
  }

  /** The last value under the key, or a symbolic selection if there is none. */
  select(key: SObject, env: Env | null = null): SObject {
    return own(this).#derive(
      guarded(() => select(own(this).#value, valueOrNil(key, "the key"), own(this).#hooks(env).context())),
    );
  }

  /** The last value under the key in this array, or null. */
  lookup(key: SObject, env: Env | null = null): SObject | null {
    const found = guarded(() =>
      findByKey(expectArray(own(this).#value), valueOrNil(key, "the key"), own(this).#hooks(env).context()),
    );
    return found === undefined ? null : own(this).#derive(found);
  }

  /** The position of the last element with the key in this array, or -1. */
  index_of(key: SObject, env: Env | null = null): number {
    return guarded(() =>
      positionOfKey(
        expectArray(own(this).#value),
        valueOrNil(key, "the key"),
        own(this).#hooks(env).context(),
      ),
    );
  }

  /**
   * Calls the method that this selection names, with an array of arguments.
   * The result is a symbolic call if no class has the method, and null if the method failed.
   */
  call(args: SObject, env: Env | null = null): SObject | null {
    const argumentArray = unwrap(args, "the arguments");
    const [array, callee, hooks] = [
      expectArray(argumentArray),
      bare(own(this).#value),
      own(this).#hooks(env),
    ];
    const result = reporting(hooks, () => {
      const isMethod = callee instanceof Expr && callee.operator === Op.SEL;
      const answer = isMethod ? hooks.call(callee.operands[0], callee.operands[1], array) : undefined;
      return answer === undefined ? new Expr(Op.CALL, [own(this).#value, argumentArray]) : answer;
    });
    return result === undefined ? null : own(this).#derive(result);
  }

  /**
   * The subobject at an address. What cannot be resolved stays as a symbolic expression.
   * @example doc.get(".users[0].name")
   * @example doc.get(["users", 0, "name"]) // for keys that come from data
   */
  get(address: Address, pure?: false, env?: Env | null): SObject;
  /**
   * With `pure`, the proper subobject at a pure address, or null.
   * @example doc.get(".prefs.pager", true) // null
   */
  get(address: Address, pure: boolean, env?: Env | null): SObject | null;
  get(address: Address, pure: boolean = false, env: Env | null = null): SObject | null {
    const self = own(this);
    const found = guarded(() =>
      getAt(self.#value, address, booleanArgument(pure, "the pure flag"), self.#hooks(env)),
    );
    return found === undefined ? null : self.#derive(found);
  }

  /**
   * The subobject at a pure address. If there is none it throws, naming the nearest key and no values.
   * @example doc.need(".db.port").to_int()
   */
  need(address: Address, env: Env | null = null): SObject {
    return own(this).#derive(guarded(() => needAt(own(this).#value, address, own(this).#hooks(env))));
  }

  /** `length` characters of this string from `position`, with references filled in. A length of -1 is the whole rest. */
  substring(position: number, length: number, env: Env | null = null): string {
    return guarded(() =>
      substringOf(expectText(own(this).#value), position, length, own(this).#hooks(env).context()),
    );
  }

  // Inspection and conversion (section D.3.4)

  /** One of the `TYPE_` constants. */
  type(): number {
    return typeOf(own(this).#value);
  }

  /** The class name, or null. */
  classname(): string | null {
    return classOf(own(this).#value);
  }

  /** A bool, or false for NIL. Anything else throws, or sets `flag.error` if a flag is given. */
  to_bool(flag: ErrorFlag | null = null): boolean {
    return toBool(own(this).#value, errorFlag(flag));
  }

  /** An int, a bool or NIL as a safe integer. Anything else throws, or sets `flag.error` if a flag is given. */
  to_int(flag: ErrorFlag | null = null): number {
    return toInt(own(this).#value, errorFlag(flag));
  }

  /** Like `to_int`, but with all 64 bits, and for a `{bigint}` too. */
  to_bigint(flag: ErrorFlag | null = null): bigint {
    return toBigint(own(this).#value, errorFlag(flag), own(this).#hooks(null).limits);
  }

  /** A float, an int, a bool or NIL as a number. Anything else throws, or sets `flag.error` if a flag is given. */
  to_double(flag: ErrorFlag | null = null): number {
    return toFloat(own(this).#value, errorFlag(flag));
  }

  /** The content as text, with references left as they are. An array joins its values. */
  to_string(): string {
    const value = own(this).#value;
    return typeof value === "string"
      ? value
      : guarded(() => stringOf(value, new Budget(own(this).#hooks(null).limits)));
  }

  /** The text that the environment gives this object, else `to_string()`. */
  str(env: Env | null = null): string {
    const text = own(this).#hooks(env).env.str(this) ?? this.to_string();
    if (typeof text !== "string") throw badArgument("the result of str()", "a string or null");
    return text;
  }

  /**
   * Plain JS data, the reverse of `from_js`. Expressions, references and mixed arrays stay SObjects.
   * `T` is the type that you expect, and is not checked.
   * @example SObject.parse("[port: 80]").to_js<{ port: number }>().port // 80
   */
  to_js<T = unknown>(): T {
    const hooks = own(this).#hooks(null);
    const { limits } = hooks;
    const expansion = new Expansion(own(this).#value, limits);
    return guarded(() =>
      toJs(own(this).#value, { hooks, limits, binding: own(this).#binding, expansion }),
    ) as T;
  }

  /** The id of this binary object. */
  binary_type_id(): SObject {
    return own(this).#derive(expectBinary(own(this).#value).id);
  }

  /** A copy of the bytes of this binary object. */
  binary_data(): Uint8Array {
    return expectBinary(own(this).#value).bytes.slice();
  }

  /** The number of elements of this array. */
  array_count(): number {
    return expectArray(own(this).#value).values.length;
  }

  /** The values of this array, in a new JS array. */
  array_values(): SObject[] {
    return expectArray(own(this).#value).values.map((value) => own(this).#derive(value));
  }

  /**
   * The values of this array, for `for…of` and spreading. Other objects are not iterable.
   * @example for (const tab of doc.need(".tabs")) console.log(tab.to_int());
   */
  get [Symbol.iterator](): () => IterableIterator<SObject> {
    // Jest and Vitest iterate over whatever has this method when they compare, so it must not be there only to throw.
    const isArray = bare(tryUnwrap(this) ?? null) instanceof ArrayValue;
    return (isArray ? () => this.array_values().values() : undefined) as () => IterableIterator<SObject>;
  }

  /** The keys of this array, NIL included, in a new JS array. */
  array_keys(): SObject[] {
    return keysOf(expectArray(own(this).#value)).map((key) => own(this).#derive(key));
  }

  /** The name of this reference, as an extended string (section 2.3). */
  vref_ref(): string {
    return toExtended(expectReference(own(this).#value).name);
  }

  /** The type of this expression: one of the `EXPR_` constants. */
  expr_type(): number {
    return expectExpr(own(this).#value).operator;
  }

  /** The operands of this expression, in a new JS array. */
  expr_op(): SObject[] {
    return expectExpr(own(this).#value).operands.map((operand) => own(this).#derive(operand));
  }

  // Evaluation (section D.3.4)

  /**
   * Evaluates an expression, a reference or a string by Appendix B. What cannot be evaluated stays symbolic.
   * A cycle or an exceeded limit is reported to the environment, and gives null.
   * @example SObject.parse("(2 * 3 + $x)").eval() // (6 + $x)
   */
  eval(env: Env | null = null): SObject | null {
    const hooks = own(this).#hooks(env);
    const result = reporting(hooks, () => hooks.evaluate(own(this).#value));
    return result === undefined ? null : own(this).#derive(result);
  }

  /** Substitutes references, without evaluating anything. Returns this very object if there was none to substitute. */
  resolve(recursive: boolean = true, env: Env | null = null): SObject {
    const resolve = booleanArgument(recursive, "the recursive flag") ? substituteAll : substitute;
    return own(this).#derive(guarded(() => resolve(own(this).#value, own(this).#hooks(env).context())));
  }

  /** -1, 0 or 1, by a total order over all objects: by type, then data, then class. Numbers go by value. */
  compare(operand: SObject, env: Env | null = null): number {
    return guarded(() => own(this).#hooks(env).compare(own(this).#value, unwrap(operand, "the operand")));
  }

  /** Whether type, class and data are the same (section 2.5). So 1 does not equal 1.0, and key order counts. */
  equals(other: SObject, env: Env | null = null): boolean {
    return this.compare(other, env) === 0;
  }

  static #create(data: Bare, cn: string | null, env: Env | null = null): SObject {
    return new SObject(
      cn === null ? data : withClass(data, stringArgument(cn, "the class name")),
      env && { env, all: false },
    );
  }

  /** Another value under this object's binding. */
  #derive(value: Value): SObject {
    return Object.is(value, this.#value) ? this : new SObject(value, this.#binding);
  }

  #withData(data: Bare): SObject {
    return data === bare(this.#value) ? this : this.#derive(withClass(data, classOf(this.#value)));
  }

  #hooks(env: Env | null | undefined): EnvHooks {
    if (env !== null && env !== undefined) return hooksOf(env);
    const binding = this.#binding;
    return hooksOf(
      binding !== null && (binding.all || typeOf(this.#value) > Type.FLOAT) ? binding.env : Env.get_default(),
    );
  }
}
