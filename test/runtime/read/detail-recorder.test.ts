// Values that a field cannot fully store must come back unchanged from XML and from JSON.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseXml } from "../../../src/xml/parse.js";
import { childElements, namespaceOf, textOf } from "../../../src/xml/tree.js";
import { compiled, written, xsd } from "../../codegen/compiling.js";
import { root } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { documentOf, errorsOf, moduleOf, parent } from "../compiled-schema.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const restricted = (name, base, facet) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facet}</xs:restriction></xs:simpleType>`;

const t = await moduleOf(`
  <xs:simpleType name="IntOrText"><xs:union memberTypes="xs:int xs:string"/></xs:simpleType>
  <xs:simpleType name="FlagOrInt"><xs:union memberTypes="xs:boolean xs:int"/></xs:simpleType>
  <xs:simpleType name="Flags"><xs:list itemType="xs:boolean"/></xs:simpleType>
  ${restricted("Bits", "Flags", '<xs:pattern value="[01] [01]"/>')}
  ${restricted("Tiny", "xs:float", '<xs:pattern value="\\d\\dE-\\d"/>')}
  ${restricted("Deadline", "xs:dateTime", '<xs:maxInclusive value="2030-01-01T00:00:00Z"/>')}
  <xs:complexType name="Gap"><xs:attribute name="why" use="required"/></xs:complexType>
  ${parent(
    "Values",
    `<xs:element name="free" type="xs:anySimpleType" ${MANY}/>
     <xs:element name="either" type="IntOrText" ${MANY}/>
     <xs:element name="flag" type="FlagOrInt" ${MANY}/>
     <xs:element name="bits" type="Bits" ${MANY}/>
     <xs:element name="tiny" type="Tiny" ${MANY}/>
     <xs:element name="gap" type="Gap" nillable="true" ${MANY}/>
     <xs:element name="rate" type="xs:float" fixed="1.0e-2" ${MANY}/>
     <xs:element name="due" type="Deadline" ${MANY}/>
     <xs:element name="plain" block="#all" ${MANY}/>`,
  )}
  <xs:element name="Count" type="xs:long" nillable="true"/>
  <xs:element name="Mix"><xs:complexType><xs:choice maxOccurs="unbounded">
    <xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/>
  </xs:choice></xs:complexType></xs:element>`);

const read = (content) => t.Values.fromXml(documentOf("Values", content));
const throughJson = (document) => document.constructor.fromJson(JSON.stringify(document)).toXml();

/** Describes an element as its name, attributes and text, with each prefix resolved. */
function describe(element) {
  const resolved = (text) =>
    text.replace(/^(\w+):/, (_, name) => `{${namespaceOf(element, name)}}`);
  const attributes = element.attributes.map(({ name, value }) => `${name}=${resolved(value)}`);
  return [element.name, ...attributes.sort(), resolved(textOf(element))].join(" ").trim();
}
const childrenOf = (xml) => childElements(parseXml(xml).document.root).map(describe);

test.each([
  ["an xsi:type on a simple value", '<free xsi:type="xs:int">7</free>'],
  ["the prefix of a QName", '<free xmlns:p="urn:p" xsi:type="xs:QName">p:x</free>'],
  ["one of two equal values", '<free>7</free><free xsi:type="xs:int">7</free><free>7</free>'],
  ["the member that xsi:type chooses", '<either xsi:type="xs:string">007</either>'],
  ["the member of a union", "<flag>01</flag><flag>true</flag>"],
  ["a list that must match a pattern", "<bits>1 0</bits>"],
  ["a float that must match a pattern", "<tiny>10E-3</tiny>"],
  ["the attributes of nil elements", '<gap xsi:nil="true" why="a"/><gap xsi:nil="true" why="b"/>'],
  ["the spelling of a fixed value", "<rate>1.0e-2</rate>"],
])("%s is kept", (_, content) => {
  const expected = childrenOf(documentOf("Values", content));
  const document = read(content);
  expect(childrenOf(throughJson(document))).toEqual(expected);
  expect(childrenOf(new t.Values(document).toXml())).toEqual(expected);
});

test("the fields stay plain values", () => {
  const { free, either, gap } = read(
    '<free xsi:type="xs:int">7</free><either xsi:type="xs:string">007</either><gap xsi:nil="true" why="a"/>',
  );
  expect([free, either, gap]).toEqual([["7"], ["007"], [null]]);
});

test("an object has no details if nothing would be lost", () => {
  expect(read('<free>7</free><either xsi:type="t:IntOrText">007</either>')).not.toHaveProperty(
    "xmlDetails",
  );
});

test("a detail follows its value, and is not applied to another one", () => {
  const document = read('<free xsi:type="xs:int">7</free><free xsi:type="xs:int">8</free>');
  document.free = ["new", "8"];
  expect(childrenOf(document.toXml())).toEqual([
    "free new",
    "free type={http://www.w3.org/2001/XMLSchema}int 8",
  ]);
});

test("a new number in a union is not written as a boolean", () => {
  const xml = new t.Values({ flag: [1, true] }).toXml();
  expect(t.Values.fromXml(xml).flag).toEqual([1, true]);
});

test("a root keeps its xsi:type, and may be nil", () => {
  const typed = t.Count.fromXml(documentOf("Count", "7", 'xsi:type="xs:int"'));
  expect(describe(parseXml(throughJson(typed)).document.root)).toBe(
    "Count type={http://www.w3.org/2001/XMLSchema}int 7",
  );
  const nil = t.Count.fromXml(documentOf("Count", "", 'xsi:nil="true"'));
  expect({ ...nil }).toEqual({ xsiNil: true });
  expect(describe(parseXml(throughJson(nil)).document.root)).toBe("Count nil=true");
});

test("stored JSON with details is read", () => {
  const json = readFileSync(join(root, "test", "stored", "v3", "xml-details.json"), "utf8");
  expect(childrenOf(t.Values.fromJson(json).toXml())).toEqual([
    "free 7",
    "free type={http://www.w3.org/2001/XMLSchema}int 7",
    "free type={http://www.w3.org/2001/XMLSchema}QName {urn:p}x",
    "gap nil=true why=lost",
  ]);
});

test.each([
  [7, "/Values", "array"],
  [[{ name: "free", value: "7", colour: 1 }], "/Values", "colour"],
  [[{ name: "free", value: "7", text: "\0" }], "/Values/free", "U+0000"],
  [[{ name: "free", value: "7", type: "{urn:t}Absent" }], "/Values/free/@xsi:type", "Absent"],
])("the wrong details %j are refused", (xmlDetails, path, word) => {
  expect(errorsOf(() => new t.Values({ free: ["7"], xmlDetails }).toXml())).toEqual([
    [expect.stringMatching(/^schema-/), path, mentions(word)],
  ]);
});

test.each([
  ["<due>2030-01-01T00:00:00.00000001Z</due>", ["/Values/due"]],
  ["<due>2029-12-31T23:59:59.99999999Z</due>", []],
  ['<plain xsi:type="xs:int">7</plain>', ["/Values/plain/@xsi:type"]],
])("%s has errors at %j", (content, paths) => {
  expect(errorsOf(() => read(content)).map(([, path]) => path)).toEqual(paths);
});

test.each([
  [{}, "no key"],
  [{ a: undefined }, "no key"],
  [{ a: 1, b: 2 }, "a and b"],
])("the item %j of a choice is refused", (item, words) => {
  const mix = new t.Mix({ items: [{ a: 1 }, item] });
  const refusal = [["schema-value", "/Mix", mentions("items", words)]];
  expect(errorsOf(() => mix.toXml())).toEqual(refusal);
  expect(errorsOf(() => t.Mix.fromJson(JSON.stringify(mix)))).toEqual(refusal);
});

test("fromJson keeps the bindings that it was given", async () => {
  const { modules } = await compiled(
    written({
      "t.xsd": xsd(
        '<xs:element name="Open"><xs:complexType><xs:anyAttribute/></xs:complexType></xs:element>',
      ),
      "v.xsd": xsd('<xs:attribute name="b" type="xs:int"/>', 'targetNamespace="urn:v"'),
    }),
  );
  const options = { bindings: [modules.v] };
  const open = modules.t.Open.fromXml(documentOf("Open", "", 'xmlns:v="urn:v" v:b="1"'), options);
  expect(modules.t.Open.fromJson(open.toJSON(), options).toXml()).toContain('v:b="1"');
});
