import type { Site } from "../../engine/analysis/lints/Site.js";
import { type Binding, findBinding } from "../../engine/analysis/scopes.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import { mentionAt } from "../mentions.js";
import type { ConfigDocument } from "./ConfigDocument.js";
import type { EntryField, Location } from "./entries.js";

/** The key of the entry that a name stands for, the place where a call binds it, or the start of an included file. */
export function definitionAt(document: ConfigDocument, offset: number): Location | undefined {
  const site = document.siteAt(offset);
  if (site === undefined) return undefined;
  const path = site.call && document.includedPath(site.call);
  const included = path === undefined ? undefined : document.included.get(path);
  if (included !== undefined && "source" in included) return { source: included.source, start: 0, end: 0 };
  const mention = mentionAt(document, site, offset);
  if (mention === undefined) return undefined;
  const binding = mention.role === "variable" ? findBinding(site.scope, mention.name) : undefined;
  const bound = binding && whereBound(binding, site);
  if (bound !== undefined) return { ...bound, source: document.source };
  return (mention.among.get(mention.name) as EntryField | undefined)?.key;
}

/** The key that gives the name. For `$it` it is the list. */
function whereBound(binding: Binding, site: Site): Span | undefined {
  for (let call = site.parent; call !== undefined; call = call.parent) {
    const args = call.match?.args ?? [];
    const at = args.findIndex(
      ({ binds, scope, parameter }) => (parameter.element ? scope : binds) === binding,
    );
    if (at === -1) continue;
    const [callee, { children }] = call.node.children;
    const nodes = args.length > children.length ? [callee.children[0], ...children] : children;
    return (nodes[at].key ?? nodes[0]).outer;
  }
  return undefined;
}
