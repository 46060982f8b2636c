import type { Evaluation } from "../../interpreter/Evaluation.js";
import type { Value } from "../../model/values.js";
import type { FunctionOptions } from "../options.js";
import type { Operand } from "../runtime/operands.js";
import { describeParameters } from "./describe.js";
import { readSignature } from "./readSignature.js";
import type { Signature } from "./types.js";

/** Evaluates the argument that is given for each element. `carried` is the new value of a `$name` parameter. */
export type Each = (item: Operand, carried?: Operand) => Operand;

/** What a function gets beside its plain arguments. */
export interface Invocation {
  /** For the parameter `(it: T) => U`. If that is optional and left out, it gives the element itself. */
  readonly each: Each;
  /** Whether that argument was given. */
  readonly hasEach: boolean;
  /** For the parameters `() => T` that bind no name, in order. */
  readonly lazy: readonly (() => Operand)[];
  /** The keyed arguments that were given. */
  readonly keyed: Readonly<Record<string, Operand | undefined>>;
  readonly options: FunctionOptions;
}

/**
 * `args` are those that are neither lazy nor keyed, and none at all if the first is missing. Their number fits a
 * signature, but their types are for the code to check: it gives undefined if they do not fit.
 */
export type Apply = (
  args: readonly Operand[],
  evaluation: Evaluation,
  invocation: Invocation,
) => Operand | undefined;

export interface Definition {
  /** In the notation of types.ts. Several are overloads, which differ only in the number and types of plain parameters. */
  readonly signature: string | readonly string[];
  /** A sentence of Markdown, for the manual and the editor. */
  readonly doc: string;
  /** The steps of one call, by default 1. `apply` charges for what grows with the arguments, before it allocates. */
  readonly cost?: number;
  /** Whether the result depends on more than the arguments, so that `partial` leaves the call for later. */
  readonly volatile?: boolean;
  /** Completes "f() takes …", where the types do not say enough. */
  readonly takes?: string;
  readonly apply: Apply;
  /** By the name of a parameter: throws for text that no call could use, so that the checker finds a bad zone or pattern. */
  readonly vet?: Readonly<Record<string, (text: string, evaluation: Evaluation) => unknown>>;
  /**
   * For `partial`, where some lazy arguments decide whether others are needed: those that remain. `fold` gives what is
   * left of an argument, and a bool for a test that is known. If only one remains, it stands for the call.
   */
  prune?(count: number, fold: (index: number) => Value): Value[];
}

/** All that is known of a function. The evaluators, the checker, the editor and the manual read nothing else. */
export class Declaration {
  readonly name: string;
  readonly doc: string;
  readonly cost: number;
  readonly volatile: boolean;
  readonly apply: Apply;
  readonly prune: Definition["prune"];
  readonly vet: Definition["vet"];
  private readonly texts: readonly string[];
  private read: readonly Signature[] | undefined = undefined;

  constructor(private readonly definition: Definition) {
    this.texts = [definition.signature].flat();
    this.name = this.texts[0].slice(0, this.texts[0].indexOf("("));
    this.doc = definition.doc;
    this.cost = definition.cost ?? 1;
    this.volatile = definition.volatile ?? false;
    this.apply = definition.apply;
    this.prune = definition.prune;
    this.vet = definition.vet;
  }

  /** Read at the first use, so that loading the library does not pay for every function. */
  get signatures(): readonly Signature[] {
    this.read ??= this.texts.map(readSignature);
    return this.read;
  }

  /** Completes "f() takes …". */
  get takes(): string {
    return this.definition.takes ?? describeParameters(this.signatures);
  }
}

export function declareAll(...definitions: readonly Definition[]): readonly Declaration[] {
  return definitions.map((definition) => new Declaration(definition));
}

/** For a call with only plain arguments. */
export function plainInvocation(options: FunctionOptions): Invocation {
  return { each: itself, hasEach: false, lazy: NO_LAZY, keyed: NO_KEYED, options };
}

const NO_LAZY: Invocation["lazy"] = [];
const NO_KEYED: Invocation["keyed"] = Object.freeze({});

function itself(item: Operand): Operand {
  return item;
}
