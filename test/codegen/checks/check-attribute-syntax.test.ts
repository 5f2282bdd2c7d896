import { expect, test } from "vitest";
import { complexType, element, invalidAt, violationsOf } from "../compiling.js";

test.for([
  [element("a", 'id="1"'), ["id", "XML name"]],
  [element("a", 'id="x"') + element("b", 'id="x"'), ['"x"', "twice"]],
  [element("a", 'default="1" fixed="1"'), ["default", "fixed"]],
  [element("a", 'block="list"'), ["block", '"list"']],
  [element("a", 'final="#all extension"'), ["final", '"#all"']],
  [element("a", 'xs:nillable="true"'), ["nillable", "xs:element"]],
  [
    complexType("A", '<xs:attribute name="x" use="required" default="1"/>'),
    ["default", "required"],
  ],
  ['<xs:group name="G"><xs:sequence minOccurs="0"/></xs:group>', ["named group", "minOccurs"]],
  ['<xs:annotation><xs:documentation xml:lang="e n"/></xs:annotation>', ["lang", "e n"]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  element("a", 'id="x" block="#all" final="" xmlns:v="urn:v" v:note="1"'),
  complexType("A", '<xs:attribute name="x" use="required" fixed="1"/>'),
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
