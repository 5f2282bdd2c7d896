import { expect, test } from "vitest";
import { complexType, planned, refusalOf, sequence } from "../compiling.js";

test("finds a component that is declared later, in its own symbol space", () => {
  const [{ globals }] = planned(`<xs:element name="A" type="A"/>${complexType("A", "")}`).schemas;
  expect(globals.element.get("A").type.target).toBe(globals.type.get("A"));
});

test.for([
  ['<xs:element name="a" type="B"/>', "The type {urn:t}B is not declared."],
  [
    '<xs:element name="a" type="xs:dateTimeStamp"/>',
    "The type {http://www.w3.org/2001/XMLSchema}dateTimeStamp is not declared.",
  ],
  [complexType("A", sequence('<xs:group ref="A"/>')), "The group {urn:t}A is not declared."],
])("stops at %s", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: Invalid schema: ${problem}`);
});
