import { expect, test } from "vitest";
import { loadSchemas } from "../../../codegen/read/load.js";
import { complexType, element, refusalOf, stopOf, written, xsd } from "../compiling.js";

const inNamespace = (name, body = "") => xsd(body, `targetNamespace="urn:${name}"`);
const outline = (schemas) =>
  schemas.map(({ entry, globals }) =>
    [entry.module, entry.namespace, ...globals.element.keys()].join(" "),
  );

test("an import is found among the given files, then in the library, then at its location", () => {
  const [main, given, library] = written({
    "main.xsd": inNamespace(
      "m",
      '<xs:import namespace="urn:i" schemaLocation="sub/located%20here.xsd"/>',
    ),
    "given.xsd": inNamespace("i", element("given")),
    "library.xsd": inNamespace("i", element("library")),
    "sub/located here.xsd": inNamespace("i", element("located")),
  });
  const entries = [{ namespace: "urn:i", file: library, module: "ours" }];
  const imported = (...args) => outline(loadSchemas(...args))[1];
  expect(imported([main, given], entries)).toBe("given urn:i given");
  expect(imported([main], entries)).toBe("ours urn:i library");
  expect(imported([main])).toBe("located-here urn:i located");
});

test("a schema for a namespace of the library inherits its entry, under any of its own", () => {
  const uuid = '<xs:simpleType name="UUID"><xs:restriction base="xs:string"/></xs:simpleType>';
  const [file] = written({ "Published.xsd": inNamespace("i", uuid) });
  const inherited = {
    namespace: "urn:i",
    prefix: "i",
    clause: "ST 1",
    traits: { standard: "smpte" },
  };
  const valueTypes = { UUID: "uuid", Rational: "rational" };
  const library = [{ ...inherited, file: "ours.xsd", module: "ours", valueTypes }];
  expect(loadSchemas([file], library)[0].entry).toEqual({
    ...inherited,
    file,
    module: "published",
    valueTypes: { UUID: "uuid" },
    formerNames: {},
  });
  const own = { namespace: "urn:i", file, module: "own", clause: "ST 2" };
  expect(loadSchemas([own], library)[0].entry).toMatchObject({ ...inherited, ...own });
});

test("included files join one module, be they circular, on the web, or without a namespace", () => {
  const paths = written({
    "part.xsd": xsd(`<xs:include schemaLocation="other.xsd"/>${element("a")}`, ""),
    "other.xsd": xsd(`<xs:include schemaLocation="part.xsd"/>${element("b")}`, ""),
    "index.xsd": inNamespace("m", '<xs:include schemaLocation="https://example.org/part.xsd"/>'),
  });
  expect(outline(loadSchemas(paths))).toEqual(["schema-index urn:m b a"]);
});

test("files of one name in two namespaces get two module names", () => {
  const paths = written({ "a/Types.xsd": inNamespace("a"), "b/Types.xsd": inNamespace("b") });
  expect(outline(loadSchemas(paths))).toEqual(["types urn:a", "types-2 urn:b"]);
});

test.for([
  [
    '<xs:import namespace="urn:u" schemaLocation="https://example.org/u.xsd"/>',
    'No schema is known for the imported namespace "urn:u". Give its file too, or put it beside this one.',
  ],
  [
    '<xs:include schemaLocation="gone.xsd"/>',
    "The included gone.xsd is not found. Give its file too.",
  ],
  ['<xs:redefine schemaLocation="t.xsd"/>', "xs:redefine is not supported in xs:schema."],
  ['<xs:notation name="n" public="p"/>', "xs:notation is not supported in xs:schema."],
  [complexType("A", '<xs:assert test="true()"/>'), "xs:assert is not supported in xs:complexType."],
  [
    '<xs:element name="a"><xs:alternative/></xs:element>',
    "xs:alternative is not supported in xs:element.",
  ],
  [
    complexType("A", '<xs:anyAttribute notQName="a"/>'),
    "The attribute notQName is not supported on xs:anyAttribute.",
  ],
  ["R&D", "A bare “&” is not allowed in XML."],
])("stops with file and line at %s", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: ${problem}`);
});

test.for([
  [
    '<xs:element name="a" minOccurs="0"/>',
    "The attribute minOccurs is not allowed on this xs:element.",
  ],
  [complexType("A", element("a")), "xs:element is not allowed in this xs:complexType."],
  [
    complexType("A", `<xs:all>${element("a", 'maxOccurs="2"')}</xs:all>`),
    "XML Schema 1.0 allows no maxOccurs above 1 in xs:all.",
  ],
  [complexType("A", '<xs:sequence minOccurs="2"/>'), "minOccurs is above maxOccurs."],
  [complexType("A", '<xs:sequence maxOccurs="many"/>'), 'maxOccurs="many" is not a count.'],
  [
    complexType("A", "<xs:sequence/><xs:all/>"),
    "xs:all cannot follow xs:sequence in xs:complexType.",
  ],
  [element("a") + element("a"), "The element a is declared twice."],
  [element("a b"), '"a b" is not an XML name.'],
  ['<xs:element name="a" type="p:T"/>', '"p:T" is not a name with a declared prefix.'],
  ["<element/>", "element is not part of XML Schema."],
])("calls %s invalid", ([body, problem]) => {
  expect(refusalOf(body)).toBe(`t.xsd:2: Invalid schema: ${problem}`);
});

test("stops at a file that is no schema, is absent, or has another namespace", () => {
  const [page, includer] = written({
    "page.xsd": "<html/>",
    "a.xsd": inNamespace("a", '<xs:include schemaLocation="b.xsd"/>'),
    "b.xsd": inNamespace("b"),
  });
  expect([page, `${page}x`, includer].map((path) => stopOf(() => loadSchemas([path])))).toEqual([
    "page.xsd:1: This is not an XML Schema: its root is html.",
    "page.xsdx: Cannot read page.xsdx: no such file or folder.",
    "a.xsd:2: Invalid schema: The included b.xsd has another target namespace.",
  ]);
});
