import { describeCharacter } from "../../../model/errors/printable.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, bare, Classed, classOf, type Value } from "../../../model/values.js";
import type { WriteContext } from "../../../serialize/WriteContext.js";
import { entryNames } from "../entryNames.js";
import { dropClass, requiredString } from "../plainerForms.js";
import { isElement, type Pairs } from "./elements.js";
import { NamespaceScope } from "./NamespaceScope.js";

const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
/** Line breaks and tabs are escaped too: the value stays on one line, and no reader normalizes them. */
const ESCAPED = /[&<>"\t\n\r]/g;
const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

/** Writes one XML value. */
export class XmlWriter {
  private readonly scope: NamespaceScope;

  constructor(private readonly context: WriteContext) {
    this.scope = new NamespaceScope((fault) => context.refusal(`XML with ${fault}`));
  }

  /** `element` has passed `isElement`. */
  element(element: ArrayValue): string {
    const { context, scope } = this;
    context.enter(element);
    const name = this.string(this.field(element, "name") as Value, "an XML name");
    const attributes = this.pairs(this.field(element, "attributes"), "XML attributes");
    const namespaces = this.pairs(this.field(element, "namespaces"), "XML namespaces");
    context.leave();
    const tag = { name, attributes, namespaces };
    scope.enter(tag);
    let start = `<${name}`;
    for (const [prefix, uri] of namespaces) start += ` xmlns${prefix && `:${prefix}`}="${escaped(uri)}"`;
    for (const [attribute, value] of attributes) start += ` ${attribute}="${escaped(value)}"`;
    context.enter(element);
    const body = this.body(this.field(element, "body"));
    context.leave();
    scope.leave(tag);
    return body === "" ? `${start}/>` : `${start}>${body}</${name}>`;
  }

  /** Also moves the trail there. */
  private field(element: ArrayValue, key: string): Value | undefined {
    const position = element.keys?.positionOf(key) ?? -1;
    if (position === -1) return undefined;
    this.context.moveTo(position);
    return element.values[position];
  }

  private pairs(field: Value | undefined, role: string): Pairs {
    if (field === undefined) return [];
    const { context } = this;
    const array = bare(field);
    if (!(array instanceof ArrayValue) || (array.keys === null && array.values.length > 0))
      throw context.refusal(`${role} that are not a dictionary`);
    const className = classOf(field);
    if (className !== null && className !== "dict") dropClass(className, context);
    const pairs: [string, string][] = [];
    context.enter(array);
    entryNames(array.keys?.list ?? [], context).forEach((name, position) => {
      context.moveTo(position);
      if (name !== undefined) pairs.push([name, this.string(array.values[position], "an XML value")]);
    });
    context.leave();
    return pairs;
  }

  private body(field: Value | undefined): string {
    if (field === undefined) return "";
    const { context } = this;
    const array = bare(field);
    if (!(array instanceof ArrayValue) || array.keys !== null)
      throw context.refusal(`an XML body that is not a list, but of type ${describeType(field)}`);
    if (field instanceof Classed) dropClass(field.className, context);
    let written = "";
    let afterText = false;
    context.enter(array);
    for (let i = 0; i < array.values.length; i++) {
      context.moveTo(i);
      const part = array.values[i];
      if (part instanceof Classed && isElement(part)) {
        written += this.element(part.value as ArrayValue);
        afterText = false;
        continue;
      }
      const text = this.string(part, "XML text");
      if (afterText || text === "")
        context.simplify(
          "xml_text",
          "cannot keep empty or adjacent strings apart in XML, so they are joined",
        );
      written += escaped(text);
      afterText = true;
    }
    context.leave();
    return written;
  }

  private string(value: Value, role: string): string {
    const text = requiredString(value, this.context, "xml_value", role);
    const forbidden = text.search(NOT_IN_XML);
    if (forbidden !== -1) throw this.context.refusal(`${describeCharacter(text, forbidden)} in XML`);
    return text;
  }
}

function escaped(text: string): string {
  return text.replace(ESCAPED, (character) => `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`);
}
