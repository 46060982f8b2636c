import { select, subscript } from "../address/operations.js";
import { follow, type Path, pathOf, type Step, takeStep } from "../address/Path.js";
import { resolveAddress } from "../address/resolveAddress.js";
import { store } from "../address/store.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { foreignText } from "../model/conventions.js";
import { abridge } from "../model/errors/printable.js";
import { badArgument, newError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { formatAddress, stepTo } from "../model/errors/Trail.js";
import { tryUnwrap } from "../model/hooks/handle.js";
import { checkDepth } from "../model/limits/limits.js";
import type { Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { checkInputSize } from "../serialize/input.js";
import { readText } from "../serialize/text/readText.js";
import { missingPart } from "./missingParts.js";
import { readSimplePath } from "./readSimplePath.js";

/** Text such as `.users[0].name`, an expression, or keys and positions such as `["users", 0, "name"]`. */
export type Address = string | SObject | Steps;
type Steps = readonly (string | number | SObject)[];
type PlainStep = Exclude<Step, { kind: "slice" }>;

const CACHED_ADDRESSES = 1000;
/** Keys and indices alone: such an address means the same in every environment. */
const PLAIN_ADDRESS = /^[\w.[\]-]{1,200}$/;

const plainPaths = new Map<string, Path>();

/** The `get` of section D.3.3. Undefined if a pure address leads nowhere. */
export function getAt(object: Value, address: Address, pure: boolean, hooks: EnvHooks): Value | undefined {
  const context = hooks.context();
  if (isSteps(address)) {
    const steps = pathOfSteps(address, hooks);
    const take = (part: Value, step: PlainStep): Value =>
      step.kind === "key" ? select(part, step.key, context) : subscript(part, [step.index]);
    return pure ? follow(object, steps, context) : steps.reduce(take, object);
  }
  const path = typeof address === "string" || pure ? knownPath(address, pure, hooks) : undefined;
  const found = path && follow(object, path, context);
  return found !== undefined || pure ? found : resolveAddress(object, addressValue(address, hooks), context);
}

/** The part at a pure address, or an error that says which step failed. */
export function needAt(object: Value, address: Address, hooks: EnvHooks): Value {
  const path = requirePath(address, hooks);
  const context = hooks.context();
  let part = object;
  for (let i = 0; i < path.length; i++) {
    const next = takeStep(part, path[i], context);
    if (next === undefined) throw missingPart(part, path[i], addressOf(path.slice(0, i)));
    part = next;
  }
  return part;
}

/** The `set` of section D.3.2. Undefined if the address leads nowhere. */
export function setAt(
  object: Value,
  address: Address,
  value: Value,
  splice: boolean,
  hooks: EnvHooks,
): Value | undefined {
  const path = purePath(address, hooks);
  return path && store(object, path, value, splice, hooks.context());
}

export function addressValue(address: string | SObject, hooks: EnvHooks): Value {
  if (typeof address !== "string") {
    const value = tryUnwrap(address);
    if (value === undefined)
      throw badArgument("the address", "a string, an array of keys and positions, or an SObject");
    return value;
  }
  checkInputSize(address, hooks.limits);
  return readText(new Source(address), "address", hooks);
}

/** The path of an address that has to be pure. */
export function requirePath(address: Address, hooks: EnvHooks): Path {
  // The reader would take `db.host` for text that needs quotes.
  const lacksDot = typeof address === "string" && /^(?!nil\b)[\w"']/i.test(address);
  const path = lacksDot ? undefined : purePath(address, hooks);
  if (path !== undefined) return path;
  const text = abridge(String(address));
  const reason = `${text} is not an address of keys and indices, such as .db.hosts[0]`;
  throw newError("bad_address", lacksDot ? `${reason}; did you mean .${text}?` : reason, { text });
}

function isSteps(address: Address): address is Steps {
  return Array.isArray(address);
}

function purePath(address: Address, hooks: EnvHooks): Path | undefined {
  return isSteps(address) ? pathOfSteps(address, hooks) : knownPath(address, true, hooks);
}

function pathOfSteps(steps: Steps, { limits }: EnvHooks): PlainStep[] {
  checkDepth(steps.length - 1, limits);
  const path: PlainStep[] = [];
  for (const step of steps) {
    const key = typeof step === "string" ? foreignText(step) : tryUnwrap(step);
    if (key !== undefined) path.push({ kind: "key", key });
    else if (Number.isSafeInteger(step)) path.push({ kind: "index", index: (step as number) + 0 });
    else throw badArgument(`step ${path.length + 1} of the path`, "a string, an integer or an SObject");
  }
  return path;
}

/** Undefined for the whole object, and for a path with a slice or with a key that is no name. */
function addressOf(path: Path): string | undefined {
  const steps = path.map((step) => {
    if (step.kind === "key") return stepTo(step.key, Number.NaN);
    return step.kind === "index" ? Number(step.index) : Number.NaN;
  });
  return steps.length === 0 || steps.includes(Number.NaN) ? undefined : formatAddress(steps);
}

/** The path of a plain address, which is remembered, and with `anyPure` that of every other pure address. */
function knownPath(address: string | SObject, anyPure: boolean, hooks: EnvHooks): Path | undefined {
  const remembered = typeof address === "string" ? plainPaths.get(address) : undefined;
  if (remembered !== undefined) return remembered;
  if (typeof address !== "string" || !PLAIN_ADDRESS.test(address) || hooks.unpacksClassless)
    return anyPure ? parsePath(address, hooks) : undefined;
  const { depth, digits, inputBytes } = hooks.limits;
  const reachesNoLimit = address.length <= Math.min(depth, digits, inputBytes);
  const path = (reachesNoLimit ? readSimplePath(address) : undefined) ?? parsePath(address, hooks);
  if (path === undefined) return undefined;
  if (plainPaths.size >= CACHED_ADDRESSES) plainPaths.clear();
  plainPaths.set(address, path);
  return path;
}

function parsePath(address: string | SObject, hooks: EnvHooks): Path | undefined {
  return pathOf(addressValue(address, hooks), hooks.context());
}
