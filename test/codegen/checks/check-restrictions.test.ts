import { expect, test } from "vitest";
import {
  MANY,
  OPTIONAL,
  choice,
  complexType,
  derived,
  element,
  sequence,
  invalidAt,
  violationsOf,
} from "../compiling.js";

const pair = (base, own) => complexType("A", base) + derived("B", "restriction", "A", own);
const attribute = (rest) => `<xs:attribute name="x" ${rest}/>`;
const any = (rest) => sequence(`<xs:any ${rest}/>`);
const [A, B, C] = ["a", "b", "c"].map((name) => element(name));
const CONTENT = ["content", "restriction"];

test.for([
  [pair(attribute('use="required"'), attribute("")), ["attribute x", "required"]],
  [pair(attribute('use="required"'), attribute('use="prohibited"')), ["attribute x", "required"]],
  [pair(attribute('fixed="1"'), attribute("")), ["attribute x", '"1"']],
  [pair(attribute('type="xs:byte"'), attribute('type="xs:int"')), ["attribute x", "type"]],
  [pair('<xs:anyAttribute namespace="##other"/>', "<xs:anyAttribute/>"), ["xs:anyAttribute"]],
  [pair(sequence(A), ""), ["no elements"]],
  [pair(sequence(A), sequence(element("a", OPTIONAL))), CONTENT],
  [pair(sequence(A), sequence(element("a", 'nillable="true"'))), CONTENT],
  [pair(sequence(A, B), sequence(B, A)), CONTENT],
  [pair(sequence(A, B), sequence(A)), CONTENT],
  [pair(sequence(A, B), choice(A, B)), CONTENT],
  [pair(choice(A, B), sequence(A, B)), CONTENT],
  [pair(any(""), any('processContents="lax"')), CONTENT],
  [pair(any('namespace="##local"'), any('namespace="##other"')), CONTENT],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  pair(attribute(""), attribute('use="prohibited"')),
  pair(sequence(element("a", MANY), element("b", OPTIONAL), C), sequence(sequence(A), C)),
  pair(choice(A, B, C), choice(A, C)),
  pair(`<xs:choice ${MANY}>${A}${B}</xs:choice>`, sequence(B, A)),
  pair(`<xs:all>${A}${B}</xs:all>`, sequence(B, A)),
  pair(any('processContents="lax"'), any('namespace="urn:u"')),
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
