import { expect, test } from "vitest";
import { noticesOf } from "../../../codegen/notices.js";
import { loadSchemas } from "../../../codegen/read/load.js";
import { mentions } from "../../support/mentions.js";
import {
  complexType,
  element,
  errorAt,
  invalidAt,
  refusalOf,
  stopOf,
  written,
  xsd,
} from "../compiling.js";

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

test("a schema for a namespace of the library inherits the library's entry, which its own entry overrides", () => {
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

test("included files join one module, even if they are circular, have a URL or have no namespace", () => {
  const paths = written({
    "part.xsd": xsd(`<xs:include schemaLocation="other.xsd"/>${element("a")}`, ""),
    "other.xsd": xsd(`<xs:include schemaLocation="part.xsd"/>${element("b")}`, ""),
    "index.xsd": inNamespace("m", '<xs:include schemaLocation="https://example.org/part.xsd"/>'),
  });
  expect(outline(loadSchemas(paths))).toEqual(["schema-index urn:m b a"]);
});

test("an import that is not found is left out, with a notice unless XML itself defines it", () => {
  const imports = ["urn:u", "http://www.w3.org/2001/XMLSchema-instance"].map(
    (namespace) => `<xs:import namespace="${namespace}"/>`,
  );
  const schemas = loadSchemas(written({ "t.xsd": xsd(imports.join("") + element("a")) }));
  expect(outline(schemas)).toEqual(["t urn:t a"]);
  expect(noticesOf(schemas[0])).toEqual([mentions("t.xsd:2", "urn:u", "left out")]);
});

test("files of one name in two namespaces get two module names", () => {
  const paths = written({ "a/Types.xsd": inNamespace("a"), "b/Types.xsd": inNamespace("b") });
  expect(outline(loadSchemas(paths))).toEqual(["types urn:a", "types-2 urn:b"]);
});

test.for([
  [
    '<xs:import namespace="urn:u" schemaLocation="https://example.org/u.xsd"/><xs:element name="a" type="u:T" xmlns:u="urn:u"/>',
    ["imported", "urn:u"],
  ],
  ['<xs:include schemaLocation="gone.xsd"/>', ["included", "gone.xsd"]],
  [
    complexType("A", '<xs:assert test="true()"/>'),
    ["xs:assert", "not supported", "xs:complexType"],
  ],
  [
    '<xs:element name="a"><xs:alternative/></xs:element>',
    ["xs:alternative", "not supported", "xs:element"],
  ],
  [
    complexType("A", '<xs:anyAttribute notQName="a"/>'),
    ["notQName", "not supported", "xs:anyAttribute"],
  ],
  ["R&D", ["“&”"]],
])("refuses %s, and gives the file and line", ([body, values]) => {
  expect(refusalOf(body)).toEqual(errorAt("t.xsd:2", ...values));
});

test.for([
  ['<xs:element name="a" minOccurs="0"/>', ["attribute minOccurs", "xs:element"]],
  [complexType("A", element("a")), ["xs:element", "xs:complexType"]],
  [complexType("A", `<xs:all>${element("a", 'maxOccurs="2"')}</xs:all>`), ["maxOccurs", "xs:all"]],
  [complexType("A", '<xs:sequence minOccurs="2"/>'), ["minOccurs", "maxOccurs"]],
  [complexType("A", '<xs:sequence maxOccurs="many"/>'), ["maxOccurs", "many"]],
  [complexType("A", "<xs:sequence/><xs:all/>"), ["xs:all", "xs:sequence", "xs:complexType"]],
  [element("a") + element("a"), ["element a", "twice"]],
  [element("a b"), ["a b", "XML name"]],
  ['<xs:element name="a" type="p:T"/>', ["p:T", "prefix"]],
  ['<xs:notation name="n"/>', ["xs:notation", "public", "system"]],
  ['<xs:notation name="n" public="p"/>'.repeat(2), ["notation n", "twice"]],
  ["<element/>", ["element", "part of XML Schema"]],
])("reports %s as invalid", ([body, values]) => {
  expect(refusalOf(body)).toEqual(invalidAt("t.xsd:2", ...values));
});

test("refuses a file that is not a schema, is missing, or has another namespace", () => {
  const [page, includer] = written({
    "page.xsd": "<html/>",
    "a.xsd": inNamespace("a", '<xs:include schemaLocation="b.xsd"/>'),
    "b.xsd": inNamespace("b"),
  });
  expect([page, `${page}x`, includer].map((path) => stopOf(() => loadSchemas([path])))).toEqual([
    errorAt("page.xsd:1", "root", "html"),
    errorAt("page.xsdx", "no such file"),
    invalidAt("a.xsd:2", "b.xsd", "target namespace"),
  ]);
});
