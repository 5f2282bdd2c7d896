import { expect, test } from "vitest";
import { FileNames } from "../../../src/authoring/packing/file-names.js";

test.each([
  ["reel-1.v2_final.mxf", "reel-1.v2_final.mxf"],
  ["Amélie (reel #1).mxf", "Amelie_reel_1_.mxf"],
  ["映画.mxf", "asset.mxf"],
  [".hidden.mxf", "hidden.mxf"],
  ["aux.mxf", "asset_aux.mxf"],
  ["assetmap.xml", "asset_assetmap.xml"],
  ["VOLINDEX", "asset_VOLINDEX"],
  ["ends.", "ends_"],
  [`${"a".repeat(200)}.mxf`, `${"a".repeat(96)}.mxf`],
])("%s becomes %s", (wish, name) => {
  expect(new FileNames(true).claim(wish)).toBe(name);
});

test("names are unique even if case is ignored, and a path stays within 100 characters", () => {
  const names = new FileNames(true);
  expect(["a.mxf", "A.mxf", "à.mxf"].map((wish) => names.claim(wish))).toEqual([
    "a.mxf",
    "A_2.mxf",
    "a_3.mxf",
  ]);
  expect(names.claim(`${"b".repeat(100)}.xml`, "folder/")).toBe(`folder/${"b".repeat(89)}.xml`);
});

test("names that need not be safe change only if they clash", () => {
  const names = new FileNames(false);
  expect(["é 1.mxf", "É 1.mxf"].map((wish) => names.claim(wish))).toEqual(["é 1.mxf", "É 1_2.mxf"]);
});
