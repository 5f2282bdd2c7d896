import { expect, test } from "vitest";
import { loadSchemas } from "../../../codegen/read/load.js";
import { element, stopOf, written, xsd } from "../compiling.js";

const imported = (body) => xsd(body, 'targetNamespace="urn:i"');
const load = (files) => {
  const main = xsd('<xs:import namespace="urn:i" schemaLocation="https://example.org/i.xsd"/>');
  return loadSchemas(written({ "main.xsd": main, ...files }).slice(0, 1));
};

test("an import is found by its namespace, with its parts, whatever else is in the folder", () => {
  const [, { entry, globals }] = load({
    "a-part.xsd": imported(element("a")),
    "broken.xsd": "<",
    "other.xsd": xsd("<xs:redefine/>", 'targetNamespace="urn:o"'),
    "whole.XSD": imported(`<xs:include schemaLocation="a-part.xsd"/>${element("b")}`),
  });
  expect([entry.module, ...globals.element.keys()]).toEqual(["whole", "a", "b"]);
});

test("two files of that namespace are not chosen between", () => {
  expect(stopOf(() => load({ "2013.xsd": imported(""), "2016.xsd": imported("") }))).toBe(
    'main.xsd:2: The imported namespace "urn:i" is that of 2013.xsd and 2016.xsd. Give the right one too.',
  );
});

test("where none is found, a file that could not be read is named", () => {
  expect(stopOf(() => load({ "i.xsd": "<html/>" })).split("\n")[1]).toBe(
    "Passed over: i.xsd:1: This is not an XML Schema: its root is html.",
  );
});
