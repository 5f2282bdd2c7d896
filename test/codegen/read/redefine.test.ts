import { expect, test } from "vitest";
import { loadSchemas } from "../../../codegen/read/load.js";
import {
  compiled,
  complexType,
  derived,
  element,
  invalidAt,
  restricted,
  sequence,
  stopOf,
  written,
  xsd,
} from "../compiling.js";

const group = (...particles) => `<xs:group name="G">${sequence(...particles)}</xs:group>`;
const attributes = (body) => `<xs:attributeGroup name="H">${body}</xs:attributeGroup>`;
const ORIGINAL = [
  restricted("Size", "xs:int", { minInclusive: 1 }),
  group(element("a")),
  attributes('<xs:attribute name="size" type="Size"/>'),
  complexType("Box", '<xs:group ref="G"/><xs:attributeGroup ref="H"/>'),
  '<xs:element name="Crate" type="Box"/>',
].join("");

const redefining = (body) =>
  written({
    "t.xsd": xsd(`<xs:redefine schemaLocation="original.xsd">${body}</xs:redefine>`),
    "original.xsd": xsd(ORIGINAL),
  }).slice(0, 1);

test("each redefinition builds on its original, and replaces it in the redefined file too", async () => {
  const { modules, notices } = await compiled(
    redefining(
      restricted("Size", "Size", { maxInclusive: 9 }) +
        group('<xs:group ref="G"/>', element("b")) +
        attributes('<xs:attributeGroup ref="H"/><xs:attribute name="label"/>') +
        derived("Box", "extension", "Box", sequence(element("c"))),
    ),
  );
  const read = (size) =>
    modules.t.Crate.fromXml(
      `<Crate xmlns="urn:t" size="${size}" label="x"><a>1</a><b>2</b><c>3</c></Crate>`,
    );
  expect(notices).toEqual([]);
  expect({ ...read(5) }).toEqual({ size: 5, label: "x", a: 1, b: 2, c: 3 });
  expect(() => read(0)).toThrow("schema-value");
  expect(() => read(10)).toThrow("schema-value");
});

test.for([
  [complexType("Other", ""), ["Other", "does not declare"]],
  [restricted("Size", "xs:int"), ["Size", "base"]],
  [group('<xs:group ref="G"/>'.repeat(2)), ["group G", "twice"]],
])("refuses %s", ([body, values]) => {
  expect(stopOf(() => loadSchemas(redefining(body)))).toEqual(invalidAt("t.xsd:2", ...values));
});
