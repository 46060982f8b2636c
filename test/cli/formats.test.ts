import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

const SETTINGS = readFileSync("test/fixtures/communigate/strings.data");

test("Preserves of several values is a list, and is written back as several", async () => {
  const { run, bytes } = folder({ "two.pr": "<a 1>\n<b 2>\n# the end\n", "one.pr": "[1] # the end" });
  expect(await run("get [1] two.pr --to preserves-2024")).toMatchObject(prints("<b 2>\n"));
  await run("convert two.pr -o two.prb");
  await run("set [1][0] 3 two.prb -i");
  expect(bytes("two.prb").toString("hex")).toBe("b4b30161b0010184b4b30162b0010384");
  expect(await run("convert two.prb --to preserves-2024")).toMatchObject(prints("<a 1>\n<b 3>\n"));
  expect(await run("convert one.pr")).toMatchObject(prints("[1]\n"));
  expect(await run("convert one.pr --sequence -c")).toMatchObject(prints("[[1]]\n"));
});

test.each([
  ["--symbol-quote '", "|a b|", "'a b'"],
  ["--commas", "[1 2]", "[1, 2]"],
  ["--canonical", "#{2 1}", "#{1 2}"],
  ["--annotations", "# c\n1", '@"c" 1'],
])("%s sets that option of Preserves", async (flags, input, out) => {
  expect(await run(`convert -f preserves-2024 -t preserves-2024 -c ${flags}`, input)).toMatchObject(
    prints(`${out}\n`),
  );
});

test("so do the flags for 2018 binary, and --validate", async () => {
  const hex = async (flags) =>
    (await run(`convert -f preserves -t preserves-binary ${flags}`, "b()")).bytes.toString("hex");
  expect([await hex("--short-labels ,b"), await hex("--short-labels ,b --streaming")]).toEqual([
    "90",
    "2939",
  ]);
  expect((await run("convert -f preserves --validate", "u8(256)")).status).toBe(1);
  const chunks = Buffer.from("25606035", "hex");
  expect((await run("convert -f preserves-binary --max-empty-chunks 1", chunks)).status).toBe(1);
  expect(await run("convert -f preserves-binary --max-empty-chunks 2", chunks)).toMatchObject(prints('""\n'));
});

test("a new key of Preserves is a symbol among symbols", async () => {
  expect(await run("set .b.c 2 -f preserves-2024", "{a: 1}")).toMatchObject(prints("{a: 1, b: {c: 2}}"));
  expect(await run("set .b 2 -f preserves-2024", '{"a": 1}')).toMatchObject(prints('{"a": 1, "b": 2}'));
});

test.each([
  ["a.pr", "point(1 2)", "", "preserves"],
  ["a.pr", "a(1) b(2)", "", "preserves"],
  ["a.pr", "<a b>", " --from preserves", "preserves-2024"],
  ["a.pr", "# c\n<a 1> <b 2>", " --from preserves", "preserves-2024"],
  ["a.pr", Buffer.from("b5b0010184", "hex"), "", "preserves-2024-binary"],
  ["a.prb", Buffer.from("c21112", "hex"), "", "preserves-binary"],
  ["a.prb", "<a 1>", "", "preserves-2024"],
  ["a.bin", Buffer.from("b5b0010184", "hex"), "", "preserves-2024-binary"],
  ["Settings", SETTINGS, "", "communigate"],
])("the error in %s with %j%s names --from %s", async (name, content, flags, format) => {
  const { status, err } = await folder({ [name]: content }).run(`convert ${name}${flags}`);
  expect([status, /--from ([\w-]+)/.exec(err)?.[1]]).toEqual([1, format]);
});

test.each([
  ["a", "10px"],
  ["a.sobj", "{A=1;}"],
  ["a.pr", "[1"],
  ["a.pr", "\n"],
])("the error in %s with %j names no other format", async (name, content) => {
  const { status, err } = await folder({ [name]: content }).run(`convert ${name}`);
  expect([status, err.includes("--from")]).toEqual([1, false]);
});

test(".data is CommuniGate if it starts like it", async () => {
  const { run } = folder({ "strings.data": SETTINGS, "own.data": "{point}[x = 1]" });
  expect(await run("get .Limits.Size strings.data -r")).toMatchObject(prints("10M\n"));
  expect(await run("get .x own.data")).toMatchObject(prints("1\n"));
});

test("JSON may have comments and trailing commas", async () => {
  const text = '// top\n{ /* c */ "a": [1,], }';
  expect(await run("set .a[0] 2", text)).toMatchObject(prints(text.replace("1", "2")));
  expect(await folder({ "a.jsonc": "[null,]" }).run("convert a.jsonc")).toMatchObject(prints("[nil]\n"));
});

test.each([
  ["a.yml", "# c\ndb:\n  port: 0x50 # web\n  pin: '01'\n", ".db.port", "0x50", "81"],
  ["a.toml", '# c\n[db]\nport = 8_0 # web\npin = "01"\n', ".db.port", "8_0", "81"],
  [".env.local", "# c\nexport PORT=80 # web\nPIN=01\n", ".PORT", "80", "81"],
])("%s is read, edited and written by its name", async (name, content, address, before, after) => {
  const { run, text } = folder({ [name]: content });
  expect(await run(`set ${address} ${after} ${name} -i`)).toMatchObject(prints(""));
  expect(text(name)).toBe(content.replace(before, after));
  expect(await run(`get ${address} ${name} -r`)).toMatchObject(prints("81\n"));
  const data = await run(`convert ${name} --to json`);
  expect(await run(`convert -o ${name}`, data.out)).toMatchObject(prints(""));
  expect(await run(`convert ${name} --to json`)).toMatchObject(prints(data.out));
  expect(text(name)).not.toContain("# c");
});

test.each(["0123", "1.10", "http://a/b", "$HOME"])(
  "a .env file gets the value %s as it is typed",
  async (value) => {
    const { run } = folder({ ".env": "A=1\n" });
    expect(await run(`set .A ${value} .env -i`)).toMatchObject(prints(""));
    expect(await run("get .A .env -r")).toMatchObject(prints(`${value}\n`));
  },
);

test("a warning names its file, and --strict leaves it a warning", async () => {
  const result = await folder({ ".env": "A=b#c\n" }).run("convert .env --strict");
  expect(result).toMatchObject({ status: 0, err: expect.stringMatching(/^warning: \.env:1:4: /) });
});

test("several YAML documents are a list, and stay several", async () => {
  const text = "a: 1\n---\na: 2\n";
  const { run } = folder({ "a.yaml": text });
  expect(await run("convert a.yaml --to json -c")).toMatchObject(prints('[{"a":1},{"a":2}]\n'));
  expect((await run("convert a.yaml --to yaml")).out).toContain("a: 1\n---\na: 2\n");
  expect(await run("set [1].a 3 a.yaml")).toMatchObject(prints(text.replace("2", "3")));
});

test.each(["yaml", "toml", "dotenv"])(
  "%s keeps the white space that ends the last string",
  async (format) => {
    const data = '{"a":"x\\ny \\n\\n"}\n';
    const { out } = await run(`convert --to ${format}`, data);
    expect(await run(`convert --from ${format} --to json -c`, out)).toMatchObject(prints(data));
  },
);
