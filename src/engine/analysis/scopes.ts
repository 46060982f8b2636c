import type { BoundNames, Evaluation } from "../../interpreter/Evaluation.js";
import type { ArrayValue, Value } from "../../model/values.js";
import type { Declaration } from "../declarations/Declaration.js";
import { declarationOf } from "../declarations/lookUp.js";
import type { Parameter, Signature } from "../declarations/types.js";
import type { FunctionOptions } from "../options.js";
import type { Operand } from "../runtime/operands.js";
import type { Call } from "./calls.js";

// Which names a call binds, and where they are seen. Whatever walks an expression asks `matchCall`.

/** Passing so many names on the way to one costs about a step. */
const NAMES_PER_STEP = 8;

/** A name that a call binds. Through `outer` it also stands for a scope: this name and all those around it. */
export class Binding implements BoundNames {
  /** Set while the call runs. */
  value: Operand | undefined = undefined;
  /** For a name whose value is evaluated when it is first read. */
  compute: ((evaluation: Evaluation) => Operand) | undefined = undefined;
  readonly depth: number;
  /** The innermost `$it`, and the innermost other name. */
  readonly item: Binding | undefined;
  readonly named: Binding | undefined;
  private itemAlone: Binding | undefined = undefined;

  constructor(
    readonly name: string,
    readonly outer: Binding | undefined,
  ) {
    this.depth = outer === undefined ? 0 : outer.depth + 1;
    this.item = name === "it" ? this : outer?.item;
    this.named = name === "it" ? outer?.named : this;
  }

  read(evaluation: Evaluation): Operand {
    return this.value === undefined ? this.evaluate(evaluation) : this.value;
  }

  /** An expression from the environment was written elsewhere, so a rule's names must not capture its own. It sees `$it`. */
  get forEnvironment(): Binding | undefined {
    const { item } = this;
    if (item === undefined || item.outer === undefined) return item;
    if (item.itemAlone === undefined) {
      item.itemAlone = new Binding("it", undefined);
      item.itemAlone.read = (evaluation) => item.read(evaluation);
    }
    return item.itemAlone;
  }

  private evaluate(evaluation: Evaluation): Operand {
    const value = evaluation.nested(() => (this.compute as NonNullable<Binding["compute"]>)(evaluation));
    this.value = value;
    return value;
  }
}

/** The innermost binding of a name. Undefined if the name is a variable's. */
export function findBinding(
  scope: Binding | undefined,
  name: string,
  charge?: (steps: number) => void,
): Binding | undefined {
  if (name === "it") return scope?.item;
  let binding = scope?.named;
  let passed = 0;
  for (; binding !== undefined && binding.name !== name; binding = binding.outer?.named) passed++;
  if (passed >= NAMES_PER_STEP) charge?.(Math.floor(passed / NAMES_PER_STEP));
  return binding;
}

/** From the innermost out. */
export function* namesIn(scope: Binding | undefined): Iterable<string> {
  for (let binding = scope; binding !== undefined; binding = binding.outer) yield binding.name;
}

export interface Argument {
  readonly key: Value;
  readonly written: Value;
  readonly parameter: Parameter;
  /** The names that it sees. If its parameter has an element, the innermost is that element's. */
  readonly scope: Binding | undefined;
  /** The name that it gives to its value, for the lazy arguments after it. */
  readonly binds: Binding | undefined;
}

export interface Match {
  readonly declaration: Declaration;
  /** The first whose parameters fit in number and keys. Types play no part. */
  readonly signature: Signature;
  /** One for each argument of the call, in the same order. */
  readonly args: readonly Argument[];
}

/** Undefined if no declaration has the name, or the arguments do not fit it. Such a call binds nothing. */
export function matchCall(
  { name, args }: Pick<Call, "name" | "args">,
  options: FunctionOptions,
  scope: Binding | undefined,
): Match | undefined {
  const declaration = typeof name === "string" ? declarationOf(name, options) : undefined;
  if (declaration === undefined) return undefined;
  for (const signature of declaration.signatures) {
    const parameters = parametersFor(args, signature);
    if (parameters !== undefined) return { declaration, signature, args: bind(args, parameters, scope) };
  }
  return undefined;
}

/** The parameter of each argument. Undefined if they do not fit. */
export function parametersFor(args: ArrayValue, { parameters }: Signature): readonly Parameter[] | undefined {
  if (args.keys === null && parameters.every(isPositional)) {
    const spreadOut = spread(parameters, args.length);
    return spreadOut && spreadOut.length > args.length ? spreadOut.slice(0, args.length) : spreadOut;
  }
  const found = args.values.map((_, i) =>
    parameters.find(({ keyed, name }) => keyed && name === args.keyAt(i)),
  );
  for (const parameter of parameters) {
    const first = found.indexOf(parameter);
    if (parameter.keyed && (first === -1 ? !parameter.optional : first !== found.lastIndexOf(parameter)))
      return undefined;
  }
  const positional = spread(
    parameters.filter(({ keyed }) => !keyed),
    found.filter((parameter) => parameter === undefined).length,
  );
  if (positional === undefined) return undefined;
  for (let i = 0, next = 0; i < found.length; i++) {
    if (found[i] !== undefined) continue;
    const parameter = positional[next++];
    const key = args.keyAt(i);
    const mayName = parameter.binds || parameter.element !== undefined;
    if (key === null ? parameter.binds : typeof key !== "string" || !mayName) return undefined;
    found[i] = parameter;
  }
  return found as Parameter[];
}

function isPositional({ keyed, binds }: Parameter): boolean {
  return !keyed && !binds;
}

/** The parameters of so many arguments, with the `rest` ones repeated. */
function spread(parameters: readonly Parameter[], count: number): readonly Parameter[] | undefined {
  const start = parameters.findIndex(({ rest }) => rest);
  if (start === -1)
    return count === parameters.length || parameters[count]?.optional ? parameters : undefined;
  const size = parameters.findLastIndex(({ rest }) => rest) + 1 - start;
  const repeated = count - (parameters.length - size);
  if (repeated < 0 || repeated % size !== 0) return undefined;
  const spreadOut = parameters.slice(0, start);
  for (let i = 0; i < repeated; i++) spreadOut.push(parameters[start + (i % size)]);
  for (let i = start + size; i < parameters.length; i++) spreadOut.push(parameters[i]);
  return spreadOut;
}

function bind(args: ArrayValue, parameters: readonly Parameter[], outer: Binding | undefined): Argument[] {
  let inner = outer;
  return parameters.map((parameter, i) => {
    const key = args.keyAt(i);
    let scope = parameter.lazy ? inner : outer;
    if (parameter.element !== undefined) scope = new Binding((key as string | null) ?? "it", inner);
    if (parameter.binds) inner = new Binding(key as string, inner);
    return { key, written: args.values[i], parameter, scope, binds: parameter.binds ? inner : undefined };
  });
}
