import { expect, test } from "vitest";
import { folder, prints } from "./sobj.js";

const FILES = {
  "app.sobj": `db: [host: a, url: "//$host/$user"]
    tags: [x, y]
    copy: $db
    old: 1
    broken: $missing
    log: (include("log.toml"))`,
  "log.toml": "\nlevel = 1",
  "b.yaml": "# second\ndb:\n  host: b",
  "c.sobj": "db: [host: c]\ntags: (inherited() ~ [z])\nold: (unset())",
};
const why = (args) => folder(FILES).run(`why ${args} --var user=u`);

test("shows the value, its place, what it overrode, and the same for what it refers to", async () => {
  expect(await why(".db.url app.sobj b.yaml c.sobj")).toMatchObject(
    prints(`.db.url = "//c/u"
  set at     app.sobj:1  "//$host/$user"
  refers to  .db.host
  refers to  the variable $user = u

.db.host = c
  set at     c.sobj:1
  overrides  b.yaml:3  b
  overrides  app.sobj:1  a
`),
  );
});

test.each([
  [".tags app.sobj c.sobj", /refers to {2}\.tags \(inherited\)\n\n.* = \[x, y\]\n.*app\.sobj:2\n$/],
  [".tags[-1] app.sobj c.sobj", /^\.tags\[-1\] = z\n {2}part of {4}\.tags\n\n\.tags = /],
  [".old app.sobj c.sobj", /^\.old is unset\n.*c\.sobj:3.*\n {2}overrides {2}app\.sobj:4 {2}1\n$/],
  [".log app.sobj", /\.log\.level = 1\n {2}set at {5}log\.toml:2\n$/],
  [
    ".copy.host app.sobj --set .copy.host=h --set .copy.x=1",
    /^\.copy\.host = h\n.*--set \.copy\.host>\n {2}overrides {2}app\.sobj:3 {2}\$db\n$/,
  ],
  [".copy.url app.sobj --set .copy.host=h", /app\.sobj:3 {2}\$db\n {2}refers to {2}\.db\n/],
])("why %s", async (args, out) => {
  expect(await why(args)).toMatchObject(prints(expect.stringMatching(out)));
});

test("names the nearest key of an address that leads nowhere", async () => {
  expect(await why(".tag app.sobj")).toMatchObject({ status: 1, err: expect.stringContaining("'tags'") });
});
