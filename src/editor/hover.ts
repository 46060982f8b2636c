import { CLASS_METHODS } from "../analyze/infer/classMethods.js";
import { mayBe } from "../analyze/types/Type.js";
import { typeText } from "../analyze/types/typeText.js";
import type { Document } from "./Document.js";
import { callNamedBy } from "./highlight.js";
import { mentionAt, spellVariable, targetOf, typeAt } from "./mentions.js";

export interface Hover {
  readonly from: number;
  readonly to: number;
  /** A name with its type, or the signatures of a function. */
  readonly code: string;
  readonly doc?: string;
}

/** What is known of the name whose character is at the offset. */
export function hover(document: Document, offset: number): Hover | undefined {
  const site = document.siteAt(offset);
  if (site === undefined || offset < site.node.start || offset >= site.node.end) return undefined;
  const { node, parent } = site;
  if (node.kind === "word" && callNamedBy(site) !== undefined) {
    const target = targetOf(site);
    const isOfTime = target !== undefined && mayBe(typeAt(document, target), "time");
    const methods = isOfTime ? CLASS_METHODS.get(node.data as string) : undefined;
    const { signatures, doc } = methods
      ? { signatures: methods, doc: undefined }
      : document.describeFunction(node.data as string);
    const code = signatures.map(({ text }) => text).join("\n");
    return code === "" ? undefined : { from: node.start, to: node.end, code, doc };
  }
  const mention = mentionAt(document, site, offset);
  if (mention === undefined) return undefined;
  const { role, name, start, end, among } = mention;
  const field = among.get(name);
  // The type at this place is the narrower one: a test before it may have ruled out nil.
  const whole = node.kind === "reference" ? node : parent?.node;
  const type = (end === node.end && whole && document.inspectionAt(site).typeOf(whole)) || field?.type();
  const text = type && typeText(type);
  if (text === undefined || (field === undefined && /^(?:any|nothing|missing)\b/.test(text)))
    return undefined;
  const label = role === "variable" ? spellVariable(name) : mention.spell(name);
  return { from: start, to: end, code: `${label}: ${text}`, doc: field?.description };
}
