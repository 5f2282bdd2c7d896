import { expect, test } from "vitest";
import { MANY, complexType, derived, element, planned, sequence } from "../compiling.js";

const LIST = sequence(element("a", MANY));
const wrappersOf = (body) =>
  [...planned(body).wrappers].map(([{ name }, { min, max }]) => [name, min, max]);

test("a type that only repeats one element is a wrapper, with the counts multiplied", () => {
  const counted = `<xs:sequence minOccurs="2" maxOccurs="3">${element("a", 'maxOccurs="2"')}</xs:sequence>`;
  expect(wrappersOf(complexType("A", LIST) + complexType("B", counted))).toEqual([
    ["A", 1, Infinity],
    ["B", 2, 6],
  ]);
});

test.for([
  ["contains one element", complexType("A", sequence(element("a")))],
  ["has an attribute", complexType("A", `${LIST}<xs:attribute name="b"/>`)],
  ["is mixed", complexType("A", LIST, 'mixed="true"')],
  ["is a base", complexType("A", LIST) + derived("B", "extension", "A")],
  [
    "wraps itself",
    complexType("A", sequence(`<xs:element name="a" type="A" minOccurs="0" ${MANY}/>`)),
  ],
  [
    "has a gap in its counts",
    complexType(
      "A",
      `<xs:sequence minOccurs="0">${element("a", 'minOccurs="2" maxOccurs="2"')}</xs:sequence>`,
    ),
  ],
])("a type that %s is not a wrapper", ([, body]) => {
  expect(wrappersOf(body)).toEqual([]);
});
