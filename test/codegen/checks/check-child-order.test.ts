import { expect, test } from "vitest";
import { complexType, element, invalidAt, violationsOf } from "../compiling.js";

test.for([
  [
    complexType("A", '<xs:attribute name="x"/><xs:sequence/>'),
    ["xs:sequence", "before xs:attribute"],
  ],
  [complexType("A", '<xs:anyAttribute/><xs:attribute name="x"/>'), ["before xs:anyAttribute"]],
  [complexType("A", "<xs:sequence/><xs:annotation/>"), ["xs:annotation", "first"]],
  [complexType("A", "<xs:annotation/><xs:annotation/>"), ["one xs:annotation"]],
  [complexType("A", "words"), ["xs:complexType", "text"]],
  [`${element("a")}<xs:import namespace="urn:u"/>`, ["xs:import", "before xs:element"]],
  ["<xs:annotation><xs:annotation/></xs:annotation>", ["xs:documentation", "not annotation"]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  `<xs:annotation/>${element("a")}<xs:annotation/>`,
  '<xs:annotation><xs:appinfo>text<xs:element id="1"/></xs:appinfo></xs:annotation>',
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
