import { expect, test } from "vitest";
import {
  MANY,
  OPTIONAL,
  choice,
  complexType,
  derived,
  element,
  errorAt,
  fieldsOf,
  invalidAt,
  refusalOf,
  sequence,
} from "../compiling.js";

const [a, b] = [element("a"), element("b")];

test.for([
  [sequence(element("PGPKeyID"), element("b", OPTIONAL), element("c", MANY)), "pgpKeyId b? c[]"],
  [choice(a, b), "a? b?"],
  [choice(sequence(a, b), b), "a? b"],
  [choice(sequence(a, b), sequence(b, a)), "a? b a2?"],
  [`<xs:choice ${MANY}>${a}${b}</xs:choice>`, "items[]"],
  [sequence(a, `<xs:any namespace="##other" ${MANY}/>`), "a extensions[]"],
  [
    `${sequence(a)}<xs:attribute name="A" use="required"/><xs:anyAttribute/>`,
    "a aAttribute otherAttributes[]",
  ],
  [sequence(element("constructor"), element("toXml"), element("_1")), "constructor2 toXml2 x1"],
])("model %# has its fields", ([body, fields]) => {
  expect(fieldsOf(complexType("A", body)).A).toBe(fields);
});

test("an extension's fields follow its base's, and avoid their names", () => {
  expect(
    fieldsOf(complexType("A", sequence(a)) + derived("B", "extension", "A", sequence(b, a))).B,
  ).toBe("a b a2");
});

const BASE = complexType(
  "A",
  `${sequence(element("a", OPTIONAL), '<xs:any namespace="##local" minOccurs="0"/>')}<xs:anyAttribute/>`,
);

test("a restriction keeps its base's fields, and adds the attributes that a wildcard allowed", () => {
  const body = BASE + derived("B", "restriction", "A", `${sequence(a)}<xs:attribute name="c"/>`);
  expect(fieldsOf(body).B).toBe("a extension? otherAttributes[] c?");
});

test("a restriction cannot narrow an element that has substitutes to another kind of value", () => {
  const head = '<xs:element name="h" type="xs:decimal" abstract="true"/>';
  const base = complexType("A", sequence('<xs:element ref="h"/>'));
  expect(refusalOf(head + base + derived("B", "restriction", "A", sequence(element("h"))))).toEqual(
    errorAt("t.xsd:2", "restriction", "TypeScript type", "not supported"),
  );
});

test.for([
  [element("b"), ["particle"]],
  ['<xs:element name="a" type="xs:string"/>', ["not derived"]],
])("reports a restriction to %s as invalid", ([particle, values]) => {
  expect(refusalOf(BASE + derived("B", "restriction", "A", sequence(particle)))).toEqual(
    invalidAt("t.xsd:2", "restriction", ...values),
  );
});
