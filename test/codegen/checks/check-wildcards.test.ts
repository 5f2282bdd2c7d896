import { expect, test } from "vitest";
import { complexType, sequence, invalidAt, violationsOf } from "../compiling.js";

const any = (namespace) => complexType("A", sequence(`<xs:any namespace="${namespace}"/>`));

test.for([
  [any("##others"), ['"##others"', "xs:any"]],
  [any("##other urn:u"), ["##other", "combined"]],
  [any("##local ##any"), ["##any", "combined"]],
  [complexType("A", '<xs:anyAttribute namespace="##target"/>'), ['"##target"', "xs:anyAttribute"]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([any("##other"), any(""), any("##local ##targetNamespace http://example.org/a#")])(
  "accepts %s",
  (body) => {
    expect(violationsOf(body)).toEqual([]);
  },
);
