import type { StandardSchemaV1 } from "@standard-schema/spec";
import { badArgument, newError, type Place } from "../model/errors/SObjectError.js";
import { formatAddress } from "../model/errors/Trail.js";
import type { ConfigTree } from "./tree/ConfigTree.js";
import type { Entry } from "./tree/Entry.js";

type Outcome<Output> = StandardSchemaV1.Result<Output>;

/** One problem that a schema found, at the place where the value was written. */
export interface ConfigIssue {
  /** The schema's own words. */
  readonly message: string;
  /** The address of the value, such as `.db.port`. */
  readonly address: string;
  /** The layer that supplied the value, if it has a name. */
  readonly file?: string;
  /** The line, from 1. For a missing key, that of the dictionary which lacks it. */
  readonly line?: number;
  /** The column, from 1. */
  readonly column?: number;
}

export function validate<Output>(
  schema: StandardSchemaV1<unknown, Output>,
  data: unknown,
): Outcome<Output> | Promise<Outcome<Output>> {
  if (typeof schema["~standard"]?.validate !== "function")
    throw badArgument("the option schema", "a Standard Schema");
  return schema["~standard"].validate(data);
}

/** The schema's output, or one error that lists every problem. */
export function outputOf<Output>(outcome: Outcome<Output>, { root, settings }: ConfigTree): Output {
  if (!outcome.issues) return outcome.value;
  const placed = outcome.issues.map((issue) => ({
    message: settings.secrets.hide(issue.message),
    place: placeOf(issue, root),
  }));
  const issues = placed.map(
    ({ message, place: { address, file, line, column } }): ConfigIssue => ({
      message,
      address: address as string,
      file,
      line,
      column,
    }),
  );
  const [first, ...others] = placed.map(({ message, place }) =>
    newError("invalid_config", message, { issues }, place),
  );
  const error = first ?? newError("invalid_config", "the schema refuses the config", { issues });
  const message = [error, ...others].map((each) => each.message).join("\n");
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  throw error;
}

/** The place of the deepest entry on the issue's path. */
function placeOf({ path = [] }: StandardSchemaV1.Issue, root: Entry): Place {
  const steps = path.map((segment) => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
  let entry = root;
  for (const step of steps) {
    const child = typeof step === "number" ? entry.children?.[step] : entry.child(step);
    if (child === undefined) break;
    entry = child;
  }
  return { ...entry.place(), address: formatAddress(steps) };
}
