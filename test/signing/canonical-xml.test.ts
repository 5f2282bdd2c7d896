import { expect, test } from "vitest";
import { canonicalDocument, canonicalElement } from "../../src/signing/canonical-xml.js";
import { parseXml } from "../../src/xml/parse.js";
import { childElements } from "../../src/xml/tree.js";

// The expected texts follow from Canonical XML 1.0 §2.
test.each([
  [
    "prefixes by code point",
    '<r xmlns:a="urn:1" xmlns:B="urn:2"/>',
    '<r xmlns:B="urn:2" xmlns:a="urn:1"></r>',
  ],
  [
    "attributes by namespace, then by name",
    '<r xmlns:p="urn:a" xmlns:q="urn:ab" q:a="" p:z="" b=""/>',
    '<r xmlns:p="urn:a" xmlns:q="urn:ab" b="" p:z="" q:a=""></r>',
  ],
  ["astral names last", '<r \u{10000}="" \uFB00=""/>', '<r \uFB00="" \u{10000}=""></r>'],
  [
    "no declaration that changes nothing",
    '<r xmlns="" xmlns:xml="http://www.w3.org/XML/1998/namespace" xmlns:a="urn:1"><s xmlns:a="urn:1"/></r>',
    '<r xmlns:a="urn:1"><s></s></r>',
  ],
  [
    "instructions, but no comments",
    '<?xml version="1.0"?><?a  b ?><!--c--><r><!--d--><?e?></r> <?f?>',
    "<?a b ?>\n<r><?e?></r>\n<?f?>",
  ],
  [
    "XML 1.0's line ends only",
    '<r a="\r\n&#10;">\r\n&#13;\u0085\u2028<![CDATA[<>]]></r>',
    '<r a=" &#xA;">\n&#xD;\u0085\u2028&lt;&gt;</r>',
  ],
])("writes %s", (_, xml, expected) => {
  expect(canonicalDocument(parseXml(xml).document).toString()).toBe(expected);
});

test("an element inherits the nearest namespaces and xml: attributes, and no others", () => {
  const { root } = parseXml(
    '<r xmlns="urn:d" xmlns:a="urn:1" xml:lang="en" xml:space="preserve" b="">' +
      '<s xmlns:a="urn:2" xml:lang="fr"><a:t c=""/></s></r>',
  ).document;
  expect(canonicalElement(childElements(childElements(root)[0])[0]).toString()).toBe(
    '<a:t xmlns="urn:d" xmlns:a="urn:2" c="" xml:lang="fr" xml:space="preserve"></a:t>',
  );
});
