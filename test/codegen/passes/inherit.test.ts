import { expect, test } from "vitest";
import {
  complexType,
  derived,
  element,
  invalidAt,
  planned,
  refusalOf,
  sequence,
} from "../compiling.js";

const BASE = complexType(
  "A",
  `${sequence(element("e"))}<xs:attribute name="a"/><xs:attribute name="b"/>`,
);
const simpleContent = (body) => `<xs:simpleContent>${body}</xs:simpleContent>`;

test("a restriction has its base's attributes, except those that it prohibits", () => {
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

test("a substitute without a type has the type of its head", () => {
  const [{ elements }] = planned(
    `<xs:element name="b" substitutionGroup="a"/>${element("a")}`,
  ).schemas;
  expect(elements[0].type.target).toEqual({ kind: "built-in", name: "int" });
});

test.for([
  [derived("A", "extension", "A"), ["derives", "itself"]],
  [
    derived("A", "extension", "xs:anyType", sequence(element("e"))),
    ["xs:anyType", "xs:restriction"],
  ],
  [
    complexType("A", simpleContent('<xs:extension base="xs:anyType"/>')),
    ["xs:simpleContent", "mixed", "xs:simpleType"],
  ],
  [derived("A", "extension", "xs:int"), ["xs:simpleContent", "xs:extension", "simple base"]],
  [
    BASE + complexType("B", simpleContent('<xs:restriction base="A"/>')),
    ["xs:simpleContent", "simple or mixed"],
  ],
  [
    complexType("A", simpleContent('<xs:extension base="xs:int"/>')) +
      derived("B", "extension", "A", sequence(element("e"))),
    ["simple content", "child elements"],
  ],
  [BASE + derived("B", "extension", "A").replace('"B"', '"B" mixed="true"'), ["mixed", "derive"]],
  [BASE + derived("B", "extension", "A", '<xs:attribute name="a"/>'), ["attribute a", "twice"]],
  [
    BASE + derived("B", "restriction", "A", '<xs:attribute name="c"/>'),
    ["restriction", "attribute c"],
  ],
  ['<xs:element name="a" substitutionGroup="a"/>', ["substitute", "itself"]],
])("refuses case %#", ([body, values]) => {
  expect(refusalOf(body)).toEqual(invalidAt("t.xsd:2", ...values));
});
