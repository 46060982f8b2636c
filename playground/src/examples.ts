import type { State } from "./state.js";

const ORDER_SCHEMA = `{
  "type": "object",
  "required": ["user", "items"],
  "properties": {
    "user": {
      "type": "object",
      "required": ["plan", "country"],
      "properties": {
        "plan": { "enum": ["free", "plus"] },
        "country": { "type": "string" },
        "coupon": { "type": "string" }
      }
    },
    "items": {
      "type": "array",
      "items": {
        "type": "object",
        "required": ["name", "price", "qty"],
        "properties": {
          "name": { "type": "string" },
          "price": { "type": "number" },
          "qty": { "type": "integer" }
        }
      }
    }
  }
}`;

const ORDER = `{
  "user": { "plan": "free", "country": "DE" },
  "items": [
    { "name": "tea", "price": 4.5, "qty": 3 },
    { "name": "kettle", "price": 39, "qty": 1 }
  ]
}`;

const SHIPPING = {
  tab: "rule",
  rule: `# Who gets free shipping?
$user.plan == "plus"
  || $user.country.in([DE, AT])
  && $items.map($it.price * $it.qty).sum() >= 50`,
  data: ORDER,
  schema: ORDER_SCHEMA,
  numbers: "js",
} as const;

const LAYERS: Pick<State, "tab" | "layers" | "environment"> = {
  tab: "config",
  layers: [
    {
      file: "app.sobj",
      text: `db: [host: localhost, port: 5432, pool: 4]
url: "postgres://\${db.host}:\${db.port}/shop"
workers: (\${db.pool} * 2)
tags: [web]`,
    },
    { file: "production.yaml", text: "db:\n  host: db.internal" },
    { file: "europe.sobj", text: "tags: (inherited() ~ [eu])" },
  ],
  environment: "APP_DB__POOL=16",
};

const YAML_TO_TOML = {
  tab: "convert",
  from: "yaml",
  to: "toml",
  input: `name: shop
id: 9007199254740993 # more than a float holds
ratio: 1.0
country: NO
defaults: &defaults { retries: 3 }
db:
  <<: *defaults
  hosts: [db1, db2]`,
} as const;

export const START: State = { ...LAYERS, ...YAML_TO_TOML, ...SHIPPING };

export const EXAMPLES: Readonly<Record<string, Partial<State>>> = {
  "Rule: free shipping": SHIPPING,
  "Rule: three mistakes to fix": {
    ...SHIPPING,
    rule: '$user.plan == "pluss"\n  && $items.any($it.prize > 20)\n  && $user.country.uper() == "DE"',
  },
  "Rule: an exact invoice": {
    ...SHIPPING,
    numbers: "decimal",
    rule: `let(
  net: $items.map($it.price * $it.qty).sum(),
  tax: round($net * 0.19, 2, half_up),
  [net: (fixed($net, 2)), total: (fixed($net + $tax, 2))]
)`,
  },
  "Rule: a gradual rollout": {
    ...SHIPPING,
    rule: `$user.mail.matches(\`@example\\.org$\`)
  || $app.satisfies(">=2.4") && bucket($user.id, checkout) < 25`,
    data: '{\n  "user": { "id": "u-1042", "mail": "ada@mail.test" },\n  "app": "2.10.1"\n}',
    schema: "",
  },
  "Rule: the end of a trial": {
    ...SHIPPING,
    rule: `time($started)
  .start_of(day, zone: $zone)
  .add(months: 1, zone: $zone)
  .format("EEEE, d MMMM yyyy", zone: $zone)`,
    data: '{ "started": "2027-01-30T23:30:00Z", "zone": "Europe/Berlin" }',
    schema: "",
  },
  "Config: layers and overrides": LAYERS,
  "Config: habits from other formats": {
    tab: "config",
    layers: [{ file: "app.sobj", text: "password: abc#123\nzip: 01234\ndebug: no\nports: (80, 443)" }],
    environment: "",
  },
  "Convert: YAML to TOML": YAML_TO_TOML,
  "Convert: JSON to binary": {
    tab: "convert",
    from: "json",
    to: "binary",
    input: '{ "method": "add", "args": [18446744073709551616, 1.5] }',
  },
};
