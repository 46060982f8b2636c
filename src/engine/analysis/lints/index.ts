import type { Source } from "../../../model/errors/Source.js";
import type { Value } from "../../../model/values.js";
import { readSyntax, withoutClasses } from "../../../serialize/text/readSyntax.js";
import { readText } from "../../../serialize/text/readText.js";
import type { SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import type { TextObserver } from "../../../serialize/text/TextObserver.js";
import type { Settings, Variables } from "../../options.js";
import { errorOf, type Finding } from "./Finding.js";
import { isSuspect } from "./isSuspect.js";
import { comparedWord, inexactLiteral, unbracketedChain } from "./refusals.js";
import { type Lint, Site } from "./Site.js";
import { commaInNumber, minusStartsElement, operatorWord } from "./separators.js";
import { constantTest, missingDollar } from "./tests.js";
import {
  cutByComment,
  leadingZero,
  listInParentheses,
  windowsPath,
  wordAsBool,
  wordsInList,
} from "./traps.js";
import { cutName, misspeltClass, monthsAsDelta, nullAsValue } from "./values.js";

export { lintObject } from "./lintObject.js";
export { missingDollar } from "./tests.js";
export { environmentHint } from "./traps.js";

// Of two findings about the same text, the earlier in the list is kept.
const RULE_LINTS: readonly Lint[] = [
  unbracketedChain,
  comparedWord,
  inexactLiteral,
  commaInNumber,
  misspeltClass,
  operatorWord,
  constantTest,
  nullAsValue,
  minusStartsElement,
  monthsAsDelta,
  cutName,
];

const NO_FINDINGS: readonly Finding[] = [];
/** Leaves a chain of conditionals to its lint. */
const QUIET: TextObserver = { chainedConditional: () => {} };

/** The findings in a rule, in the order of the text. */
export function lintRule(root: SyntaxNode, text: string, settings: Settings): Finding[] {
  return lint(new Site(root, text, settings), RULE_LINTS);
}

/** Likewise for a config's text, which has traps of its own. */
export function lintConfig(root: SyntaxNode, text: string, settings: Settings): Finding[] {
  const lints = [
    cutByComment,
    listInParentheses,
    ...RULE_LINTS,
    leadingZero,
    wordAsBool,
    windowsPath,
    wordsInList,
  ];
  return lint(new Site(root, text, settings), lints);
}

function lint(root: Site, lints: readonly Lint[]): Finding[] {
  const findings: Finding[] = [];
  root.visit((site) => {
    for (const each of lints) {
      const found = each(site);
      if (Array.isArray(found)) for (const finding of found) findings.push(finding);
      else if (found !== undefined) findings.push(found);
    }
  });
  // One finding for each cause: a warning within another finding's text is left out.
  let covered = 0;
  return findings
    .sort((left, right) => left.from - right.from)
    .filter(({ severity, refusedWith, to }) => {
      const isNew = to > covered || severity === "error" || refusedWith !== undefined;
      covered = Math.max(covered, to);
      return isNew;
    });
}

/** Reads a rule, throws its first finding that is an error, and gives the others. */
export function readRule(
  source: Source,
  settings: Settings,
): { expression: Value; warnings: readonly Finding[] } {
  const expression = readText(source, "expression", settings.hooks, QUIET);
  if (!isSuspect(expression, source.text, settings)) return { expression, warnings: NO_FINDINGS };
  const root = readSyntax(source, "expression", withoutClasses(settings));
  const warnings = lintRule(root, source.text, settings);
  const refusal = warnings.find(({ severity }) => severity === "error");
  if (refusal !== undefined) throw errorOf(refusal, source);
  return { expression, warnings };
}

/** Throws if a word that stands as a test is the name of a variable. A function for variables is never asked. */
export function refuseBareWords(
  findings: readonly Finding[],
  variables: Variables | undefined,
  source: Source | undefined,
): void {
  if (typeof variables !== "object" || variables === null) return;
  for (const finding of findings) {
    const name = finding.refusedWith;
    if (name !== undefined && (isMap(variables) ? variables.has(name) : Object.hasOwn(variables, name)))
      throw errorOf(missingDollar(finding), source);
  }
}

/** Also one of another realm. */
function isMap(variables: object): variables is ReadonlyMap<string, unknown> {
  return variables instanceof Map || Object.prototype.toString.call(variables) === "[object Map]";
}
