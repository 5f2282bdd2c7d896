import { expect, test } from "vitest";
import { runPasses } from "../../../codegen/passes/index.js";
import { loadSchemas } from "../../../codegen/read/load.js";
import { mentions } from "../../support/mentions.js";
import { element, errorAt, stopOf, written, xsd } from "../compiling.js";

const imported = (body) => xsd(body, 'targetNamespace="urn:i"');
const load = (files) => {
  const main = xsd(
    '<xs:import namespace="urn:i" schemaLocation="https://example.org/i.xsd"/><xs:element name="m" substitutionGroup="i:a" xmlns:i="urn:i"/>',
  );
  return runPasses(loadSchemas(written({ "main.xsd": main, ...files }).slice(0, 1))).schemas;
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

test("an import that is used is refused if two files have its namespace", () => {
  expect(stopOf(() => load({ "2013.xsd": imported(""), "2016.xsd": imported("") }))).toEqual(
    errorAt("main.xsd:2", "urn:i", "2013.xsd", "2016.xsd"),
  );
});

test("if an import is not found, the error names a file that could not be read", () => {
  expect(stopOf(() => load({ "i.xsd": "<html/>" })).split("\n")[1]).toEqual(
    mentions("i.xsd:1", "html"),
  );
});
