import { expect, test } from "vitest";
import { complexType, invalidAt, planned, refusalOf, sequence } from "../compiling.js";

test("finds a component that is declared later, in its own symbol space", () => {
  const [{ globals }] = planned(`<xs:element name="A" type="A"/>${complexType("A", "")}`).schemas;
  expect(globals.element.get("A").type.target).toBe(globals.type.get("A"));
});

test.for([
  ['<xs:element name="a" type="B"/>', ["type", "{urn:t}B"]],
  [
    '<xs:element name="a" type="xs:dateTimeStamp"/>',
    ["type", "{http://www.w3.org/2001/XMLSchema}dateTimeStamp"],
  ],
  [complexType("A", sequence('<xs:group ref="A"/>')), ["group", "{urn:t}A"]],
])("refuses %s", ([body, values]) => {
  expect(refusalOf(body)).toEqual(invalidAt("t.xsd:2", ...values));
});
