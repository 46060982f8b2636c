import type { Path } from "../address/Path.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { formatAddress } from "../model/errors/Trail.js";
import { wrap } from "../model/hooks/handle.js";
import { guarded } from "../model/limits/limits.js";
import type { Value } from "../model/values.js";
import { readText } from "../serialize/text/readText.js";
import { applyChange } from "./changes.js";
import { applyEdits } from "./Edit.js";
import { firstDifference } from "./firstDifference.js";
import { notEditable } from "./notEditable.js";
import { planEdits } from "./planEdits.js";
import type { Syntax } from "./Syntax.js";
import { spellingHooks } from "./spellingHooks.js";
import { writeWith } from "./writeWith.js";

/**
 * The text with `value` at the path or, for undefined, without what is there. All else stays as it was typed, and a
 * result that does not read back as intended is refused. Undefined if the path leads nowhere.
 */
export function editAt(
  text: string,
  syntax: Syntax,
  path: Path,
  value: Value | undefined,
): string | undefined {
  return guarded(() => {
    const { format } = syntax;
    const hooks = spellingHooks();
    const context = hooks.context();
    const opened = syntax.open(text);
    const removes = value === undefined;
    // A trip through the writer runs the pack hooks, and leaves only what the syntax can hold.
    const packed = removes || format ? value : readText(new Source(wrap(value).to_text()), "general", hooks);
    const changed = applyChange(opened.value, path, packed, context);
    if (changed === undefined) return undefined;
    const intended = format ? syntax.open(writeWith(format, changed)).value : changed;
    if (format && firstDifference(intended, opened.value, false) === undefined) return text;
    const edited = applyEdits(text, planEdits(opened, { path, removes, intended }, context));
    const flaw = flawOf(edited, syntax, intended);
    if (flaw !== undefined) throw notEditable(opened.coupling ? `${flaw}, since ${opened.coupling}` : flaw);
    return edited;
  });
}

/** How the text fails to read as intended, if it does. */
function flawOf(text: string, syntax: Syntax, intended: Value): string | undefined {
  let found: Value;
  try {
    found = syntax.open(text).value;
  } catch (error) {
    if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
    // What follows a semicolon is advice for someone who has typed the text.
    return `the new text would not be valid (${error.reason.split("; ")[0]})`;
  }
  const steps = firstDifference(intended, found, syntax.reordersKeys ?? false);
  return steps && `${steps.length > 0 ? formatAddress(steps) : "the document"} would not read as intended`;
}
