import { abridge } from "../../../model/errors/printable.js";
import type { StartTag } from "./elements.js";

const XML_URI = "http://www.w3.org/XML/1998/namespace";
const XMLNS_URI = "http://www.w3.org/2000/xmlns/";

/** Names and URIs become keys of tables, here and in saxes, and V8 hashes much longer strings by their length alone. */
const MAX_LENGTH = 10_000;

// The names of XML 1.0 without the colon. Surrogates stand for U+10000 to U+EFFFF, as the text is well formed.
const NAME_START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\udb7f\\udc00-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const NAME_PART = `[${NAME_START}][-.0-9\\xb7\\u0300-\\u036f\\u203f\\u2040${NAME_START}]*`;
const PREFIX = new RegExp(`^${NAME_PART}$`);
const QUALIFIED_NAME = new RegExp(`^(?:(${NAME_PART}):)?(${NAME_PART})$`);

/**
 * The rules of Namespaces in XML 1.0, the same for reading and for writing.
 * saxes knows them too, but its work for each name grows with the depth and with the length of the URI.
 */
export class NamespaceScope {
  /** A number for each URI, so that a long one is not compared again and again. */
  private readonly uriNumbers = new Map<string, number>([[XML_URI, 0]]);
  /** The URIs of each prefix, the innermost last. */
  private readonly bindings = new Map<string, number[]>([["xml", [0]]]);

  /** `fail` makes the error for a fault, which is given as a noun phrase. */
  constructor(private readonly fail: (fault: string) => Error) {}

  enter({ name, attributes, namespaces }: StartTag): void {
    for (const [prefix, uri] of namespaces) this.declare(prefix, uri);
    this.expand(name);
    const seen = new Set<string>();
    for (const [attribute] of attributes) {
      if (attribute === "xmlns") throw this.fail("a namespace declaration among the attributes");
      const expanded = this.expand(attribute);
      if (seen.has(expanded)) throw this.fail(`the attribute '${abridge(attribute)}' twice in one namespace`);
      seen.add(expanded);
    }
  }

  leave({ namespaces }: StartTag): void {
    for (const [prefix] of namespaces) this.bindings.get(prefix)?.pop();
  }

  checkLength(nameOrUri: string): void {
    if (nameOrUri.length > MAX_LENGTH)
      throw this.fail(`a name or a URI of more than ${MAX_LENGTH} characters`);
  }

  private declare(prefix: string, uri: string): void {
    this.checkLength(`xmlns:${prefix}`);
    this.checkLength(uri);
    if (prefix !== "" && !PREFIX.test(prefix)) throw this.fail(`the malformed prefix '${abridge(prefix)}'`);
    if (prefix !== "" && uri === "") throw this.fail(`an empty URI for the prefix '${abridge(prefix)}'`);
    if (prefix === "xmlns" || uri === XMLNS_URI || (prefix === "xml") !== (uri === XML_URI))
      throw this.fail("a new meaning for the reserved namespace xml or xmlns");
    const number = this.uriNumbers.get(uri) ?? this.uriNumbers.size;
    this.uriNumbers.set(uri, number);
    const uris = this.bindings.get(prefix);
    if (uris === undefined) this.bindings.set(prefix, [number]);
    else uris.push(number);
  }

  /** The name with its namespace in place of its prefix. */
  private expand(name: string): string {
    this.checkLength(name);
    const [, prefix, local] = QUALIFIED_NAME.exec(name) ?? [];
    if (local === undefined) throw this.fail(`the malformed name '${abridge(name)}'`);
    if (prefix === undefined) return local;
    const uri = this.bindings.get(prefix)?.at(-1);
    if (uri === undefined) throw this.fail(`the undeclared prefix '${abridge(prefix)}'`);
    return `${uri}:${local}`;
  }
}
