// Schemas, data that fits them, and rules over them, all from one seed.

const KEYS = ["id", "name", "size", "tags", "owner", "when", "state"];
const WORDS = ["red", "green", "blue", "amber"];
const SCALARS = ["number", "string", "bool", "time"];
const LITERALS = {
  number: ["0", "1", "2", "7", "2.5"],
  string: ['"a"', '""', '"red"'],
  bool: ["true", "false"],
  time: ["now()", '{time}"2027-01-01T00:00Z"'],
};

export class Generator {
  private state: number;
  private names = 0;
  /** How often a rule gets a slip: a wrong type, name or guard. */
  slips = 0;

  constructor(seed: number) {
    this.state = seed;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1103515245) + 12345) | 0;
    return Math.floor(((this.state >>> 8) / 2 ** 24) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  private slip() {
    return this.below(1000) < this.slips * 1000;
  }

  fields(depth) {
    const keys = KEYS.filter(() => this.below(2));
    return (keys.length ? keys : ["id"]).map((key) => ({
      key,
      shape: this.shape(depth),
      optional: !this.below(3),
    }));
  }

  shape(depth) {
    const kind = this.pick(
      depth === 0
        ? [...SCALARS, "enum"]
        : [
            ...SCALARS,
            "enum",
            "object",
            "list",
            "list",
            "record",
            "tuple",
            "nullable",
            "either",
            "tagged",
            "self",
          ],
    );
    if (kind === "object") return { kind, fields: this.fields(depth - 1) };
    if (kind === "tagged")
      return { kind, variants: WORDS.slice(0, 2 + this.below(2)).map(() => this.fields(depth - 1)) };
    if (kind === "tuple") return { kind, items: [this.shape(depth - 1), this.shape(depth - 1)] };
    return ["list", "record", "nullable"].includes(kind) ? { kind, of: this.shape(depth - 1) } : { kind };
  }

  data(shape, root, depth = 0) {
    const inner = (each) => this.data(each, root, depth + 1);
    const object = (fields) =>
      Object.fromEntries(
        fields
          .filter(({ optional }) => !optional || this.below(2))
          .map(({ key, shape }) => [key, inner(shape)]),
      );
    const some = (each) => Array.from({ length: depth > 3 ? 0 : this.below(3) }, () => inner(each));
    const variant = this.below(shape.variants?.length ?? 1);
    return {
      number: () => this.pick([0, 1, 3, -2, 0.5]),
      string: () => this.pick(["", "a", "red", "a b"]),
      bool: () => this.below(2) === 1,
      time: () => new Date(this.below(1000) * 1e9),
      enum: () => this.pick(WORDS),
      either: () => this.pick([1, "a"]),
      nullable: () => (this.below(2) ? null : inner(shape.of)),
      list: () => some(shape.of),
      self: () => some(root),
      record: () => Object.fromEntries(some(shape.of).map((value) => [this.pick(WORDS), value])),
      tuple: () => shape.items.map(inner),
      object: () => object(shape.fields),
      tagged: () => ({ kind: WORDS[variant], ...object(shape.variants[variant]) }),
    }[shape.kind]();
  }

  /** A rule that gives a value of this type. `scope` has the text and the shape of what it may read. */
  rule(wanted, scope, depth) {
    // Whether a string is a delta is a matter of its value, so a time does not stand in for one.
    const type = this.slip() ? this.pick(wanted === "string" ? ["number", "bool"] : SCALARS) : wanted;
    if (depth <= 0) return this.pick(LITERALS[type]);
    const of = (kind, inner = scope) => this.rule(kind, inner, depth - 1);
    const named = (shape) => ({ text: `$n${this.names++}`, shape });
    const forms = [
      ...Array(6).fill(() => this.read(type, this.pick(scope), scope, depth)),
      () => `(${this.test(scope, depth)} ? ${of(type)} : ${of(type)})`,
      () =>
        `cases(${this.test(scope, depth)}, ${of(type)}, ${this.test(scope, depth)}, ${of(type)}, ${of(type)})`,
      () => {
        const name = named({ kind: this.pick(SCALARS) });
        return `let(${name.text.slice(1)}: ${of(name.shape.kind)}, ${of(type, [...scope, name, name])})`;
      },
      ...{
        number: [
          () => `(${of("number")} ${this.pick(["+", "-", "*"])} ${of("number")})`,
          () => `length(${of("string")})`,
          () => `max(${of("number")}, abs(${of("number")}))`,
          () => `diff(${of("time")}, ${of("time")}, days)`,
        ],
        string: [
          () => `(${of("string")} + upper(${of("string")}))`,
          () => `string(${of(this.pick(SCALARS))})`,
        ],
        time: [() => `(${of("time")} + "1h")`, () => `min(${of("time")}, ${of("time")})`],
        bool: [
          () => `(${this.test(scope, depth)} ${this.pick(["&&", "||"])} ${this.test(scope, depth)})`,
          () => `(!${this.test(scope, depth)})`,
          () => `contains(${of("string")}, ${of("string")})`,
          ...["number", "string", "time"].map(
            (kind) => () => `(${of(kind)} ${this.pick(["<", ">="])} ${of(kind)})`,
          ),
        ],
      }[type],
    ];
    return this.pick(forms)();
  }

  private test(scope, depth) {
    const test = this.rule("bool", scope, depth - 1);
    return /^[\d"{]/.test(test) ? "true" : test;
  }

  /** Goes into a value until it finds one of the type, with the guards that this needs. */
  private read(type, { text, shape }, scope, depth) {
    const other = () => this.rule(type, scope, depth - 2);
    const into = (inner, innerShape) => this.read(type, { text: inner, shape: innerShape }, scope, depth);
    const guarded = (test, opposite, body) => {
      const [yes, no] = this.slip()
        ? this.pick([
            [opposite, test],
            ["true", "false"],
            [`(${test} || now() > now())`, opposite],
          ])
        : [test, opposite];
      const forms = [
        () => `(${yes} ? ${body} : ${other()})`,
        () => `(${no} ? ${other()} : ${body})`,
        () => `cases(${no}, ${other()}, ${body})`,
        () => `let(ok: ${yes}, (!$ok ? ${other()} : ${body}))`,
      ];
      if (type === "bool" && !/^[\d"{]/.test(body))
        forms.push(
          () => `(${yes} && ${body})`,
          () => `(${no} || ${body})`,
        );
      return this.pick(forms)();
    };
    const member = ({ key, shape, optional }) => {
      const name = this.slip() ? this.pick(KEYS) : key;
      const path = text === "" ? `$${name}` : `${text}.${name}`;
      if (optional && shape.kind === type && this.below(2)) return `default(${path}, ${other()})`;
      return optional ? guarded(`has(${path})`, `!has(${path})`, into(path, shape)) : into(path, shape);
    };
    const loop = (element) => {
      const name = `n${this.names++}`;
      const item = { text: `$${name}`, shape: element };
      const each = (kind) => `${name}: ${this.read(kind, item, [...scope, item], depth - 1)}`;
      const test = () => `${name}: (true && ${this.test([item], depth)})`;
      if (depth <= 0) return other();
      if (!this.below(4))
        return guarded(`${text}.length() > 0`, `length(${text}) == 0`, into(`${text}.values()[0]`, element));
      if (!this.below(5))
        return `${text}.reduce(t${name}: ${other()}, ${name}: (${this.test([item], depth)} ? $t${name} : ${this.read(type, item, scope, depth - 1)}))`;
      if (type === "bool") return `${text}.${this.pick(["any", "all"])}(${test()})`;
      if (type === "number") return `${text}.filter(${test()}).map(${each("number")}).sum()`;
      return type === "string"
        ? `${text}.map(${each("string")}).sort().join()`
        : `default(${text}.map(${each("time")})[0], now())`;
    };
    if (shape.kind === type || (shape.kind === "enum" && type === "string") || (text !== "" && this.slip()))
      return text;
    switch (shape.kind) {
      case "object":
        return member(this.pick(shape.fields));
      case "tagged": {
        const i = this.below(shape.variants.length);
        return guarded(
          `${text}.kind == ${WORDS[i]}`,
          `${text}.kind != ${WORDS[i]}`,
          member(this.pick(shape.variants[i])),
        );
      }
      case "nullable":
        return guarded(`${text} != nil`, `${text} == nil`, into(text, shape.of));
      case "either":
        return type === "number" || type === "string"
          ? guarded(`type(${text}) == ${type}`, `type(${text}) != ${type}`, text)
          : other();
      case "tuple": {
        const i = this.below(2);
        return into(`${text}[${this.slip() ? i + 1 : i}]`, shape.items[i]);
      }
      case "record":
        return this.below(2)
          ? loop(shape.of)
          : member({ key: this.pick(WORDS), shape: shape.of, optional: true });
      case "list":
        return loop(shape.of);
      case "self":
        return loop(
          scope[0].shape.kind === "object" && scope[0].text === "" ? scope[0].shape : { kind: "other" },
        );
      case "enum":
        return type === "bool" ? `(${text} == ${this.pick(WORDS)})` : other();
      default:
        return type === "string" && /^\$[\w.]+$/.test(text) ? `"<\${${text.slice(1)}}>"` : other();
    }
  }
}

export function jsonSchemaOf(shape) {
  const object = (fields, more = {}) => ({
    type: "object",
    properties: {
      ...more,
      ...Object.fromEntries(fields.map(({ key, shape }) => [key, jsonSchemaOf(shape)])),
    },
    required: [...Object.keys(more), ...fields.filter(({ optional }) => !optional).map(({ key }) => key)],
  });
  return {
    number: () => ({ type: "number" }),
    string: () => ({ type: "string" }),
    bool: () => ({ type: "boolean" }),
    time: () => ({ "x-type": "time" }),
    enum: () => ({ enum: WORDS }),
    either: () => ({ type: ["number", "string"] }),
    nullable: () => ({ anyOf: [jsonSchemaOf(shape.of), { type: "null" }] }),
    list: () => ({ type: "array", items: jsonSchemaOf(shape.of) }),
    self: () => ({ type: "array", items: { $ref: "#" } }),
    record: () => ({ type: "object", additionalProperties: jsonSchemaOf(shape.of) }),
    tuple: () => ({ type: "array", prefixItems: shape.items.map(jsonSchemaOf), items: false, minItems: 2 }),
    object: () => object(shape.fields),
    tagged: () => ({
      oneOf: shape.variants.map((fields, i) => object(fields, { kind: { const: WORDS[i] } })),
    }),
  }[shape.kind]();
}

/** A schema, a rule over it with the type that it was built for, and some data. */
export function generate(seed, slips) {
  const generator = new Generator(seed);
  const shape = { kind: "object", fields: generator.fields(3) };
  const type = generator.pick(SCALARS);
  generator.slips = slips;
  const rule = generator.rule(type, [{ text: "", shape }], 4);
  const samples = Array.from({ length: 12 }, () => generator.data(shape, shape));
  return { schema: jsonSchemaOf(shape), rule, type, samples };
}
