// One use of each entry point, which every set-up runs. `load` gives an entry point by the end of its name.
module.exports = (load) => {
  const { evaluate, SObject, SObjectError } = load("");
  const data = { name: "Zoë 😀", text: "größer als alles, was hier je gestanden hat", sizes: [1, 2.5] };
  const roundTrip = (format) => SObject.parse(SObject.from_js(data).pack(format), format).to_js();
  const binary = SObject.from_js(data).pack(SObject.SER_BINARY);
  const failure = (action) => {
    try {
      return action();
    } catch (error) {
      return error instanceof SObjectError && error.id;
    }
  };
  // Each row has a name, a result and what it should be.
  return [
    ["a rule", evaluate("$price * $qty", { price: 2.5, qty: 3 }), 7.5],
    ["a decimal", evaluate("0.1 + 0.2", {}, { numbers: "decimal" }).toString(), "0.3"],
    ["a time", evaluate('$at.format("d MMM", zone: "UTC")', { at: new Date(0) }), "1 Jan"],
    ["a named escape", evaluate('"\\&euro;"'), "€"],
    ["binary", SObject.parse(binary).to_js(), data],
    [
      "bytes that are no UTF-8",
      failure(() => SObject.parse(Uint8Array.of(34, 255, 34), load("/json").json())),
      "bad_encoding",
    ],
    ["JSON", roundTrip(load("/json").json()), data],
    ["YAML", roundTrip(load("/yaml").yaml()), data],
    ["TOML", roundTrip(load("/toml").toml()), data],
    [".env", SObject.parse("A=1", load("/dotenv").dotenv()).to_js(), { A: "1" }],
    ["Preserves", roundTrip(load("/preserves").preservesBinary()), data],
    [
      "CommuniGate",
      SObject.parse("(#I[::1], <a/>)", load("/communigate").communigate()).to_js()[1].name,
      "a",
    ],
    ["SKilL", roundTrip(load("/skill").skill()), data],
    ["a config", load("/config").parseConfig("a: 1, b: ($a + 1)"), { a: 1, b: 2 }],
    ["one class for all errors", failure(() => load("/config").parseConfig("a: $b")), "unknown_variable"],
    [
      "extras",
      evaluate('"ab".matches("^a") && "1.2.0".satisfies("^1")', {}, { functions: load("/extras").extras }),
      true,
    ],
    ["check", load("/analyze").check("$n > 1", { sample: { n: 1 } }).type, "bool"],
    ["generated code", load("/jit").compile("$n + 1")({ n: 1 }), 2],
    ["RPC payloads", load("/rpc").decode(load("/rpc").encode(data)), data],
  ];
};
