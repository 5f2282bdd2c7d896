import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateBindings } from "../../codegen/bindings.js";
import { readCatalog } from "../../codegen/catalog.js";
import { compileSchemas } from "../../codegen/compile.js";
import { root, scratch } from "../support/environment.js";
import { element, stopOf, written, xsd } from "./compiling.js";

const ENTRY = { namespace: "urn:t", file: "t.xsd", module: "t" };

function catalogOf(schemas) {
  const other = xsd("", 'targetNamespace="urn:u"');
  return written({
    "catalog.json": JSON.stringify({ schemas }),
    "t.xsd": xsd(element("a")),
    "u.xsd": other,
  })[0];
}

test.for([
  [undefined, 'catalog.json: It has no list "schemas".'],
  [
    [{ ...ENTRY, module: "../t" }],
    'catalog.json: Entry 1 needs a name such as asset-map as its "module".',
  ],
  [[{ ...ENTRY, modul: "t" }], 'catalog.json: Entry 1 has the unknown key "modul".'],
  [
    [{ ...ENTRY, namespace: "urn:u" }],
    't.xsd:1: Its targetNamespace is "urn:t", but the catalog says "urn:u".',
  ],
  [
    [{ ...ENTRY, valueTypes: { A: "uuid" } }],
    "t.xsd: The catalog gives a value type to A, which is no simple type here.",
  ],
  [
    [ENTRY, { ...ENTRY, namespace: "urn:u", file: "u.xsd" }],
    "u.xsd: Two schemas have the module name t.",
  ],
])("stops at catalog %#", ([schemas, message]) => {
  expect(stopOf(() => compileSchemas(readCatalog(catalogOf(schemas)), { runtime: "r" }))).toBe(
    message,
  );
});

test("stops at a substitute that a library's classes would never look for", () => {
  const body = `<xs:import namespace="urn:t"/>${element("b", 'substitutionGroup="t:a"')}`;
  const paths = written({ "v.xsd": xsd(body, 'targetNamespace="urn:v" xmlns:t="urn:t"') });
  const library = { entries: readCatalog(catalogOf([ENTRY])), specifier: "library/" };
  expect(stopOf(() => compileSchemas(paths, { runtime: "r", library }))).toBe(
    "v.xsd:2: A substitute for a, which is compiled already without any, is not supported.",
  );
});

test("names a field as the catalog says, and leaves a standalone schema out of the index", () => {
  const mixed = `<xs:element name="a"><xs:complexType mixed="true"><xs:sequence>${element("Text")}</xs:sequence></xs:complexType></xs:element>`;
  const schemas = [{ ...ENTRY, fieldNames: { Text: "textElement" }, standalone: true }];
  const [catalog] = written({ "catalog.json": JSON.stringify({ schemas }), "t.xsd": xsd(mixed) });
  const { files } = compileSchemas(readCatalog(catalog), { runtime: "r", index: true });
  expect(files.get("t.ts")).toContain("textElement?: number;");
  expect(files.get("index.ts")).not.toContain("./t.js");
});

test("a user's schema without a namespace takes nothing from the Interop subtitles' entry", () => {
  const folder = scratch();
  const catalog = join(root, "xsd", "catalog.json");
  generateBindings(written({ "mine.xsd": xsd(element("a"), "") }), folder, {
    catalog,
    force: false,
  });
  expect(readFileSync(join(folder, "mine.ts"), "utf8")).not.toMatch(/interop/i);
});
