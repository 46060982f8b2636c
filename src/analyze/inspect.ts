import type { Finding } from "../engine/analysis/lints/Finding.js";
import { lintRule, missingDollar } from "../engine/analysis/lints/index.js";
import type { SyntaxNode } from "../serialize/text/SyntaxNode.js";
import { Checker, type Listener } from "./infer/Checker.js";
import type { Context, Inferred } from "./infer/Inferred.js";
import { inTextOrder } from "./infer/Problems.js";
import type { Prepared } from "./options.js";
import type { Problem } from "./Problem.js";
import { withBoundedEffort } from "./types/effort.js";
import { listsKey } from "./types/parts.js";
import { Fit, fitOf } from "./types/relations.js";
import { mayBe, readWhole, type Type, without } from "./types/Type.js";
import { typeText } from "./types/typeText.js";

/** All that is known of a rule. */
export interface Inspection {
  readonly problems: Problem[];
  readonly type: Type;
  readonly paths: string[];
  readonly functions: string[];
}

/** An inspection with what an editor asks about single nodes. */
export interface DetailedInspection extends Inspection {
  /** After narrowing. Undefined for a node that is no value, such as a function's name. */
  typeOf(node: SyntaxNode): Type | undefined;
  /** The names that calls bind around the node, from the innermost out. */
  boundAt(node: SyntaxNode): Map<string, Type>;
}

const START: Context = { scope: undefined, facts: undefined };

/** `root` is an expression within `text`, which may have any mistake but bad syntax. */
export function inspect(root: SyntaxNode, text: string, prepared: Prepared): Inspection {
  return withBoundedEffort(() => run(root, text, prepared)[0]);
}

export function inspectInDetail(root: SyntaxNode, text: string, prepared: Prepared): DetailedInspection {
  const seen = new Map<SyntaxNode, { type: Type; context: Context }>();
  const [inspection, checker] = withBoundedEffort(() =>
    run(root, text, prepared, (node, type, context) => seen.set(node, { type, context })),
  );
  return {
    ...inspection,
    typeOf: (node) => seen.get(node)?.type,
    boundAt(node) {
      const names = new Map<string, Type>();
      const context = seen.get(node)?.context ?? START;
      for (let binding = context.scope; binding !== undefined; binding = binding.outer) {
        const bound = checker.bound.get(binding);
        if (bound && !names.has(binding.name)) names.set(binding.name, bound(node, context).type);
      }
      return names;
    },
  };
}

function run(root: SyntaxNode, text: string, prepared: Prepared, listener?: Listener): [Inspection, Checker] {
  const lints = lintRule(root, text, prepared.settings).map((finding) =>
    problemOf(asRefused(finding, prepared)),
  );
  const checker = new Checker(text, prepared, lints, listener);
  const result = checker.infer(root, START);
  readWhole(result.type);
  if (prepared.result) checkResult(result, root, prepared.result, checker);
  const problems = [...lints.map((lint) => aboutElement(lint, checker)), ...checker.problems.list()].sort(
    inTextOrder,
  );
  const inspection = {
    problems: prepared.settings.strict
      ? problems.map((problem) => ({ ...problem, severity: "error" as const }))
      : problems,
    type: result.type,
    paths: checker.paths.list(),
    functions: [...checker.called].sort(([, left], [, right]) => left - right).map(([name]) => name),
  };
  return [inspection, checker];
}

/** A word as a test is refused once the variables have that name. */
function asRefused(finding: Finding, { variables }: Prepared): Finding {
  const word = finding.refusedWith;
  return word !== undefined && listsKey(variables, word) ? missingDollar(finding) : finding;
}

/** A lint takes a bare word for a variable, since it does not know the keys of a loop's element. */
function aboutElement(lint: Problem, { meant }: Checker): Problem {
  const text = meant.get(lint.from);
  if (text === undefined || lint.id !== "bare_word" || !lint.fix?.text.startsWith("$")) return lint;
  return {
    ...lint,
    message: `${lint.message.split(";")[0]}; did you mean ${text}?`,
    fix: { ...lint.fix, text },
  };
}

export function problemOf({ id, severity, message, from, to, fix }: Finding): Problem {
  return fix ? { id, severity, message, from, to, fix } : { id, severity, message, from, to };
}

function checkResult(result: Inferred, root: SyntaxNode, wanted: Type, { problems }: Checker): void {
  const type = mayBe(wanted, "nil") || mayBe(wanted, "any") ? result.type : problems.notNil(result);
  const found = fitOf(type, without(wanted, "missing"));
  if (found === Fit.ALL) return;
  // Constants show why they are not among those that are wanted.
  const shown = wanted.members.some((member) => "origin" in member && member.origin)
    ? {
        ...type,
        members: type.members.map((member) =>
          "value" in member ? { ...member, origin: "enum" as const } : member,
        ),
      }
    : type;
  const message = `the result must be of type ${typeText(wanted)}, and it is of type ${typeText({ ...shown, isGuess: false })}`;
  problems.report("error", "wrong_type", message, root.outer);
  problems.refute(result);
}
