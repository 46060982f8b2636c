import type { StandardSchemaV1 } from "@standard-schema/spec";
import { abridge } from "../../model/errors/printable.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { formatAddress } from "../../model/errors/Trail.js";
import { RpcError } from "../RpcError.js";

/** A small request can have millions of faults, and the reply should stay small too. */
const MAX_ISSUES = 100;
const MAX_MESSAGE = 1000;
/** On a client, `api.add.call(…)` is the `call` of every function. */
export const FUNCTION_NAMES: readonly string[] = ["call", "apply", "bind"];

/** The second argument of `run`. */
export interface CallInfo<Context = unknown> {
  /** What the handler's option `context` gave for this request. */
  readonly context: Context;
  /** Aborts when the caller has gone. */
  readonly signal: AbortSignal;
}

/** What `method` gives. */
export class Method<Input = unknown, Result = unknown, Context = unknown> {
  /** For the types of the client and the handler. It has no value. */
  declare readonly "~types": { call(input: Input): Result; needs: (context: Context) => void };
  /** @internal */
  declare readonly input: StandardSchemaV1 | undefined;
  /** @internal */
  declare readonly run: (input: unknown, info: CallInfo) => unknown;
}

/** What `namespace` gives. */
export class Namespace<Methods = object> {
  /** For the types of the client and the handler. It has no value. */
  declare readonly "~methods": Methods;
  /** @internal */
  declare readonly methods: object;
}

/** The context that all of these methods can take. */
export type ContextOf<Methods> = Needs<Methods> extends (context: infer Context) => void ? Context : unknown;

type Needs<Methods> = 0 extends 1 & Methods
  ? (context: unknown) => void
  : { [Name in keyof Methods]: MemberNeeds<Methods[Name]> }[keyof Methods];

type MemberNeeds<Member> = 0 extends 1 & Member
  ? (context: unknown) => void
  : Member extends { "~types": { needs: infer Need } }
    ? Need
    : Member extends Namespace<infer Inner>
      ? Needs<Inner>
      : (context: unknown) => void;

/**
 * A method with one argument, which the Standard Schema `input` checks, converts and types.
 * `run` also gets the request's context, and a signal that aborts when the caller has gone.
 *
 * @example
 * const greet = method({ input: z.object({ name: z.string() }), run: ({ name }) => `Hello, ${name}` });
 */
export function method<Schema extends StandardSchemaV1, Result, Context = unknown>(definition: {
  input: Schema;
  run: (input: StandardSchemaV1.InferOutput<Schema>, info: CallInfo<Context>) => Result;
}): Method<StandardSchemaV1.InferInput<Schema>, Result, Context>;
/** Without `input`, the argument arrives unchecked. */
export function method<Input, Result, Context = unknown>(definition: {
  input?: undefined;
  run: (input: Input, info: CallInfo<Context>) => Result;
}): Method<Input, Result, Context>;
export function method(definition: { input?: StandardSchemaV1; run: unknown }): Method {
  if (typeof definition?.run !== "function") throw badArgument("run", "a function");
  const { input, run } = definition;
  // A schema that is undefined by mistake, as in a cycle of imports, must not turn the check off.
  if ("input" in definition && typeof input?.["~standard"]?.validate !== "function")
    throw badArgument("input", "a Standard Schema");
  const unknown = Object.keys(definition).find((key) => key !== "input" && key !== "run");
  if (unknown !== undefined) throw badArgument(`the key '${unknown}' of a method`, "input or run");
  return Object.assign(new Method(), { input, run });
}

/**
 * Serves methods under a common name. A plain object is not served, so that no service is exposed by mistake.
 *
 * @example
 * createHandler({ math: namespace({ add }) }); // api.math.add(1, 2)
 */
export function namespace<Methods extends object>(methods: Methods): Namespace<Methods> {
  if (Object(methods) !== methods) throw badArgument("the methods", "an object of functions");
  const taken = FUNCTION_NAMES.find((name) => Object.hasOwn(methods, name));
  if (taken !== undefined)
    throw badArgument(
      `the name '${taken}' in a namespace`,
      "changed, since a client takes it for Function's own",
    );
  return Object.assign(new Namespace<Methods>(), { methods });
}

/** A method of either kind, ready to be called. */
export interface Served {
  /** Whether it is known to give a stream before it has run. */
  readonly isGenerator: boolean;
  invoke(args: readonly unknown[], info: () => CallInfo): unknown;
}

/** Only own properties count. A name that is there as it stands wins over a namespace. */
export function findMethod(methods: object, name: string): Served | undefined {
  const member = ownMember(methods, name);
  if (typeof member === "function")
    return { isGenerator: isGenerator(member), invoke: (args) => Reflect.apply(member, methods, args) };
  if (member instanceof Method)
    return { isGenerator: isGenerator(member.run), invoke: (args, info) => invoke(member, args[0], info) };
  const dot = name.indexOf(".");
  const inner = dot === -1 ? undefined : ownMember(methods, name.slice(0, dot));
  return inner instanceof Namespace ? findMethod(inner.methods, name.slice(dot + 1)) : undefined;
}

function ownMember(methods: object, name: string): unknown {
  return Object.hasOwn(methods, name) ? Reflect.get(methods, name) : undefined;
}

function isGenerator(run: object): boolean {
  return Reflect.get(run, Symbol.toStringTag) === "AsyncGeneratorFunction";
}

async function invoke({ input, run }: Method, argument: unknown, info: () => CallInfo): Promise<unknown> {
  const checked = input === undefined ? { value: argument } : await input["~standard"].validate(argument);
  if (!("issues" in checked) || !checked.issues) return run(checked.value, info());
  const issues = checked.issues.slice(0, MAX_ISSUES).map(({ message, path = [] }) => ({
    message: String(message).slice(0, MAX_MESSAGE).toWellFormed(),
    path: Array.from(path, stepOf),
  }));
  const [{ message, path } = { message: "the schema refuses it", path: [] }] = issues;
  const place = path.length > 0 ? ` at ${abridge(formatAddress(path))}` : "";
  const more = checked.issues.length > 1 ? ` (and ${checked.issues.length - 1} more)` : "";
  throw new RpcError("invalid_input", `the input is invalid${place}: ${message}${more}`, { issues });
}

function stepOf(segment: PropertyKey | StandardSchemaV1.PathSegment): string | number {
  const key = typeof segment === "object" && segment !== null ? segment.key : segment;
  return typeof key === "number" ? key : String(key).slice(0, MAX_MESSAGE).toWellFormed();
}
