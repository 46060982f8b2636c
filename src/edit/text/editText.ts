import { badArgument } from "../../model/errors/SObjectError.js";
import { Source } from "../../model/errors/Source.js";
import { unwrap } from "../../model/hooks/handle.js";
import { guarded } from "../../model/limits/limits.js";
import type { SObject } from "../../SObject.js";
import { readText } from "../../serialize/text/readText.js";
import { noSuchPlace, purePath } from "../changes.js";
import { applyEdits, insertion } from "../Edit.js";
import { Outline } from "./Outline.js";
import { planEdits } from "./planEdits.js";

/**
 * Sets the value at a pure address in a text, or with null removes it. Comments, order, quoting and line ends stay
 * as they are, and a new entry follows the style of its neighbours. Removing what is not there changes nothing.
 *
 * @example
 * editText("port: 80 # public\n", ".port", SObject.INT(443)); // "port: 443 # public\n"
 */
export function editText(text: string, address: string | SObject, value: SObject | null): string {
  if (typeof text !== "string") throw badArgument("the text", "a string");
  if (value !== null) unwrap(value, "a value that is not null");
  return guarded(() => {
    const outline = new Outline(new Source(text));
    const path = purePath(address, outline.hooks);
    if (path.length === 0 && value === null) throw badArgument("the address", "that of a part, to remove it");
    // The trip through text runs the value's pack hooks.
    const packed =
      value === null ? undefined : readText(new Source(value.to_text()), "general", outline.hooks);
    const plan = planEdits(outline, path, packed);
    if (plan === undefined && value !== null) throw noSuchPlace(address);
    if (plan === undefined) return text;
    // Reading the result also refuses one that exceeds a limit.
    const edited = new Outline(new Source(applyEdits(text, plan.edits)));
    if (!plan.needsBrackets) return edited.text;
    const [{ start, end }] = edited.top.elements;
    return applyEdits(edited.text, [insertion(start, "["), insertion(end, "]")]);
  });
}
