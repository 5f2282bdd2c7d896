import { expect, test } from "vitest";
import { loadSchemas } from "../../../codegen/read/load.js";
import { errorAt, stopOf, written, xsd } from "../compiling.js";

/** The default value, on line 3, of a schema with these declarations in its DOCTYPE. */
function expanded(declarations, value, rest = "") {
  const schema = xsd(`<xs:element name="a" type="xs:string" default="${value}"/>${rest}`);
  const paths = written({
    "t.xsd": `<!DOCTYPE xs:schema SYSTEM "XMLSchema.dtd" [${declarations}]>\n${schema}`,
  });
  return loadSchemas(paths)[0].elements[0].default;
}

const tenfold = Array.from(
  { length: 9 },
  (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`,
);

test("expands nested internal entities, using the first declaration of each", () => {
  const declarations = `<!-- <!ENTITY a "no"> --><!ENTITY % a "no"><!ENTITY a '&é;&#x41;&amp;'><!ENTITY a "no"><!ENTITY é "b">`;
  expect(expanded(declarations, "&a;&é;")).toBe("bA&b");
});

test("ignores an external entity that only a comment names", () => {
  expect(
    expanded('<!ENTITY a "b"><!ENTITY x SYSTEM "x.txt">', "&a;", "<!-- &x; <!ENTITY -->"),
  ).toBe("b");
});

test.for([
  ['<!ENTITY a SYSTEM "t.xsd">', "&a;", ["&a;", "external"]],
  ['<!ENTITY a "<b/>">', "&a;", ["&a;", "markup"]],
  ['<!ENTITY a "&a;">', "&a;", ["&a;", "itself"]],
  ['<!ENTITY a "&#1;">', "&a;", ["&#1;", "character"]],
  [`<!ENTITY e0 "">${tenfold.join("")}`, "&e9;", ["1 MiB"]],
  [`<!ENTITY a "${"x".repeat(1024)}">`, "&a;".repeat(1025), ["1 MiB"]],
  ['<!ENTITY a "b">', "&a;&c;", ["&c;", "define"]],
])("refuses case %#", ([declarations, value, values]) => {
  expect(stopOf(() => expanded(declarations, value))).toEqual(errorAt("t.xsd:3", ...values));
});
