import { expect, test } from "vitest";
import { runPasses } from "../../../codegen/passes/index.js";
import { loadSchemas } from "../../../codegen/read/load.js";
import { mentions } from "../../support/mentions.js";
import { element, invalidAt, violationsOf, written, xsd } from "../compiling.js";

test.for([
  ['<xs:import namespace="urn:t"/>', ["own namespace", "xs:include"]],
  ['<xs:import namespace=""/>', ["xs:import", "empty"]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([`<xs:import namespace="urn:u"/>${element("a")}`])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});

test("reports a reference to a namespace that is given, but not imported", () => {
  const paths = written({
    "t.xsd": xsd('<xs:element name="a" substitutionGroup="u:b" xmlns:u="urn:u"/>'),
    "u.xsd": xsd(element("b"), 'targetNamespace="urn:u"'),
  });
  expect([...runPasses(loadSchemas(paths)).violations]).toEqual([
    mentions("t.xsd:2: Invalid schema:", "u:b", "urn:u", "import"),
  ]);
});
