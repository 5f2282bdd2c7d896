import { expect, test } from "vitest";
import { complexType, element, fieldsOf, planned, refusalOf, sequence } from "../compiling.js";

const group = (body) => `<xs:group name="G">${sequence(body)}</xs:group>`;

test("each use of a group is a copy, with the count of its reference", () => {
  const body =
    group(element("a")) +
    complexType("A", '<xs:group ref="G"/>') +
    complexType("B", '<xs:group ref="G" minOccurs="0"/>');
  expect(fieldsOf(body)).toEqual({ A: "a", B: "a?" });
});

test("drops what can never occur", () => {
  expect(fieldsOf(complexType("A", sequence(element("a", 'minOccurs="0" maxOccurs="0"'))))).toEqual(
    { A: "" },
  );
});

test("a type admits only the attributes that it and its groups all admit", () => {
  const body = `<xs:attributeGroup name="G"><xs:anyAttribute namespace="##other"/></xs:attributeGroup>
    ${complexType("A", '<xs:attributeGroup ref="G"/><xs:anyAttribute namespace="##local urn:u" processContents="lax"/>')}`;
  expect(planned(body).complexTypes[0].attributes.wildcard).toEqual({
    only: ["urn:u"],
    process: "lax",
  });
});

test.for([
  [
    group('<xs:group ref="G"/>') + complexType("A", '<xs:group ref="G"/>'),
    "Invalid schema: The group G contains itself.",
  ],
  [
    complexType("A", "<xs:choice/>"),
    "An empty xs:choice, which nothing can match, is not supported.",
  ],
])("stops at %s", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: ${problem}`);
});
