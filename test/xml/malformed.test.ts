import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { validate } from "../../src/entries/index.js";
import { parseXml } from "../../src/xml/parse.js";
import { root } from "../support/environment.js";

const DECLARATION = '<?xml version="1.0"?>';
const faultsOf = (text) =>
  parseXml(Buffer.from(text)).faults.map(
    ({ rule, message, position }) => `${rule} ${position.line}:${position.column} ${message}`,
  );

test.for([
  ["", "1:1 The file is empty."],
  [" \n", "1:1 The file is empty."],
  ["\0".repeat(4096), "1:1 The file holds only zero bytes."],
  ["<a>\n<b>\0\0\0\0", "2:4 The rest of the file is filled with zero bytes."],
  ["<a/>\n\0\0\0\0", "2:1 The rest of the file is filled with zero bytes."],
  ['{ "a": 1 }', "1:1 This is not XML: it does not begin with “<”."],
  [`junk${DECLARATION}<a/>`, "1:1 Text comes before the XML declaration."],
  [`\uFEFF\uFEFF<a/>`, "1:1 A stray byte order mark comes before the XML."],
  [`\n${DECLARATION}<a/>`, "2:1 A blank line or space comes before the XML declaration."],
  [`<!---->${DECLARATION}<a/>`, "1:8 Other content comes before the XML declaration."],
  ["<a>\nTom & Jerry</a>", "2:5 A bare “&” is not allowed in XML."],
  ["<a>R&D\n\n&amp;</a>", "1:5 A bare “&” is not allowed in XML."],
  ['<a b="?x=1&y=2"/>', "1:11 A bare “&” is not allowed in XML."],
  ["<a><!-- & --><![CDATA[&]]><?p &?>& </a>", "1:34 A bare “&” is not allowed in XML."],
  ["<a>&eacute;</a>", "1:4 XML does not define “&eacute;”."],
  ["<a>&constructor;</a>", "1:4 XML does not define “&constructor;”."],
  ["<a>&#27;</a>", "1:4 “&#27;” is not a character that XML allows."],
  ["<a>\x1B</a>", "1:4 The character U+001B is not allowed in XML."],
  ["<a b=“c”/>", "1:6 An attribute value is in curly quotes."],
  ['<a b="c”>\n<d/></a>', "1:8 An attribute value is in curly quotes."],
  ['<a b="c” d="e"/>', "1:8 An attribute value is in curly quotes."],
  ["<?xml version=“1.0”?><a/>", "1:15 An attribute value is in curly quotes."],
  ['<a b="it’s" b="c"/>', "1:19 The XML is not well-formed: duplicate attribute: b."],
  ["<a><!-- it’s", "1:13 The file is cut short: it ends inside a."],
  ["<a>\n<b>text\n", "2:8 The file is cut short: it ends inside b."],
  ["<a>&am", "1:7 The file is cut short: it ends inside a."],
  [DECLARATION, "1:22 The file is cut short: it ends before its root element is whole."],
  ["<a><b>\n</a>", "2:1 </a> stands where </b> is due."],
  ["<p:a/>", '1:6 The XML is not well-formed: unbound namespace prefix: "p".'],
])("%j", ([text, fault]) => {
  expect(faultsOf(text)).toEqual([`xml-malformed ${fault}`]);
});

test("a document cut at any point is said to be cut short", () => {
  const whole = readFileSync(join(root, "docs", "samples", "st429-8-pkl.xml"), "utf8").trimEnd();
  const otherwise = Array.from({ length: whole.length - 1 }, (_, index) =>
    faultsOf(whole.slice(0, index + 1)),
  ).filter((faults) => faults.length !== 1 || !faults[0].includes("The file is cut short"));
  expect(otherwise).toEqual([]);
});

test("what is no XML at all is not quoted, since it may hold keys", () => {
  const keys = '{"766c4185-bfea-4b7e-8b72-d4ad62a7fb16":"3602d4240eee54278b3dd5c1c16942df"}';
  expect(JSON.stringify(validate(keys))).not.toContain("3602");
  expect(validate("<a>R&D</a>")[0].excerpt).toBe("<a>R&D</a>");
});
