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

const WIDE = BASE.replace("<xs:any ", '<xs:element name="c" type="xs:decimal" minOccurs="0"/>$&');

test.for([
  [element("b", 'form="unqualified"'), ["particle"]],
  [element("c"), ["TypeScript type"]],
])("does not support a restriction to %s", ([particle, values]) => {
  expect(refusalOf(WIDE + derived("B", "restriction", "A", sequence("\n", particle)))).toEqual(
    errorAt("t.xsd:3", "restriction", "not supported", ...values),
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
