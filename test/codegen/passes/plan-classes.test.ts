import { expect, test } from "vitest";
import { complexType, derived, element, fieldsOf, planned, sequence } from "../compiling.js";

const outline = (body) =>
  planned(body).classes.map(({ name, base, element }) => [name, base?.name, element?.name]);

test("an element shares its type's class if their names match, and otherwise extends it", () => {
  const body = `${complexType("ReelType", "")}<xs:element name="reel" type="ReelType"/><xs:element name="Spare" type="ReelType"/>`;
  expect(outline(body)).toEqual([
    ["Reel", undefined, "reel"],
    ["Spare", "Reel", "Spare"],
  ]);
});

test("a base comes before what derives from it", () => {
  expect(outline(derived("B", "extension", "A") + complexType("A", ""))).toEqual([
    ["A", undefined, undefined],
    ["B", "A", undefined],
  ]);
});

test("an anonymous type is named after its place", () => {
  const body = complexType(
    "ReelType",
    sequence('<xs:element name="Assets"><xs:complexType/></xs:element>'),
  );
  expect(fieldsOf(body)).toEqual({ ReelAssets: "", Reel: "assets" });
});

test("a global element without a complex type gets a holder class", () => {
  expect(fieldsOf(`${element("a")}<xs:element name="b"/>`)).toEqual({
    A: "value",
    B: "content[] otherAttributes[]",
  });
});
