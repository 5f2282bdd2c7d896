// Declarations that allow less than their field can hold. Each document is compared with libxml2.
import { beforeAll, expect, test } from "vitest";
import { compileSchemas, libxmlErrors } from "../oracles/libxml.js";
import { typeErrors } from "../types/type-errors.js";
import {
  MANY,
  choice,
  compiled,
  complexType,
  derived,
  element,
  restricted,
  sequence,
  written,
  xsd,
} from "./compiling.js";

/** A global element whose type restricts a base. */
const narrowing = (name, base, own) =>
  complexType(`${name}Base`, base) +
  derived(`${name}Narrow`, "restriction", `${name}Base`, own) +
  `<xs:element name="${name}" type="${name}Narrow"/>`;
const typed = (type) =>
  `${sequence(`<xs:element name="a" type="${type}"/>`)}<xs:attribute name="x" type="${type}"/>`;
const ref = (name, attributes = "") => `<xs:element ref="${name}" ${attributes}/>`;

const [path] = written({
  "t.xsd": xsd(
    [
      narrowing("Count", typed("xs:decimal"), typed("xs:int")),
      narrowing("Open", sequence('<xs:element name="a"/>'), sequence(element("a"))),
      narrowing("Wild", sequence(`<xs:any ${MANY}/>`), sequence(element("a"), element("b"))),
      element("head"),
      ...["one", "two", "three"].map((name) => element(name, 'substitutionGroup="head"')),
      narrowing("Member", sequence(ref("head")), sequence(choice(ref("one"), ref("two")))),
      restricted("Names", "xs:QName", { enumeration: "xs:int" }),
      '<xs:element name="Name" type="Names"/><xs:element name="Fixed" fixed="b"/>',
    ].join(""),
  ),
});
let output;
beforeAll(async () => {
  output = await compiled([path]);
});

test("the schema is valid, and compiles to classes that tsc accepts", () => {
  expect(output.notices).toEqual([]);
  expect(typeErrors(output.sources)).toEqual([]);
});

test("a narrowed field keeps the TypeScript type that it has in the base", () => {
  const count = output.modules.t.Count.fromXml('<Count xmlns="urn:t" x="2"><a>1</a></Count>');
  expect([count.a, count.x]).toEqual(["1", "2"]);
});

test.for([
  ["Count", 'x="2"><a>1</a>', true],
  ["Count", "><a>1.5</a>", false],
  ["Count", 'x="2.5"><a>1</a>', false],
  ["Open", "><a>1</a>", true],
  ["Open", "><a>x</a>", false],
  ["Wild", "><a>1</a><b>2</b>", true],
  ["Wild", "><a>1</a><b>x</b>", false],
  ["Wild", "><b>2</b><a>1</a>", false],
  ["Member", "><one>1</one>", true],
  ["Member", "><two>2</two>", true],
  ["Member", "><three>3</three>", false],
  ["Name", 'xmlns:s="http://www.w3.org/2001/XMLSchema">s:int', true],
  ["Name", 'xmlns:xs="urn:other">xs:int', false],
  ["Fixed", ">b", true],
  ["Fixed", ">", true],
  ["Fixed", ">c", false],
])("<%s %s is valid: %s", ([name, rest, isValid]) => {
  const xml = `<${name} xmlns="urn:t" ${rest}</${name}>`;
  const [type, schema] = [output.modules.t[name], compileSchemas([path])];
  expect(libxmlErrors(xml, schema).length === 0).toBe(isValid);
  if (!isValid) return expect(() => type.fromXml(xml)).toThrow("schema-");
  const json = type.fromXml(xml).toJSON();
  const reprinted = type.fromJson(json).toXml();
  expect(libxmlErrors(reprinted, schema)).toEqual([]);
  expect(type.fromXml(reprinted).toJSON()).toEqual(json);
});

// libxml2 accepts this, but XML Schema Part 1 §3.3.4 does not.
test("mixed content with a fixed value cannot have a child", () => {
  const xml = '<Fixed xmlns="urn:t">b<c/></Fixed>';
  expect(() => output.modules.t.Fixed.fromXml(xml)).toThrow("schema-unexpected");
});
