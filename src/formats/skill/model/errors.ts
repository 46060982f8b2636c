import { nearest } from "../../../model/errors/nearest.js";
import { abridge } from "../../../model/errors/printable.js";
import { newError, type Place, SObjectError } from "../../../model/errors/SObjectError.js";

/** Where in a file or a document a problem lies. Blocks count from 1. */
export interface Site {
  block?: number;
  type?: string;
  field?: string;
}

/** Adds a site and a place to an SObjectError that has no site yet, and passes other errors through. */
export function withSite<Thrown>(error: Thrown, site: Site, place: Place = {}): Thrown | SObjectError {
  if (!(error instanceof SObjectError) || haveSite.has(error)) return error;
  const facts = Object.entries(site).filter(([, fact]) => fact !== undefined);
  const where = facts.map(([name, fact]) => `${name} ${fact}`).join(", ");
  const { offset = place.offset, address = place.address } = error;
  const result = new SObjectError(
    error.id,
    where === "" ? error.reason : `${error.reason} (${where})`,
    { ...Object.fromEntries(facts), ...error.args },
    { ...(offset !== undefined && { offset }), ...(address !== undefined && { address }) },
  );
  haveSite.add(result);
  return result;
}

const haveSite = new WeakSet<SObjectError>();

export function violation(restriction: string, reason: string): SObjectError {
  return newError("restriction_violated", `${reason}, which violates @${restriction}`, {
    restriction,
  });
}

/** For a name that nothing declares. */
export function unknownName(
  role: "type" | "field",
  name: string,
  candidates: Iterable<string>,
  place?: Place,
): SObjectError {
  const suggestion = nearest(name, candidates);
  const reason = `there is no ${role} "${abridge(name)}"${suggestion ? `; did you mean "${suggestion}"?` : ""}`;
  const args = suggestion ? { name, suggestion } : { name };
  return role === "type"
    ? newError("unknown_type", reason, args, place)
    : newError("unknown_field", reason, args, place);
}

export function duplicateDefinition(what: string, name: string, place?: Place): SObjectError {
  return newError("duplicate_definition", `the ${what} "${name}" is declared twice`, { name }, place);
}

/** `types` lists the cycle, without coming back to its first. */
export function typeCycle(types: readonly string[], place?: Place): SObjectError {
  const reason = `the types form a cycle, and so have no base type: ${[...types, types[0]].join(" : ")}`;
  return newError("type_cycle", reason, { types }, place);
}

export function badDocument(reason: string, address?: string): SObjectError {
  return newError("bad_document", reason, {}, address === undefined ? {} : { address });
}
