import { describe, expect, test } from "vitest";
import { communigate } from "../../../src/formats/communigate/index.js";
import { refusal } from "../../support/objects.js";
import { driverOf } from "../driver.js";

const { fault, parse, write, writeWithWarnings } = driverOf(communigate);

describe("reading", () => {
  test("an element is addressable", () => {
    const text = '{x=<p:a xmlns="urn:d" id="1" xmlns:p="urn:p" xml:lang="en">one<p:b p:id="2"/> </p:a>;}';
    const element = parse(text).get(".x");
    expect([element.classname(), element.get(".body[1]").classname()]).toEqual(["xml", "xml"]);
    expect(element.to_js()).toEqual({
      name: "p:a",
      attributes: { id: "1", "xml:lang": "en" },
      namespaces: { "": "urn:d", p: "urn:p" },
      body: ["one", { name: "p:b", attributes: { "p:id": "2" }, namespaces: {}, body: [] }, " "],
    });
  });

  test("text, references and CDATA join, around comments and instructions", () => {
    const text =
      '<?xml version="1.0"?> <!-- > --><a>1&lt;&#x32;<![CDATA[<a>;)]]><!-- </a> -->3<?p > ?>\r\n// 4</a>';
    expect(parse(text).get(".body").to_js()).toEqual(["1<2<a>;)3\n// 4"]);
  });

  test("a value ends with its root element", () => {
    const values = parse('(<a b=">"/>, <?xml version="1.0"?><c></c >, "<d>")').to_js();
    expect(values.map((value) => value.name ?? value)).toEqual(["a", "c", "<d>"]);
  });

  test("many values in one document", () => {
    expect(
      parse(`(${Array(20_000).fill('<a b="c">d</a>').join()})`)
        .get("[19999].body[0]")
        .to_js(),
    ).toBe("d");
  });

  test.each([
    ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "bad_xml", 1],
    ['<?xml version="1.0"?><!DOCTYPE a SYSTEM "a.dtd"><a/>', "bad_xml", 22],
    ["<a>&nbsp;</a>", "bad_xml", 9],
    ["<a>&#0;</a>", "bad_xml", 7],
    ["<a>&#xD800;</a>", "bad_xml", 11],
    ['<?xml version="1.1"?><a>&#1;</a>', "bad_xml", 28],
    ["<a></b>", "bad_xml", 7],
    ["<a b=c/>", "bad_xml", 6],
    ['<a b="" b=""/>', "bad_xml", 14],
    ["<a><p:b/></a>", "bad_xml", 4],
    ['<a><b xmlns:p="u"/><p:c/></a>', "bad_xml", 20],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', "bad_xml", 1],
    ['<a xmlns:p=""/>', "bad_xml", 1],
    ['<a xmlns:="u"/>', "bad_xml", 1],
    ['<a xmlns:xml="u"/>', "bad_xml", 1],
    ["<a:b:c/>", "bad_xml", 1],
    ["<a><b>text", "unclosed", 4],
    ["<a", "unclosed", 1],
    ["<a/><b/>", "syntax", 5],
  ])("refuses %s", (text, id, column) => {
    expect(fault(text)).toEqual([id, 1, column]);
    expect(fault(`(<x xmlns:p="u"></x>,\n${text}`)).toEqual([id, 2, column]);
  });

  test.each([(name) => `<${name}/>`, (name) => `<a ${name}=""/>`, (uri) => `<a xmlns="${uri}"/>`])(
    "a name or a URI has up to 10,000 characters (%#)",
    (xml) => {
      expect(write(parse(xml("n".repeat(10_000))))).toBe(xml("n".repeat(10_000)));
      expect(fault(xml("n".repeat(10_001)))[0]).toBe("bad_xml");
    },
  );

  test("an element counts as two levels of depth", () => {
    const nested = (levels) => `${"<a>".repeat(levels)}x${"</a>".repeat(levels)}`;
    expect(write(parse(nested(500)))).toBe(nested(500));
    expect(fault(nested(501))).toEqual(["limit_exceeded", 1, 1501]);
    expect(fault(`(${nested(500)})`)).toEqual(["limit_exceeded", 1, 1499]);
  });
});

describe("writing", () => {
  test.each([
    ["{xml}[name: a]", "<a/>"],
    [
      '{xml}[body: ["<&>\\r\\n"], name: a, attributes: [b: "\\"\\t"]]',
      '<a b="&quot;&#9;">&lt;&amp;&gt;&#13;&#10;</a>',
    ],
    [
      '{xml}[name: a, namespaces: ["": d, p: u], body: [{xml}[name: "p:b"]]]',
      '<a xmlns="d" xmlns:p="u"><p:b/></a>',
    ],
  ])("%s", (object, text) => {
    expect(writeWithWarnings(object)).toEqual({ text, warnings: [] });
  });

  test.each([
    ["{xml}[name: a, attributes: [id: 5], body: [true]]", '<a id="5">YES</a>', "xml_value", ".attributes.id"],
    ["{xml}[name: a, attributes: [id: x, id: y]]", '<a id="y"/>', "repeated_key", ".attributes.id"],
    ["{xml}[name: a, body: [x, y]]", "<a>xy</a>", "xml_text", ".body[1]"],
    ['{xml}[name: a, body: [""]]', "<a/>", "xml_text", ".body[0]"],
    ["{xml}[name: a, body: {c}[x]]", "<a>x</a>", "class", ".body"],
    ["{xml}[name: a, colour: red]", "{name=a;colour=red;}", "class", "NIL"],
    ['{xml}"<a/>"', '"<a/>"', "class", "NIL"],
  ])("%s has a plainer form", (object, text, kind, address) => {
    expect(writeWithWarnings(object)).toEqual({ text, warnings: [[kind, address]] });
  });

  test.each([
    ['[x: {xml}[name: "a b"]]', ".x"],
    ['{xml}[name: a, body: [{xml}[name: "p:b"]]]', ".body[0]"],
    ["{xml}[name: a, attributes: [xmlns: u]]", "NIL"],
    ['{xml}[name: a, body: ["\\x01"]]', ".body[0]"],
    ["{xml}[name: a, body: [[b]]]", ".body[0]"],
    ["{xml}[name: a, body: text]", ".body"],
    ["{xml}[name: a, attributes: [b]]", ".attributes"],
    ["{xml}[name: a, attributes: [b: nil]]", ".attributes.b"],
  ])("refuses %s", (object, address) => {
    expect(refusal(() => write(object))).toMatchObject({ id: "not_writable", address });
  });
});
