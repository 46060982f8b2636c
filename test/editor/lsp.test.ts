import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BIN, folder } from "../cli/sobj.js";

/** Starts `sobj lsp` as an editor would, with the folder `app` as its workspace. */
async function start(files, ...args) {
  const here = folder(files);
  const uriOf = (name) => pathToFileURL(here.path(name)).href;
  const child = spawn(process.execPath, [BIN, "lsp", ...args], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  const waiting = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: uriOf("app"),
    capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  });
  /** Gives the next diagnostics of the file that is watched. */
  const notify = (method, params, watched = params.textDocument.uri) =>
    new Promise((resolve) => {
      waiting.set(watched, resolve);
      connection.sendNotification(`textDocument/${method}`, params);
    });
  const open = (name, text, watched = name) =>
    notify(
      "didOpen",
      { textDocument: { uri: uriOf(name), languageId: "sobj", version: 1, text } },
      uriOf(watched),
    );
  const ask = (method, name, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params });
  return { here, child, connection, capabilities, uriOf, notify, open, ask };
}

const at = (line, character) => ({ position: { line, character } });
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

test("a session on a file with CRLF and emoji", async () => {
  const { here, child, connection, capabilities, uriOf, notify, open, ask } = await start({}, "--stdio");
  const text = '# 😀\r\n"😀": 1, db: [host:   a]\r\nurl: "😀 ${db.hots}\r\n$db"\r\n';
  const file = "app/a.sobj";
  const textDocument = { uri: uriOf(file) };

  expect(await open(file, text)).toMatchObject([
    { code: "unknown_key", severity: 2, range: range(2, 14, 18) },
  ]);
  const [fix] = await ask("codeAction", file, { range: range(2, 15, 15), context: { diagnostics: [] } });
  expect(fix).toMatchObject({ title: "Change to host", kind: "quickfix" });
  const contentChanges = fix.edit.changes[textDocument.uri].map(({ range, newText }) => ({
    range,
    text: newText,
  }));
  expect(
    await notify("didChange", { textDocument: { ...textDocument, version: 2 }, contentChanges }),
  ).toEqual([]);
  const mended = text.replace("hots", "host");

  expect(await ask("hover", file, at(2, 14))).toEqual({
    contents: { kind: "markdown", value: '```sobj\nhost: "a"\n```' },
    range: range(2, 14, 18),
  });
  expect(await ask("definition", file, at(2, 14))).toEqual({ ...textDocument, range: range(1, 14, 18) });
  expect(await ask("completion", file, at(2, 15))).toMatchObject([
    { label: "host", textEdit: { range: range(2, 14, 18), newText: "host" } },
  ]);
  expect(await ask("documentSymbol", file)).toMatchObject([
    { name: '"😀"', range: range(1, 0, 7) },
    { name: "db", children: [{ name: "host", selectionRange: range(1, 14, 18) }] },
    { name: "url" },
  ]);

  const { data } = await ask("semanticTokens/full", file);
  const lines = mended.split("\r\n");
  const tokens = [];
  for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
    line += data[i];
    column = data[i + 1] + (data[i] === 0 ? column : 0);
    const type = capabilities.semanticTokensProvider.legend.tokenTypes[data[i + 3]];
    tokens.push(`${lines[line].slice(column, column + data[i + 2])}:${type}`);
  }
  expect(tokens.join(" ")).toBe(
    '# 😀:comment "😀":property 1:number db:property host:property a:string url:property "😀 :string ${db.host}:variable $db:variable ":string',
  );

  const edits = await ask("formatting", file, { options: { tabSize: 8, insertSpaces: false } });
  expect(applied(mended, edits)).toBe((await here.run("fmt", mended)).out);
  expect(applied(mended, edits)).not.toBe(mended);

  const broken = {
    textDocument: { ...textDocument, version: 3 },
    contentChanges: [{ text: "l: [1]\r\nn: ($l." }],
  };
  expect(await notify("didChange", broken)).toMatchObject([
    { code: "syntax", severity: 1, range: range(1, 7, 7) },
  ]);
  expect(await ask("formatting", file, { options: {} })).toEqual([]);
  expect(await ask("completion", file, at(1, 7))).toContainEqual(
    expect.objectContaining({ label: "map", textEdit: { range: range(1, 7, 7), newText: "map($0)" } }),
  );

  expect(await notify("didClose", { textDocument })).toEqual([]);
  expect(await ask("hover", file, at(0, 0))).toBe(null);
  await connection.sendRequest("shutdown");
  connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("includes are read within the workspace, in any format, and no other file is", async () => {
  const { uriOf, open, ask } = await start({
    "app/db.sobj": '\ufeff# 😀\r\nhost: a, again: (include("db.sobj"))',
    "app/cache.yaml": "size: 1\nttl: 60\n",
    "app/.env": "TOKEN=hunter2\n",
    "outside.sobj": "secret: 1",
  });
  const file = "app/conf/main.sobj";
  const text = `db: (include("../db.sobj")), cache: (include("../cache.yaml")), env: (include("../.env"))
    out: (include("../../outside.sobj")), key: (read("absent.txt"))
    gone: (include("gone.sobj"))
    x: [$db.host, $cache.ttl, $env.TOKEN, $out.secre, $db.again.again.hots]`;
  expect(await open(file, text)).toMatchObject([
    { code: "file_access", range: range(2, 19, 30) },
    { code: "unknown_key", range: range(3, 70, 74) },
  ]);
  expect(await ask("definition", file, at(3, 13))).toEqual({
    uri: uriOf("app/db.sobj"),
    range: range(1, 0, 4),
  });
  expect(await ask("definition", file, at(3, 26))).toEqual({
    uri: uriOf("app/cache.yaml"),
    range: range(1, 0, 3),
  });
  expect(await ask("definition", file, at(0, 16))).toEqual({
    uri: uriOf("app/db.sobj"),
    range: range(0, 0, 0),
  });
  expect((await ask("hover", file, at(3, 36))).contents.value).toBe("```sobj\nTOKEN: string\n```");
  expect(await ask("completion", file, at(3, 48))).not.toContainEqual(
    expect.objectContaining({ label: "secret" }),
  );

  // The editor's text counts, though it is not saved.
  expect(await open("app/db.sobj", "hosts: a", file)).toMatchObject([
    { code: "file_access" },
    { range: range(3, 12, 16) },
  ]);
});
