import { type Declaration, type Definition, declareAll } from "../engine/declarations/Declaration.js";
import { onStrings } from "../engine/functions/arguments.js";
import { compilePattern } from "./compilePattern.js";
import { isInCidr } from "./isInCidr.js";
import { extract, matches, replaceMatches } from "./patterns.js";
import { satisfies } from "./satisfies.js";

const VET_PATTERN: Definition["vet"] = { pattern: (source, { budget }) => compilePattern(source, budget) };

export const EXTRA_FUNCTIONS: readonly Declaration[] = declareAll(
  {
    signature: "matches(text: string, pattern: string): bool",
    doc: "Whether the pattern matches anywhere in the text. For all of the text, write `^` and `$`.",
    cost: 5,
    vet: VET_PATTERN,
    apply: onStrings(matches),
  },
  {
    signature: "extract(text: string, pattern: string): list<string> | nil",
    doc: "The first match and then its groups, or nil if there is none. A group that took no part is nil.",
    cost: 20,
    vet: VET_PATTERN,
    apply: onStrings(extract),
  },
  {
    signature: "replace_matches(text: string, pattern: string, replacement: string): string",
    doc: "The text with every match replaced. In the replacement, `$1` and `$<name>` are groups, `$&` is the match and `$$` is a dollar sign.",
    cost: 20,
    vet: VET_PATTERN,
    apply: onStrings(replaceMatches),
  },
  {
    signature: "satisfies(version: string, range: string): bool",
    doc: 'Whether a version is in a range such as `">=1.9.0 <2"` or `"^1.2"`, as npm reads them.',
    cost: 50,
    vet: { range: (range, { budget }) => satisfies(["0.0.0", range], budget) },
    apply: onStrings(satisfies),
  },
  {
    signature: "in_cidr(address: string, range: string): bool",
    doc: 'Whether an IP address is in a range such as `"10.0.0.0/8"`. It is false for the other family, but `::ffff:10.1.2.3` counts as the IPv4 address that it stands for.',
    cost: 100,
    vet: { range: (range) => isInCidr(["::", range]) },
    apply: onStrings(isInCidr),
  },
);
