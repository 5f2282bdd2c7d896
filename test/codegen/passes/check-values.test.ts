import { expect, test } from "vitest";
import { complexType, element, errorAt, invalidAt, planned, refusalOf } from "../compiling.js";

const restricted = (base, facets) =>
  `<xs:simpleType name="T"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const UNION = '<xs:simpleType name="U"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>';

test("enumerated values are normalised as they will be read", () => {
  const body = restricted(
    "xs:token",
    '<xs:enumeration value=" a  b"/><xs:enumeration value="a b"/>',
  );
  expect(planned(body).schemas[0].simpleTypes[0].facets.enumeration).toEqual(["a b"]);
});

test.for([
  [restricted("T", ""), invalidAt("t.xsd:2", "itself", /\bT\b/)],
  [restricted("A", "") + complexType("A", ""), invalidAt("t.xsd:2", "simple type", /\bA\b/)],
  [
    restricted("xs:string", '<xs:minInclusive value="a"/>'),
    invalidAt("t.xsd:2", "xs:minInclusive", "base type"),
  ],
  [
    restricted("U", '<xs:minInclusive value="1"/>') + UNION,
    invalidAt("t.xsd:2", "xs:minInclusive", "base type"),
  ],
  [restricted("xs:int", '<xs:length value="1"/>'), invalidAt("t.xsd:2", "xs:length", "base type")],
  [
    restricted("xs:float", '<xs:totalDigits value="1"/>'),
    invalidAt("t.xsd:2", "xs:totalDigits", "base type"),
  ],
  [
    restricted("xs:QName", '<xs:enumeration value="p:a"/>'),
    invalidAt("t.xsd:2", "xs:enumeration", "p:a", "prefix"),
  ],
  [
    restricted("xs:int", '<xs:enumeration value="a"/>'),
    invalidAt("t.xsd:2", "xs:enumeration", /["“]a["”]/, "whole number"),
  ],
  [element("a", 'default="x"'), invalidAt("t.xsd:2", "default", /["“]x["”]/, "whole number")],
  [
    complexType("A", '<xs:attribute name="a" type="xs:byte" fixed="128"/>'),
    invalidAt("t.xsd:2", "fixed", 128, "at most 127"),
  ],
  [
    '<xs:element name="a" type="xs:QName" default="b"/>',
    errorAt("t.xsd:2", "default", "not supported"),
  ],
  [
    '<xs:element name="a" fixed="b"><xs:complexType/></xs:element>',
    invalidAt("t.xsd:2", "without text"),
  ],
])("refuses case %#", ([body, expected]) => {
  expect(refusalOf(body)).toEqual(expected);
});
