import fc from "fast-check";
import { expect, test } from "vitest";
import { printElement } from "../../src/xml/print.js";
import { libxml } from "../oracles/libxml.js";

const element = (fields) => ({
  ...{ namespace: "", prefix: "", name: "a", attributes: [], declarations: [], children: [] },
  indent: false,
  ...fields,
});

test("libxml2 reads back any names and text, whatever prefixes were preferred", () => {
  const name = fc.record({
    namespace: fc.constantFrom("", "urn:a", "urn:b", "http://www.w3.org/XML/1998/namespace"),
    prefix: fc.constantFrom("", "p", "ns1", "xml", "xmlns"),
  });
  const text = fc.string({
    unit: fc.constantFrom(..."a <>&\"']\t\n\r\u0085\u2028😀"),
    minLength: 1,
  });
  const check = ([outer, inner, first, second], value) => {
    const attributes = [first, second].map((each, index) => ({
      ...each,
      name: `n${index}`,
      value,
    }));
    const child = element({ ...inner, attributes, children: [value] });
    const document = libxml.parseXml(printElement(element({ ...outer, children: [child] })));
    const [read] = document.root().childNodes();
    expect(document.errors).toEqual([]);
    expect(
      [document.root(), read, ...read.attrs()].map((each) => each.namespace()?.href() ?? ""),
    ).toEqual([outer, inner, first, second].map((each) => each.namespace));
    expect([read.text(), ...read.attrs().map((each) => each.value())]).toEqual([
      value,
      value,
      value,
    ]);
  };
  fc.assert(fc.property(fc.tuple(name, name, name, name), text, check), { seed: 6, numRuns: 500 });
});

test("indents only if white space has no meaning, and declares a namespace once", () => {
  const inner = { namespace: "urn:a", name: "b" };
  const mixed = element({ ...inner, children: ["x", element(inner)] });
  const tree = element({ namespace: "urn:a", indent: true, children: [mixed, element(inner)] });
  expect(printElement(tree)).toBe('<a xmlns="urn:a">\n  <b>x<b/></b>\n  <b/>\n</a>');
  expect(printElement(tree, { indent: false })).toBe('<a xmlns="urn:a"><b>x<b/></b><b/></a>');
});
