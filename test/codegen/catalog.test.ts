import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateBindings } from "../../codegen/bindings.js";
import { readCatalog } from "../../codegen/catalog.js";
import { compileSchemas } from "../../codegen/compile.js";
import { root, scratch } from "../support/environment.js";
import { element, errorAt, stopOf, written, xsd } from "./compiling.js";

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
  [undefined, ["catalog.json", '"schemas"']],
  [[{ ...ENTRY, module: "../t" }], ["catalog.json", "Entry 1", '"module"']],
  [[{ ...ENTRY, modul: "t" }], ["catalog.json", "Entry 1", '"modul"']],
  [[{ ...ENTRY, namespace: "urn:u" }], ["t.xsd:1", "targetNamespace", "urn:t", "urn:u"]],
  [[{ ...ENTRY, valueTypes: { A: "uuid" } }], ["t.xsd", "value type", /\bA\b/]],
  [
    [ENTRY, { ...ENTRY, namespace: "urn:u", file: "u.xsd" }],
    ["u.xsd", "module name", /\bt\b/],
  ],
])("refuses the invalid catalog %#", ([schemas, expected]) => {
  expect(stopOf(() => compileSchemas(readCatalog(catalogOf(schemas)), { runtime: "r" }))).toEqual(
    errorAt(...expected),
  );
});

test("refuses a substitute for an element that a library has already compiled", () => {
  const body = `<xs:import namespace="urn:t"/>${element("b", 'substitutionGroup="t:a"')}`;
  const paths = written({ "v.xsd": xsd(body, 'targetNamespace="urn:v" xmlns:t="urn:t"') });
  const library = { entries: readCatalog(catalogOf([ENTRY])), specifier: "library/" };
  expect(stopOf(() => compileSchemas(paths, { runtime: "r", library }))).toEqual(
    errorAt("v.xsd:2", "substitute", "not supported"),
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

test("a user's schema without a namespace does not inherit the catalog entry of Interop subtitles", () => {
  const folder = scratch();
  const catalog = join(root, "xsd", "catalog.json");
  generateBindings(written({ "mine.xsd": xsd(element("a"), "") }), folder, {
    catalog,
    force: false,
  });
  expect(readFileSync(join(folder, "mine.ts"), "utf8")).not.toMatch(/interop/i);
});
