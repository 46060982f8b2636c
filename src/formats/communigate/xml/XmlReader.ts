import { SaxesParser } from "saxes";
import { abridge } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { checkDepth } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import type { Cursor } from "../Cursor.js";
import { elementOf, type StartTag } from "./elements.js";
import { NamespaceScope } from "./NamespaceScope.js";

const DECLARATION = /^xmlns(?:$|:(?=.))/;

interface OpenElement {
  readonly tag: StartTag;
  readonly body: Value[];
  readonly offset: number;
}

/** Reads the XML values of one text. Comments and processing instructions are no part of such a value. */
export class XmlReader {
  private readonly parser = new SaxesParser({
    xmlns: false,
    position: false,
    defaultXMLVersion: "1.0",
    forceXMLVersion: true,
  });
  private readonly scope = new NamespaceScope((fault) => badXml(`it has ${fault}`));
  private readonly open: OpenElement[] = [];
  private root: Value | undefined = undefined;
  private start = 0;
  private depth = 0;

  constructor(private readonly cursor: Cursor) {
    const { parser } = this;
    parser.on("attribute", ({ name }) => {
      cursor.offset = this.lastRead();
      this.scope.checkLength(name);
    });
    parser.on("opentag", ({ name, attributes }) => this.openElement(name, attributes));
    parser.on("closetag", () => this.closeElement());
    parser.on("text", (text) => this.addText(text));
    parser.on("cdata", (text) => this.addText(text));
    parser.on("doctype", () => {
      cursor.offset = cursor.text.indexOf("<!DOCTYPE", this.start);
      throw badXml("a DTD is not allowed");
    });
    parser.on("error", ({ message }) => {
      cursor.offset = this.lastRead();
      throw badXml(abridge(message.replace(/\.$/, ""), 100));
    });
  }

  /** Reads the value at the cursor, which `depth` containers enclose. */
  read(depth: number): Value {
    const { cursor, parser } = this;
    const { text } = cursor;
    this.start = cursor.offset;
    this.depth = depth;
    // saxes cannot be stopped, so it is fed up to one `>` at a time and never sees what follows the value.
    let at = this.start;
    while (this.root === undefined) {
      if (at === text.length) throw this.unclosed();
      const end = text.indexOf(">", at) + 1 || text.length;
      parser.write(text.slice(at, end));
      at = end;
    }
    parser.close();
    cursor.offset = at;
    const { root } = this;
    this.root = undefined;
    return root;
  }

  /** The offset of the character that saxes is at. */
  private lastRead(): number {
    return this.start + this.parser.position - 1;
  }

  private openElement(name: string, written: Record<string, string>): void {
    const { cursor } = this;
    // No `<` can stand within a tag.
    cursor.offset = cursor.text.lastIndexOf("<", this.lastRead());
    // An element takes two levels: its own array, and its body or attributes.
    checkDepth(this.depth + 2 * this.open.length + 1, cursor.limits);
    const attributes: [string, string][] = [];
    const namespaces: [string, string][] = [];
    for (const [key, value] of Object.entries(written)) {
      if (DECLARATION.test(key)) namespaces.push([key.replace(DECLARATION, ""), value]);
      else attributes.push([key, value]);
    }
    const tag = { name, attributes, namespaces };
    this.scope.enter(tag);
    this.open.push({ tag, body: [], offset: cursor.offset });
  }

  private closeElement(): void {
    const { tag, body } = this.open.pop() as OpenElement;
    this.scope.leave(tag);
    const element = elementOf(tag, body);
    const parent = this.open.at(-1);
    if (parent === undefined) this.root = element;
    else parent.body.push(element);
  }

  private addText(text: string): void {
    const body = this.open.at(-1)?.body;
    if (body === undefined || text === "") return;
    const last = body.at(-1);
    if (typeof last === "string") body[body.length - 1] = last + text;
    else body.push(text);
  }

  private unclosed(): SObjectError {
    const innermost = this.open.at(-1);
    return innermost === undefined
      ? this.cursor.unclosed("XML", "the end of its first element", this.start)
      : this.cursor.unclosed("XML element", `</${abridge(innermost.tag.name)}>`, innermost.offset);
  }
}

function badXml(problem: string): SObjectError {
  return newError("bad_xml", `bad XML: ${problem}`, { problem });
}
