import { requirePath } from "../../api/addresses.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { unwrap } from "../../model/hooks/handle.js";
import { guarded } from "../../model/limits/limits.js";
import type { SObject } from "../../SObject.js";
import { noSuchPlace } from "../changes.js";
import { editAt } from "../editAt.js";
import { spellingHooks } from "../spellingHooks.js";
import { textSyntax } from "./textSyntax.js";

/**
 * Sets the value at a pure address in a text, or with null removes it. Comments, order, quoting and line ends stay
 * as they are, and a new entry follows the style of its neighbours. Removing what is not there changes nothing.
 *
 * @example
 * editText("port: 80 # public\n", ".port", SObject.INT(443)); // "port: 443 # public\n"
 */
export function editText(text: string, address: string | SObject, value: SObject | null): string {
  if (typeof text !== "string") throw badArgument("the text", "a string");
  const stored = value === null ? undefined : unwrap(value, "a value that is not null");
  const path = guarded(() => requirePath(address, spellingHooks()));
  if (path.length === 0 && value === null) throw badArgument("the address", "that of a part, to remove it");
  const edited = editAt(text, textSyntax(), path, stored);
  if (edited === undefined && value !== null) throw noSuchPlace(address);
  return edited ?? text;
}
