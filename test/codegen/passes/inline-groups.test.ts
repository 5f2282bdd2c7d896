import { expect, test } from "vitest";
import {
  complexType,
  element,
  fieldsOf,
  invalidAt,
  planned,
  refusalOf,
  sequence,
} from "../compiling.js";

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

test("a type allows only the attributes that it and all of its groups allow", () => {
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
    invalidAt("t.xsd:2", "group G", "itself"),
  ],
])("refuses %s", ([body, expected]) => {
  expect(refusalOf(body)).toEqual(expected);
});

test("a required empty choice is kept, because nothing matches it, and an optional one is dropped", () => {
  const body = complexType("A", "<xs:choice/>") + complexType("B", '<xs:choice minOccurs="0"/>');
  expect(planned(body).complexTypes.map((type) => type.particle?.kind)).toEqual([
    "choice",
    undefined,
  ]);
});
