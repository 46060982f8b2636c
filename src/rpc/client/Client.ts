import type { Decimal } from "decimal.js";
import type { SObject } from "../../SObject.js";
import type { Namespace } from "../server/methods.js";

/** A class and what the handler's `convert` makes of it. */
export type Conversion = readonly [from: unknown, to: unknown];

/**
 * The methods of a handler, made async. Each takes an AbortSignal after its arguments, and gives null for undefined.
 * `Converted` is a union of pairs such as `[URL, string]`, which say what the handler's `convert` does to results.
 */
export type Client<Methods, Converted extends Conversion = never> = {
  readonly [Name in keyof Methods as Methods[Name] extends Servable
    ? Exclude<Name, Reserved | symbol>
    : never]: Remote<Methods[Name], Converted>;
};

type Servable = ((...args: never) => unknown) | { "~types": unknown } | Namespace<unknown>;

/** Names that JavaScript looks up by itself: in `await`, in `JSON.stringify`, in a conversion. */
type Reserved = "then" | "toJSON" | keyof typeof Object.prototype;

type Remote<Member, Converted extends Conversion> = 0 extends 1 & Member
  ? Caller<unknown[], unknown, never>
  : Member extends (...args: infer Args) => infer Result
    ? Caller<Args, Result, Converted>
    : Member extends { "~types": { call(input: infer Input): infer Result } }
      ? (undefined extends Input ? Caller<[], Result, Converted> : unknown) &
          Caller<[input: Input], Result, Converted>
      : Member extends Namespace<infer Inner>
        ? Client<Inner, Converted>
        : never;

interface Caller<Args extends readonly unknown[], Result, Converted extends Conversion> {
  (...args: [...given: Args, signal: AbortSignal]): Promise<Returned<Awaited<Result>, Converted>>;
  (...args: Args): Promise<Returned<Awaited<Result>, Converted>>;
}

type Returned<Result, Converted extends Conversion> = unknown extends Result
  ? Result
  : Result extends AsyncIterable<infer Item>
    ? AsyncIterableIterator<Arrived<Item, Converted>>
    : Arrived<Result, Converted>;

type Arrived<Data, Converted extends Conversion> = unknown extends Data
  ? Data
  : Data extends void
    ? null
    : [Converted] extends [never]
      ? Data
      : Plain<Data, Converted>;

type Plain<Data, Converted extends Conversion> = unknown extends Data
  ? Data
  : Data extends Date | Uint8Array | Decimal | SObject | string | number | bigint | boolean | null | undefined
    ? Data
    : Data extends Converted[0]
      ? TargetOf<Data, Converted>
      : Data extends ReadonlyMap<infer Key, infer Value>
        ? Map<Plain<Key, Converted>, Plain<Value, Converted>>
        : Data extends ReadonlySet<infer Item>
          ? Set<Plain<Item, Converted>>
          : { [Key in keyof Data]: Plain<Data[Key], Converted> };

type TargetOf<Data, Pair extends Conversion> = Pair extends unknown
  ? Data extends Pair[0]
    ? Pair[1]
    : never
  : never;
