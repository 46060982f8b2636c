import { abridge } from "../../../model/errors/printable.js";
import { Op } from "../../../model/operators.js";
import { classOf, isText } from "../../../model/values.js";
import type { Settings } from "../../options.js";
import { type Finding, warning } from "./Finding.js";
import { isOneSlip } from "./isOneSlip.js";
import { meantAs } from "./refusals.js";
import type { Site } from "./Site.js";

// Values that are read otherwise than they look.

const FOREIGN_KEYWORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({ null: "nil", undefined: "nil", yes: "true", on: "true", no: "false", off: "false" }),
);
/** Those that mean something without an environment of their own. */
const CONVENTIONAL_CLASSES = ["dict", "time_delta"];
const DELTA_WITH_CAPITAL_M = /^(?=.*\dM(?![sS]))[\s,]*(?:[-+]?\d+(?:ms|MS|[smhdSMHD]|(?=[\s,]|$))[\s,]*)+$/;

/** Our keyword for one of JavaScript or YAML. */
export function keywordMeantBy(word: string): string | undefined {
  return word.length > 9 ? undefined : FOREIGN_KEYWORDS.get(word.toLowerCase());
}

export function nullAsValue(site: Site): Finding | undefined {
  return keywordMeantBy(site.bareWord ?? "") === "nil" ? meantAs("nil", site.node) : undefined;
}

/** The word at the start of what follows a reference. Other scripts are left alone, since those are often written without spaces. */
export function restOfName(text: string): string | undefined {
  return /^[\p{Script=Latin}\p{M}][\p{L}\p{M}\p{N}_]*/u.exec(text)?.[0];
}

/** `"$größe"` */
export function cutName(site: Site): Finding | undefined {
  const { node, parent, text } = site;
  if (node.kind !== "reference" || parent?.node.kind !== "string" || !/\w/.test(text[node.end - 1]))
    return undefined;
  const rest = restOfName(text.slice(node.end, node.end + 64));
  if (rest === undefined) return undefined;
  const name = site.spelled().slice(1);
  const suggestion = `\${${name}${rest}}`;
  const reason = `a name ends at the first letter that is not ASCII, so this is $${abridge(name)}; write ${abridge(suggestion)}, or \${${abridge(name)}} if that is meant`;
  return warning(
    "cut_name",
    reason,
    { name, suggestion },
    { start: node.start, end: node.end + rest.length },
    suggestion,
  );
}

export function looksLikeMonths(text: string): boolean {
  return text.length <= 64 && text.includes("M") && DELTA_WITH_CAPITAL_M.test(text);
}

/** `$start + "1M"` */
export function monthsAsDelta(site: Site): Finding | undefined {
  const { node } = site;
  if (typeof node.data !== "string" || !looksLikeMonths(node.data) || !isDelta(site.result)) return undefined;
  const months = /\d+(?=M(?![sS]))/.exec(node.data)?.[0];
  const suggestion = `"${node.data.toLowerCase()}"`;
  const reason = `M in ${site.spelled()} means minutes; for months write .add(months: ${months}), and for minutes ${suggestion}`;
  return warning("ambiguous_delta", reason, { text: node.data, suggestion }, node);
}

function isDelta(site: Site): boolean {
  const { parent, index } = site;
  if (parent?.operator !== Op.PLUS && parent?.operator !== Op.MINUS) return site.functionName === "duration";
  return !isText(parent.node.children[1 - index].value);
}

export function isKnownClass(name: string, { hooks }: Settings): boolean {
  return hooks.env.classEnv.has(name) || CONVENTIONAL_CLASSES.includes(name);
}

/** `{Decimal}"0.1"`. Any other unknown class is the writer's own label. */
export function misspeltClass({ node, settings }: Site): Finding | undefined {
  const name = classOf(node.value);
  const specifier = node.wrappers.findLast(({ kind }) => kind === "class");
  if (name === null || specifier === undefined || isKnownClass(name, settings)) return undefined;
  const known = [...settings.hooks.env.classEnv.keys(), ...CONVENTIONAL_CLASSES];
  const suggestion = known.find((candidate) => isOneSlip(name, candidate));
  if (suggestion === undefined) return undefined;
  const reason = `the class {${abridge(name)}} is unknown, so it is only a label; did you mean {${suggestion}}?`;
  return warning("unknown_class", reason, { name, suggestion }, specifier, `{${suggestion}}`);
}
