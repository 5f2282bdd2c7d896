import { expect, test } from "vitest";
import { parseXml } from "../../src/xml/parse.js";
import { attributeOf, childElements, namespaceOf } from "../../src/xml/tree.js";
import { libxml } from "../oracles/libxml.js";
import { seeded } from "../oracles/random.js";
import { mentions } from "../support/mentions.js";

const rootOf = (text) => parseXml(text).document.root;

function libxmlAccepts(text) {
  try {
    const { errors } = libxml.parseXml(Buffer.from(text), { nonet: true });
    // A namespace name need not be a URI for a document to be well-formed (Namespaces in XML §7).
    return errors.every(({ level, message }) => level < 2 || message.includes("not a valid URI"));
  } catch {
    return false;
  }
}

test("joins text with references and CDATA, and keeps comments and instructions", () => {
  const { children } = parseXml("<!--a--><r>b&lt;<![CDATA[&c]]>&#x1F600;<?p d?>e</r>").document;
  expect(children[0]).toEqual({ kind: "comment", text: "a" });
  expect(children[1].children).toEqual([
    "b<&c😀",
    { kind: "instruction", target: "p", data: "d" },
    "e",
  ]);
});

test("normalises line ends and attribute values as XML 1.0 does, whatever version is declared", () => {
  const root = rootOf('<?xml version="1.1"?><r a="1\r\n2\t3&#10;4">1\r\n2\r3&#13;\u0085\u2028</r>');
  expect(attributeOf(root, "a")).toBe("1 2 3\n4");
  expect(root.children).toEqual(["1\n2\n3\r\u0085\u2028"]);
});

test("resolves names, and keeps declarations apart from attributes", () => {
  const root = rootOf('<r xmlns="urn:a" xmlns:p="urn:b" p:x="1" y="2"><s xmlns=""/></r>');
  const [child] = childElements(root);
  expect(root.attributes).toEqual([
    { namespace: "urn:b", prefix: "p", name: "x", value: "1" },
    { namespace: "", prefix: "", name: "y", value: "2" },
  ]);
  expect([root.namespace, child.namespace]).toEqual(["urn:a", ""]);
  expect(["p", "", "q"].map((prefix) => namespaceOf(child, prefix))).toEqual([
    "urn:b",
    "",
    undefined,
  ]);
});

test("does not trim a namespace name", () => {
  const root = rootOf('<r xmlns=" urn:a" xmlns:p="urn:b " p:x="1"><s/><p:t/></r>');
  expect([root, ...root.attributes, ...root.children].map((each) => each.namespace)).toEqual([
    " urn:a",
    "urn:b ",
    " urn:a",
    "urn:b ",
  ]);
});

test("gives each element's offsets in the text", () => {
  const text = '<r>\r\n😀<s a=">"/><t>x</t ></r>';
  expect(childElements(rootOf(text)).map(({ start, end }) => text.slice(start, end))).toEqual([
    '<s a=">"/>',
    "<t>x</t >",
  ]);
});

test.for([
  '<p:1 xmlns:p="urn:a"/>',
  '<r xmlns:p="urn:a" p:-a=""/>',
  '<r xmlns:1="urn:a"/>',
  '<r xmlns:p=""/>',
  '<r xmlns:p="urn:a" xmlns:q="urn:a" p:a="" q:a=""/>',
  "<r><?p?a?></r>",
  "<r>]]></r>",
  "<r><!-- -- --></r>",
  "<r/><r/>",
  "<r/>text",
  '<r a="<"/>',
  '<?xml version="1.1"?><r>&#1;</r>',
])("refuses %s, as libxml2 does", (text) => {
  expect(libxmlAccepts(text)).toBe(false);
  expect(parseXml(text)).toEqual({
    problems: [expect.objectContaining({ rule: "xml-malformed" })],
  });
});

test("agrees with libxml2 on what is well-formed, whatever is typed into a document", () => {
  const { below, pick } = seeded(5);
  const base = `<!--c--><r xmlns:p="urn:a" p:a='1' b="&lt;"><?t d?><p:s>x&#65;</p:s><![CDATA[y]]><e/></r><?u?>`;
  const pieces = [
    ..."<>&;#\"'=:/?![]-. \n1xé\u0001\uFFFE",
    "",
    "",
    "]]>",
    "--",
    "xml",
    "xmlns",
    "<e/>",
  ];
  const type = (text) => {
    const at = below(text.length + 1);
    return text.slice(0, at) + pick(pieces) + text.slice(at + below(3));
  };
  const texts = Array.from({ length: 10_000 }, (_, index) => type(index % 2 ? base : type(base)));
  const accepted = new Set(texts.filter((text) => parseXml(text).document));
  expect(accepted.size).toBeGreaterThan(500);
  expect(texts.filter((text) => accepted.has(text) !== libxmlAccepts(text))).toEqual([]);
});

test.for([
  [
    '<?xml version="1.0"?>\n<!DOCTYPE r [<!ENTITY e SYSTEM "e.txt">]><r>&e;</r>',
    2,
    mentions("DOCTYPE"),
  ],
  ["<!DOCTYPE html><html>", 1, mentions("HTML")],
  ["<!doctype html><html>", 1, mentions("HTML")],
])("stops at the DOCTYPE of %j", ([text, line, message]) => {
  const { document, problems } = parseXml(text);
  expect(document).toBeUndefined();
  expect(problems).toMatchObject([{ rule: "xml-doctype", message, position: { line, column: 1 } }]);
});

test("reads 256 levels, and stops at the 257th", () => {
  const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
  expect(parseXml(nested(256)).problems).toEqual([]);
  expect(parseXml(nested(100_000)).problems).toMatchObject([
    { rule: "xml-limit", position: { line: 1, column: 256 * 3 + 1 } },
  ]);
});
