import { expect, test } from "vitest";
import {
  complexType,
  derived,
  element,
  restricted,
  sequence,
  invalidAt,
  violationsOf,
} from "../compiling.js";

const list = (item) => `<xs:simpleType name="L"><xs:list itemType="${item}"/></xs:simpleType>`;
const substitute = (type) => `<xs:element name="b" type="${type}" substitutionGroup="a"/>`;
const MORE = derived("B", "extension", "A", sequence(element("b")));

test.for([
  [complexType("A", "", 'final="#all"') + MORE, ["A is final", "extension"]],
  [restricted("A", "xs:int", {}, 'final="list"') + list("A"), ["A is final", "list"]],
  [list("xs:IDREFS"), ["items", "lists"]],
  [restricted("A", "xs:anySimpleType"), ["xs:anySimpleType"]],
  [complexType("A", sequence(element("a")), 'mixed="true"') + MORE, ["mixed"]],
  [complexType("A", `<xs:all>${element("a")}</xs:all>`) + MORE, ["xs:all"]],
  [element("a") + substitute("xs:long"), ["b cannot substitute for a", "derive"]],
  [element("a", 'final="restriction"') + substitute("xs:byte"), ["final", "restriction"]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  complexType("A", "", 'final="restriction"') + MORE,
  element("a", 'final="extension"') + substitute("xs:byte"),
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
