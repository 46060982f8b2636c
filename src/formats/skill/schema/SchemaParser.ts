import type { Container, TypeOver } from "../model/fieldTypes.js";
import { foldCase } from "../model/names.js";
import {
  badSchema,
  type CustomField,
  type Declaration,
  type FieldSyntax,
  integerOf,
  KEYWORDS,
  type ParsedFile,
  type Preamble,
  type Token,
  TYPE_WORDS,
} from "./syntax.js";
import { TokenCursor } from "./TokenCursor.js";

const NO_PARTS = { supers: [], fields: [], customFields: [], instances: [] } as const;
const GENERIC_CONTAINERS = ["map", "set", "list"];

/** Appendix A, with the typedefs, views and custom fields that real specifications have. */
export class SchemaParser extends TokenCursor {
  parsedFile(): ParsedFile {
    const includes: Token[] = [];
    while (this.accept("include") || this.accept("with")) {
      do includes.push(this.take("string", "the name of a file in quotes"));
      while (this.peek().kind === "string");
    }
    const declarations: Declaration[] = [];
    while (this.peek().kind !== "end") declarations.push(this.declaration());
    return { includes, declarations };
  }

  private declaration(): Declaration {
    const preamble = this.preamble();
    const first = this.peek();
    if (this.sees("namespace")) throw badSchema("namespaces are not supported", first);
    if ((this.sees("include") || this.sees("with")) && this.peek(1).kind === "string")
      throw badSchema("includes must come before the first declaration", first);
    const startsType = (): boolean => ["{", ":", "with", "extends"].some((text) => this.sees(text, 1));
    const kind = (["enum", "interface", "typedef"] as const).find((word) => this.sees(word) && !startsType());
    if (kind === undefined && preamble.change !== undefined && !startsType())
      return this.fieldChange(preamble);
    if (kind !== undefined) {
      if (preamble.change ?? preamble.restrictions[0] ?? preamble.hints[0])
        throw badSchema(`only a comment can come before ${kind === "typedef" ? "a" : "an"} ${kind}`, first);
      this.next();
    }
    const name = this.newName("the name of a type", [...KEYWORDS, ...TYPE_WORDS]);
    if (kind === "typedef") return this.typedef(preamble, name);
    const supers: Token[] = [];
    while (kind !== "enum" && (this.accept(":") || this.accept("with") || this.accept("extends")))
      supers.push(this.take("name", "the name of a supertype"));
    this.expect("{");
    const instances = kind === "enum" ? this.separated(() => this.newName("the name of an instance")) : [];
    if (kind === "enum") this.expect(";");
    return { ...preamble, kind: kind ?? "type", name, supers, instances, ...this.body() };
  }

  private typedef({ comment }: Preamble, name: Token): Declaration {
    const { change, restrictions, hints } = this.preamble();
    if (change !== undefined) throw badSchema("a typedef cannot have a change modifier", name);
    const target = this.type();
    this.expect(";");
    return { ...NO_PARTS, kind: "typedef", name, comment, restrictions, hints, target };
  }

  /** `++ i8 Node.id;` is short for `++ Node { i8 id; }`. */
  private fieldChange(preamble: Preamble): Declaration {
    const auto = this.accept("auto");
    const type = this.type();
    const owner = this.take("name", "the name of a type");
    this.expect(".");
    const field = this.endField({ ...preamble, auto, type, name: this.newName("the name of a field") });
    return {
      ...NO_PARTS,
      kind: "type",
      name: owner,
      change: preamble.change,
      restrictions: [],
      hints: [],
      fields: [field],
    };
  }

  private body(): Pick<Declaration, "fields" | "customFields"> {
    const fields: FieldSyntax[] = [];
    const customFields: CustomField[] = [];
    while (!this.accept("}")) {
      const preamble = this.preamble();
      // Both words can also be the name of a type.
      const isKeyword = this.peek(1).kind === "name" && !this.sees(";", 2);
      if (isKeyword && this.accept("custom")) customFields.push(this.customField(preamble));
      else
        fields.push(
          this.endField(isKeyword && this.accept("view") ? this.view(preamble) : this.field(preamble)),
        );
    }
    return { fields, customFields };
  }

  private endField(field: FieldSyntax): FieldSyntax {
    if (field.change === "==") throw badSchema("'==' is only for whole types", field.name);
    this.expect(";");
    return field;
  }

  private field(preamble: Preamble): FieldSyntax {
    const isConstant = this.accept("const");
    const auto = !isConstant && this.accept("auto");
    const field = {
      ...preamble,
      auto,
      type: this.type("a field or '}'"),
      name: this.newName("the name of a field"),
    };
    if (!isConstant) return field;
    this.expect("=");
    return { ...field, constant: this.take("int", "an integer") };
  }

  private view(preamble: Preamble): FieldSyntax {
    const first = this.next();
    if (preamble.restrictions.length + preamble.hints.length > 0)
      throw badSchema("a view cannot have restrictions or hints", first);
    const viewOf = this.accept(".")
      ? { owner: first, field: this.take("name", "the name of a field") }
      : { field: first };
    this.expect("as");
    return { ...preamble, viewOf, type: this.type(), name: this.newName("the name of a view") };
  }

  private customField({ change, restrictions, hints }: Preamble): CustomField {
    const language = this.next();
    if (change ?? restrictions[0] ?? hints[0])
      throw badSchema("only a comment can come before a custom field", language);
    while (this.accept("!")) {
      this.take("name", "the name of an option");
      if (this.accept("(")) {
        while (!this.accept(")")) if (!this.accept(",")) this.take("string", "a string or ')'");
      } else if (this.peek().kind === "string" && this.peek(1).kind !== "name") this.next();
    }
    this.take("string", "the field's type in quotes");
    const name = this.newName("the name of a field");
    this.expect(";");
    return { language, name };
  }

  private type(what: string = "a type"): TypeOver<Token> {
    const first = this.peek();
    if (this.seesGeneric()) {
      const container = foldCase(this.next().text) as Container;
      this.expect("<");
      const grounds = this.separated(() => this.element());
      this.expect(">");
      if (grounds.length > 1 !== (container === "map"))
        throw badSchema(
          container === "map" ? "a map needs at least two types" : `a ${container} has exactly one type`,
          first,
        );
      return { container, grounds };
    }
    const grounds = [this.ground(what)];
    if (!this.accept("[")) return { container: "single", grounds };
    if (this.accept("]")) return { container: "array", grounds };
    const length = this.take("int", "a length or ']'");
    if (integerOf(length) < 1n || integerOf(length) >= 2n ** 32n)
      throw badSchema("the length of an array must be between 1 and 2^32 - 1", length);
    this.expect("]");
    return { container: "fixed", grounds, length: Number(integerOf(length)) };
  }

  private seesGeneric(): boolean {
    return (
      this.peek().kind === "name" &&
      GENERIC_CONTAINERS.includes(foldCase(this.peek().text)) &&
      this.sees("<", 1)
    );
  }

  private element(): Token {
    if (this.seesGeneric() || this.sees("[", 1))
      throw badSchema("containers cannot be nested; give the inner one a type of its own", this.peek());
    return this.ground("a type");
  }

  private ground(what: string): Token {
    if ([...KEYWORDS, ...GENERIC_CONTAINERS].includes(this.peek().text)) throw this.unexpected(what);
    return this.take("name", what);
  }
}
