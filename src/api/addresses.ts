import { follow, type Path, pathOf } from "../address/Path.js";
import { resolveAddress } from "../address/resolveAddress.js";
import { store } from "../address/store.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { Source } from "../model/errors/Source.js";
import { unwrap } from "../model/hooks/handle.js";
import type { Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { checkInputSize } from "../serialize/input.js";
import { readText } from "../serialize/text/readText.js";
import { readSimplePath } from "./readSimplePath.js";

const CACHED_ADDRESSES = 1000;
/** Keys and indices alone: such an address means the same in every environment. */
const PLAIN_ADDRESS = /^[\w.[\]-]{1,200}$/;

const plainPaths = new Map<string, Path>();

/** The `get` of section D.3.3. Undefined if a pure address leads nowhere. */
export function getAt(
  object: Value,
  address: string | SObject,
  pure: boolean,
  hooks: EnvHooks,
): Value | undefined {
  const context = hooks.context();
  const path = typeof address === "string" || pure ? knownPath(address, pure, hooks) : undefined;
  const found = path && follow(object, path, context);
  return found !== undefined || pure ? found : resolveAddress(object, addressValue(address, hooks), context);
}

/** The `set` of section D.3.2. Undefined if the address leads nowhere. */
export function setAt(
  object: Value,
  address: string | SObject,
  value: Value,
  splice: boolean,
  hooks: EnvHooks,
): Value | undefined {
  const path = knownPath(address, true, hooks);
  return path && store(object, path, value, splice, hooks.context());
}

export function addressValue(address: string | SObject, hooks: EnvHooks): Value {
  if (typeof address !== "string") return unwrap(address, "an address that is no string");
  checkInputSize(address, hooks.limits);
  return readText(new Source(address), "address", hooks);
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
