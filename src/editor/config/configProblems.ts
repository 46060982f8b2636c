import type { Problem } from "../../analyze/index.js";
import { ANY } from "../../analyze/types/Type.js";
import { readLayer } from "../../config/layers/readLayer.js";
import { type ConfigSettings, configSettingsOf } from "../../config/settings.js";
import { ConfigTree } from "../../config/tree/ConfigTree.js";
import { type Finding, findingOf, warning } from "../../engine/analysis/lints/Finding.js";
import { lintConfig, missingDollar } from "../../engine/analysis/lints/index.js";
import { isOneSlip } from "../../engine/analysis/lints/isOneSlip.js";
import type { Site } from "../../engine/analysis/lints/Site.js";
import { functionNames } from "../../engine/functions/index.js";
import { abridge } from "../../model/errors/printable.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { callNamedBy } from "../highlight.js";
import { type Mention, mentionsIn } from "../mentions.js";
import type { ConfigDocument } from "./ConfigDocument.js";
import { entryAround } from "./entries.js";

/** Of unknown names with known ones, in one file. Thousands of each would otherwise take seconds. */
const MAX_COMPARISONS = 1_000_000;

interface Allowance {
  comparisons: number;
}

/** What is wrong with a config, whichever layers, variables and functions the app may add to it. */
export function configProblems(document: ConfigDocument): Problem[] {
  const { root, refusal, text, settings } = document;
  const fromLoader = loaderProblems(document);
  if (root === undefined || refusal !== undefined) return fromLoader;
  const problems: Problem[] = lintConfig(root.node, text, settings).map((finding) => {
    const site = finding.refusedWith === undefined ? undefined : document.siteAt(finding.from);
    return site && document.variablesAt(site).get(finding.refusedWith ?? "")
      ? missingDollar(finding)
      : finding;
  });
  const allowance: Allowance = { comparisons: MAX_COMPARISONS };
  root.visit((site) => {
    for (const problem of problemsAt(site, document, allowance)) problems.push(problem);
  });
  // The loader and the checker both know the lints too.
  const places = new Set<string>();
  return [...problems, ...fromLoader]
    .filter(({ id, from }) => places.size < places.add(`${id} ${from}`).size)
    .map((problem): Problem => (settings.strict ? { ...problem, severity: "error" } : problem))
    .sort((left, right) => left.from - right.from);
}

/** What reading the text as a layer finds, short of evaluating it or opening a file. */
function loaderProblems({ text, settings: { hooks, limits, numbers } }: ConfigDocument): Finding[] {
  const findings: Finding[] = [];
  const refuse = (error: SObjectError): void => void findings.push(findingOf(error, text));
  const settings: ConfigSettings = { ...configSettingsOf({ env: hooks.env, limits, numbers }), refuse };
  settings.hooks.warn = (error) => findings.push({ ...findingOf(error, text), severity: "warning" });
  try {
    new ConfigTree([readLayer(text, undefined, settings)], settings);
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    refuse(error);
  }
  return findings;
}

function* problemsAt(site: Site, document: ConfigDocument, allowance: Allowance): Iterable<Problem> {
  const { node } = site;
  for (const mention of mentionsIn(document, site)) yield* slipIn(mention, allowance);
  if (node.kind === "word" && callNamedBy(site) !== undefined) yield* functionSlip(site);
  if (node.kind !== "operation") return;
  const path = document.includedPath(site);
  const included = path === undefined ? undefined : document.included.get(path);
  if (included instanceof SObjectError) {
    const { start: from, end: to } = node.children[1].children[0];
    yield { id: included.id, severity: "error", message: included.message.split("\n")[0], from, to };
  }
  // Another layer may give an entry any type, so the checker is told of none.
  if (entryAround(site) === site)
    yield* document
      .inspect(node, ANY)
      .problems.filter(({ id, severity }) => severity === "error" && id !== "unknown_function");
}

/** The app may supply any name, so an unknown one is only marked if it is one slip from a known one. */
function slipIn({ role, name, among, spell, start, end }: Mention, allowance: Allowance): Finding[] {
  if (among.get(name) !== undefined) return [];
  // `$PORT` beside an entry `port` comes from the environment.
  const isCapitals = (word: string): boolean => role === "variable" && word === word.toUpperCase();
  for (const suggestion of among.keys()) {
    if (allowance.comparisons-- <= 0) break;
    if (!isOneSlip(name, suggestion) || (isCapitals(name) && !isCapitals(suggestion))) continue;
    const reason = `no entry is named ${abridge(name)}; did you mean ${abridge(spell(suggestion))}?`;
    const [span, fix] = [{ start, end }, spell(suggestion)];
    return role === "key"
      ? [warning("unknown_key", reason, { key: name, type: "array", suggestion }, span, fix)]
      : [warning("unknown_variable", reason, { name, suggestion }, span, fix)];
  }
  return [];
}

function functionSlip({ node, settings }: Site): Finding[] {
  const name = node.data as string;
  const known = functionNames(settings);
  const suggestion = known.includes(name) ? undefined : known.find((each) => isOneSlip(name, each));
  if (suggestion === undefined) return [];
  const reason = `no built-in function is named ${abridge(name)}; did you mean ${suggestion}?`;
  return [warning("unknown_function", reason, { name, suggestion }, node, suggestion)];
}
