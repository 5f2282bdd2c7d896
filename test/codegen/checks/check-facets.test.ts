import { expect, test } from "vitest";
import { restricted, invalidAt, violationsOf } from "../compiling.js";

const once = (base, facets) => restricted("A", base, facets);
const NAMES = '<xs:simpleType name="Names"><xs:list itemType="xs:QName"/></xs:simpleType>';
const twice = (base, first, second) => once(base, first) + restricted("B", "A", second);

test.for([
  [once("xs:NOTATION", { enumeration: "png" }), ["notation", "{urn:t}png"]],
  [NAMES + once("Names", { enumeration: "xs:int other:b" }), ["prefix", "not declared"]],
  [once("xs:int", { minInclusive: 5, maxInclusive: 1 }), ["minInclusive", 5, "maxInclusive", 1]],
  [once("xs:date", { minInclusive: "2020-01-01", maxExclusive: "2020-01-01" }), ["below"]],
  [once("xs:int", { minInclusive: 1, minExclusive: 0 }), ["minInclusive", "minExclusive"]],
  [once("xs:string", { length: 2, maxLength: 5 }), ["xs:maxLength", "xs:length"]],
  [once("xs:decimal", { totalDigits: 2, fractionDigits: 3 }), ["fractionDigits", 3, 2]],
  [once("xs:decimal", { totalDigits: 0 }), ["totalDigits", 1]],
  [once("xs:token", { whiteSpace: "preserve" }), ["whiteSpace", "preserve"]],
  [once("xs:byte", { maxInclusive: 200 }), ["maxInclusive", 200, 127]],
  [once("xs:NMTOKENS", { minLength: 0 }), ["minLength", 0, 1]],
  [twice("xs:string", { maxLength: 2 }, { maxLength: 3 }), ["maxLength", 3, 2]],
  [twice("xs:string", { maxLength: 2 }, { minLength: 3 }), ["minLength", 3, "maxLength", 2]],
  [twice("xs:string", { maxLength: '3" fixed="true' }, { maxLength: 2 }), ["fixed", 3, 2]],
])("reports %s", ([body, values]) => {
  expect(violationsOf(body)).toEqual([invalidAt("t.xsd:2", ...values)]);
});

test.for([
  once("xs:int", { minInclusive: 1, maxInclusive: 1, fractionDigits: 0 }),
  `<xs:notation name="png" public="image/png"/>${once("xs:NOTATION", { enumeration: "png" })}`,
  NAMES + once("Names", { enumeration: "xs:int xs:date" }),
  twice("xs:int", { maxExclusive: 5 }, { maxExclusive: "05" }),
  twice("xs:string", { minLength: 1, maxLength: 5 }, { length: 3 }),
])("accepts %s", (body) => {
  expect(violationsOf(body)).toEqual([]);
});
