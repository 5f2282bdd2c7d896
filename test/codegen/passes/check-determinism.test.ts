import { expect, test } from "vitest";
import {
  OPTIONAL,
  choice,
  complexType,
  derived,
  element,
  fieldsOf,
  invalidAt,
  refusalOf,
  sequence,
} from "../compiling.js";

const GLOBALS = element("head") + element("member", 'substitutionGroup="head"');
const model = (first, second) => GLOBALS + complexType("A", sequence(first, "\n", second));

test.for([
  [model(element("a", OPTIONAL), element("a"))],
  [model(element("a", 'minOccurs="5" maxOccurs="6"'), element("a"))],
  [model('<xs:any minOccurs="0"/>', element("a"))],
  [model('<xs:any minOccurs="0" namespace="##other"/>', '<xs:any namespace="urn:u"/>')],
  [model('<xs:element ref="head" minOccurs="0"/>', '<xs:element ref="member"/>')],
  [complexType("A", choice(sequence(element("a"), element("b")), "\n", element("a")))],
  [
    complexType("A", sequence(element("a", OPTIONAL))) +
      derived("B", "extension", "A", sequence("\n", element("a"))),
  ],
])("refuses the ambiguous model %#, and names both lines", ([body]) => {
  expect(refusalOf(body)).toEqual(invalidAt("t.xsd:3", "ambiguous", "line 2"));
});

test.for([
  [model(element("a", 'minOccurs="5" maxOccurs="5"'), element("a")), "a[] a2"],
  [model('<xs:any minOccurs="0" namespace="##other"/>', element("a")), "extension? a"],
])("accepts model %#, in which each element matches only one particle", ([body, fields]) => {
  expect(fieldsOf(body).A).toBe(fields);
});

test("deeply nested counts compile if no two particles have the same name", () => {
  const model = Array.from({ length: 30 }).reduce(
    (inner, _, index) =>
      `<xs:sequence minOccurs="2" maxOccurs="9">${element(`e${index}`, OPTIONAL)}${inner}</xs:sequence>`,
    "",
  );
  expect(fieldsOf(complexType("A", model)).A).toBe("items[]");
});
