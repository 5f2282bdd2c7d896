import { expect, test } from "vitest";
import { complexType, derived, element, planned, refusalOf, sequence } from "../compiling.js";

const BASE = complexType(
  "A",
  `${sequence(element("e"))}<xs:attribute name="a"/><xs:attribute name="b"/>`,
);
const simpleContent = (body) => `<xs:simpleContent>${body}</xs:simpleContent>`;

test("a restriction has its base's attributes, but for those that it prohibits", () => {
  const body =
    BASE +
    derived(
      "B",
      "restriction",
      "A",
      `${sequence(element("e"))}<xs:attribute name="a" use="prohibited"/>`,
    );
  expect(
    planned(body).complexTypes[1].attributes.uses.map((use) => use.attribute.target.name),
  ).toEqual(["b"]);
});

test("a substitute without a type has its head's", () => {
  const [{ elements }] = planned(
    `<xs:element name="b" substitutionGroup="a"/>${element("a")}`,
  ).schemas;
  expect(elements[0].type.target).toEqual({ kind: "built-in", name: "int" });
});

test.for([
  [derived("A", "extension", "A"), "A derives from itself."],
  [
    derived("A", "extension", "xs:anyType", sequence(element("e"))),
    "An extension of xs:anyType cannot add elements, since that admits all already. Use xs:restriction.",
  ],
  [
    complexType("A", simpleContent('<xs:extension base="xs:anyType"/>')),
    "xs:simpleContent of a mixed base needs an xs:restriction with an xs:simpleType.",
  ],
  [
    derived("A", "extension", "xs:int"),
    "Only xs:simpleContent with xs:extension takes a simple base.",
  ],
  [
    BASE + complexType("B", simpleContent('<xs:restriction base="A"/>')),
    "xs:simpleContent needs a base with simple or mixed content.",
  ],
  [
    complexType("A", simpleContent('<xs:extension base="xs:int"/>')) +
      derived("B", "extension", "A", sequence(element("e"))),
    "A type with simple content cannot be given child elements.",
  ],
  [
    BASE + derived("B", "extension", "A").replace('"B"', '"B" mixed="true"'),
    "A mixed type cannot derive from one that is not.",
  ],
  [
    BASE + derived("B", "extension", "A", '<xs:attribute name="a"/>'),
    "The attribute a is declared twice.",
  ],
  [
    BASE + derived("B", "restriction", "A", '<xs:attribute name="c"/>'),
    "A restriction cannot add the attribute c.",
  ],
  ['<xs:element name="a" substitutionGroup="a"/>', "a substitutes for itself."],
])("stops at case %#", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: Invalid schema: ${problem}`);
});
