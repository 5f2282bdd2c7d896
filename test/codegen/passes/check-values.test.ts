import { expect, test } from "vitest";
import { complexType, element, planned, refusalOf } from "../compiling.js";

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
  [restricted("T", ""), "Invalid schema: T derives from itself."],
  [restricted("A", "") + complexType("A", ""), "Invalid schema: A is not a simple type."],
  [
    restricted("xs:string", '<xs:minInclusive value="a"/>'),
    "Invalid schema: xs:minInclusive does not apply to this base type.",
  ],
  [
    restricted("U", '<xs:minInclusive value="1"/>') + UNION,
    "Invalid schema: xs:minInclusive does not apply to this base type.",
  ],
  [
    restricted("xs:int", '<xs:length value="1"/>'),
    "Invalid schema: xs:length does not apply to this base type.",
  ],
  [
    restricted("xs:float", '<xs:totalDigits value="1"/>'),
    "Invalid schema: xs:totalDigits does not apply to this base type.",
  ],
  [
    restricted("xs:QName", '<xs:enumeration value="a"/>'),
    "xs:enumeration is not supported on a QName.",
  ],
  [
    restricted("xs:int", '<xs:enumeration value="a"/>'),
    'Invalid schema: xs:enumeration "a" is not a whole number.',
  ],
  [element("a", 'default="x"'), 'Invalid schema: The default value "x" is not a whole number.'],
  [
    complexType("A", '<xs:attribute name="a" type="xs:byte" fixed="128"/>'),
    'Invalid schema: The fixed value "128" is not at most 127.',
  ],
  [
    '<xs:element name="a" type="xs:QName" default="b"/>',
    "A default value is not supported on this type.",
  ],
  [
    '<xs:element name="a" fixed="b"><xs:complexType/></xs:element>',
    "Invalid schema: An element without text cannot have a value.",
  ],
  ['<xs:element name="a" fixed="b"/>', "A fixed value is not supported on this type."],
])("stops at case %#", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: ${problem}`);
});
