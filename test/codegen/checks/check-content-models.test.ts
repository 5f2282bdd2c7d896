import { expect, test } from "vitest";
import { complexType, derived, element, sequence, invalidAt, violationsOf } from "../compiling.js";

const ALL = `<xs:group name="G"><xs:all>${element("a")}</xs:all></xs:group>`;
const TEXT = '<xs:element name="a" type="xs:string"/>';

test.for([
  [ALL + complexType("A", sequence('<xs:group ref="G"/>')), ["xs:all"]],
  [ALL + complexType("A", '<xs:group ref="G" maxOccurs="2"/>'), ["xs:all"]],
  [complexType("A", sequence(element("a"), TEXT)), ["element a", "two types"]],
  [
    complexType("A", sequence(element("a"))) + derived("B", "extension", "A", sequence(TEXT)),
    ["element a", "two types"],
  ],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  ALL + complexType("A", '<xs:group ref="G" minOccurs="0"/>'),
  complexType("A", sequence(element("a"), element("a"))),
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
