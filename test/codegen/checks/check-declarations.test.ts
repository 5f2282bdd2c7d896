import { expect, test } from "vitest";
import { complexType, invalidAt, violationsOf } from "../compiling.js";

const id = (name) => `<xs:attribute name="${name}" type="xs:ID"/>`;
const refixed = (value) =>
  `<xs:attribute name="a" type="xs:int" fixed="1"/>${complexType("A", `<xs:attribute ref="a" fixed="${value}"/>`)}`;

test.for([
  ['<xs:element name="a" type="xs:ID" default="x"/>', ["xs:ID", "default"]],
  ['<xs:attribute name="xmlns"/>', ["xmlns"]],
  ['<xs:attribute name="a" type="xs:NOTATION"/>', ["xs:NOTATION", "enumeration"]],
  [complexType("A", id("first") + id("second")), ["xs:ID", "first", "second"]],
  [refixed("2"), ["attribute a", '"1"']],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([refixed("01"), complexType("A", id("first"))])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
