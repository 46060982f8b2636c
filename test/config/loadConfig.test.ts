import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { fromEnv, loadConfig, optional } from "../../src/config/index.js";
import { SObject } from "../../src/index.js";
import { read, TestEnv } from "../support/objects.js";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "sobj-config-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

function write(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

test("layers may be text, JSON or binary, and paths may be URLs", async () => {
  const paths = [
    pathToFileURL(write("a.sobj", "sum: ($b + $c)")),
    write("b.json", '{"b": 1}'),
    write("c.sob", read("[c: ($b + 1)]").pack(SObject.SER_BINARY)),
    write("empty.yaml", "# nothing yet"),
  ];
  expect(await loadConfig(paths)).toEqual({ sum: 3, b: 1, c: 2 });
});

test("an included file is relative to its includer, sees outward, and merges with later layers", async () => {
  const app = write("app.sobj", 'name: shop\ndb: (include("db/main.sobj"))');
  write("db/main.sobj", 'host: a url: "$host/$name" pool: (include("pool.json"))');
  write("db/pool.json", '{"size": 2}');
  const { db } = await loadConfig([app, write("local.sobj", "db: [host: b]")]);
  expect(db).toEqual({ host: "b", url: "b/shop", pool: { size: 2 } });
});

test("the path of an include may be computed", async () => {
  write("dev.sobj", "level: ($base + 1)");
  write("seven.sobj", "7");
  const app = write(
    "app.sobj",
    'base: 1 log: (include("$stage.sobj")) n: (include("dev.sobj").level + include("seven.sobj"))',
  );
  expect(await loadConfig(app, { variables: { stage: "dev" } })).toEqual({
    base: 1,
    log: { level: 2 },
    n: 9,
  });
});

test("an include cannot leave the root, not even through a link", async () => {
  const secret = write("secret.sobj", "key: 1");
  write("app-other/x.sobj", "key: 1");
  write("app/placeholder", "");
  symlinkSync(secret, join(folder, "app/link.sobj"));
  symlinkSync(folder, join(folder, "app/up"));
  for (const path of [
    "../secret.sobj",
    "../missing.sobj",
    "../app-other/x.sobj",
    secret,
    "link.sobj",
    "up/secret.sobj",
    "up/missing.sobj",
  ]) {
    for (const argument of [`'${path}'`, `'${path}' + ''`]) {
      const app = write("app/app.sobj", `\nx: (include(${argument}))`);
      await expect(loadConfig(app)).rejects.toMatchObject({ id: "include_outside_root", file: app, line: 2 });
    }
  }
  expect(await loadConfig(write("app/app.sobj", 'x: (include("link.sobj"))'), { root: folder })).toEqual({
    x: { key: 1 },
  });
});

test("a file that includes itself is refused, and one included twice is not", async () => {
  write("b.sobj", 'a: (include("a.sobj"))');
  await expect(loadConfig(write("a.sobj", 'b: (include("b.sobj"))'))).rejects.toMatchObject({
    id: "include_cycle",
  });
  await expect(loadConfig(write("self.sobj", '(include("self" + ".sobj"))'))).rejects.toMatchObject({
    id: "include_cycle",
  });
  write("c.sobj", "n: $k");
  expect(
    await loadConfig(
      write("twice.sobj", 'x: [k: 1 c: (include("c.sobj"))] y: [k: 2 c: (include("c.sobj"))]'),
    ),
  ).toMatchObject({ x: { c: { n: 1 } }, y: { c: { n: 2 } } });
});

test("files that double each other are stopped by a limit", async () => {
  for (let i = 0; i < 40; i++)
    write(`${i}.sobj`, `a: (include("${i + 1}.sobj")) b: (include("${i + 1}.sobj"))`);
  write("40.sobj", "1");
  await expect(loadConfig(join(folder, "0.sobj"))).rejects.toMatchObject({ id: "limit_exceeded" });
});

test("errors name the file that holds the fault", async () => {
  const part = write("part.sobj", "\n\nx: $typo");
  await expect(loadConfig(write("app.sobj", 'p: (include("part.sobj"))'))).rejects.toMatchObject({
    file: part,
    line: 3,
    column: 4,
    address: ".p.x",
  });
  await expect(loadConfig(join(folder, "none.sobj"))).rejects.toMatchObject({ id: "file_access" });
  await expect(loadConfig(write("app.sobj", 'p: (include("none.sobj"))'))).rejects.toMatchObject({
    id: "file_access",
    line: 1,
  });
  await expect(
    loadConfig(write("big.sobj", "a: 123456"), { limits: { inputBytes: 5 } }),
  ).rejects.toMatchObject({ args: { limit: "inputBytes" } });
});

test("UTF-8 and UTF-16 with a byte-order mark read like a clean file", async () => {
  const text = '\ufeffname: "Zoë €"\r\n';
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ]) {
    expect(await loadConfig(write("app.sobj", bytes))).toEqual({ name: "Zoë €" });
  }
});

test("a code page is refused until it is named", async () => {
  const app = write("app.sobj", Buffer.from('a: 1\nname: "Zo\xeb \x80"', "latin1"));
  await expect(loadConfig(app)).rejects.toMatchObject({
    id: "bad_encoding",
    file: app,
    line: 2,
    column: 10,
    message: expect.stringContaining("option encoding"),
  });
  expect(await loadConfig(app, { encoding: "windows-1252" })).toEqual({ a: 1, name: "Zoë €" });
});

test("the schema may be asynchronous", async () => {
  const schema = z.object({ port: z.number().refine(async (port) => port > 0) });
  expect(await loadConfig(write("a.sobj", "port: 1"), { schema })).toEqual({ port: 1 });
  await expect(loadConfig(write("a.sobj", "port: 0"), { schema })).rejects.toMatchObject({
    id: "invalid_config",
    column: 7,
  });
});

test("YAML, TOML, .env and JSON with comments are layers and includes, and tell their lines", async () => {
  const paths = [
    write("a.yml", "# first\ndb:\n  host: a\n  port: 1\n"),
    write("b.toml", "[db]\nport = 2\n"),
    write("c.jsonc", '{\n  // third\n  "db": { "user": "$u", },\n}'),
    write(".env.local", "\n\n\nPW=hunter2"),
  ];
  expect(await loadConfig(paths)).toEqual({ db: { host: "a", port: 2, user: "$u" }, PW: "hunter2" });
  const schema = z.object({ db: z.object({ host: z.null(), port: z.null(), user: z.null() }), PW: z.null() });
  const error = await loadConfig(paths, { schema }).catch((error) => error);
  expect(error.args.issues.map(({ file, line }) => [file, line])).toEqual(
    [3, 2, 3, 4].map((line, i) => [paths[i], line]),
  );
  expect(error.message).not.toContain("hunter2");

  const env = new TestEnv();
  let calls = 0;
  const functions = { name: () => ++calls && "b.toml" };
  const app = write("app.sobj", 'x: 1, x: 2, a: (include("a.yml")), b: (include(name()).db.port)');
  expect(await loadConfig(app, { functions, env })).toEqual({
    x: 2,
    a: { db: { host: "a", port: 1 } },
    b: 2,
  });
  expect([calls, env.messages.length]).toEqual([1, 1]);
});

test("several YAML documents are refused", async () => {
  const file = write("a.yaml", "a: 1\n---\nb: 2");
  await expect(loadConfig(file)).rejects.toMatchObject({ id: "several_documents", file });
});

test("an optional file may be absent, but not faulty", async () => {
  const app = write("app.sobj", "a: 1");
  const absent = ["local.sobj", "local.json", "app.sobj/x"].map((name) => optional(join(folder, name)));
  expect(await loadConfig([...absent, app], { strict: true })).toEqual({ a: 1 });
  expect(await loadConfig([app, optional(pathToFileURL(write("b.sobj", "a: 2")))])).toEqual({ a: 2 });
  await expect(loadConfig(optional(write("c.sobj", "a: [")))).rejects.toMatchObject({ id: "unclosed" });
  await expect(loadConfig(optional(folder))).rejects.toMatchObject({ id: "file_access" });
});

test("an optional file that is absent does not set the root", async () => {
  write("app/db.sobj", "port: 1");
  const layers = [optional(join(folder, "etc/app.sobj")), write("app/app.sobj", 'db: (include("db.sobj"))')];
  expect(await loadConfig(layers)).toEqual({ db: { port: 1 } });
});

test("read gives a file's text as it is, within the root, and no message repeats it", async () => {
  write("app/pw.txt", "\ufeffhunter2#$x\r\n");
  write("app/latin.txt", Buffer.from("hunter2\xe9", "latin1"));
  write("outside.txt", "x");
  const load = (value, ...layers) => loadConfig([write("app/app.sobj", `\npw: (${value})`), ...layers]);
  expect(await load('read("pw.txt")')).toEqual({ pw: "hunter2#$x\r\n" });
  expect(await load('read("none").trim()', fromEnv({ APP_PW: "1" }, "APP_"))).toEqual({ pw: "1" });
  for (const [value, id] of [
    ['read("../outside.txt")', "include_outside_root"],
    ['read("none")', "file_access"],
    ['read(".")', "file_access"],
    ['read("latin.txt")', "bad_encoding"],
    ['int(read("pw.txt"))', "bad_conversion"],
  ]) {
    const error = await load(value).catch((error) => error);
    expect(error.id).toBe(id);
    expect(error.stack).not.toContain("hunter2");
  }
});
