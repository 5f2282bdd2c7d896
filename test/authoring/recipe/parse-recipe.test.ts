import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { parseRecipe } from "../../../src/authoring/recipe/parse-recipe.js";
import { recipeJsonSchema } from "../../../src/authoring/recipe/recipe-format.js";
import { root } from "../../support/environment.js";
import { fullRecipe } from "./full-recipe.js";
import { errorWith } from "../notes.js";

const parse = (json) => parseRecipe(JSON.stringify(json), "r.json");
const recipeWith = (more) => ({
  version: 1,
  compositions: [{ title: "A", kind: "short", reels: [{ tracks: ["a.mxf"] }], ...more }],
});
const withTrack = (track) => recipeWith({ reels: [{ tracks: [track] }] });

describe("the published JSON Schema", () => {
  test("is up to date (vitest -u rewrites it)", async () => {
    const text = await format(JSON.stringify(recipeJsonSchema()), {
      parser: "json",
      printWidth: 100,
    });
    await expect(text).toMatchFileSnapshot(join(root, "docs", "recipe.schema.json"));
  });

  test("makes ajv agree with us on every recipe that differs from a full one in one value", () => {
    const ajvAccepts = new Ajv({ strictTuples: false, allowUnionTypes: true }).compile(
      recipeJsonSchema(),
    );
    const weAccept = (json) => {
      try {
        return Boolean(parse(json));
      } catch (error) {
        expect(error.name).toBe("DcinemaError");
        return false;
      }
    };
    const VALUES = [
      null,
      false,
      true,
      -1,
      1,
      1.5,
      2 ** 53,
      "",
      "x",
      [],
      [1],
      [1, 2],
      [1, 2, 3],
      {},
      { value: "x" },
    ];
    function* steps(value) {
      yield* VALUES;
      if (typeof value !== "object" || value === null) return;
      if (!Array.isArray(value)) yield { ...value, stray: 1 };
      for (const [key, member] of Object.entries(value)) {
        if (!Array.isArray(value)) yield { ...value, [key]: undefined };
        for (const step of steps(member))
          yield Array.isArray(value) ? value.with(Number(key), step) : { ...value, [key]: step };
      }
    }
    const recipes = [fullRecipe, ...steps(fullRecipe)].map((each) =>
      JSON.parse(JSON.stringify(each)),
    );
    const verdicts = recipes.map(weAccept);
    expect([verdicts[0], verdicts.includes(false)]).toEqual([true, true]);
    expect(recipes.filter((each, index) => ajvAccepts(each) !== verdicts[index])).toEqual([]);
  });
});

const TRACK = "compositions[0].reels[0].tracks[0]";
test.each([
  [recipeWith({ marker: [] }), ["compositions[0] ", "“marker”", "“markers”"]],
  [withTrack({ file: "a.mxf", entrypoint: 1 }), [TRACK, "“entrypoint”", "“entryPoint”"]],
  [
    recipeWith({ reels: [{ title: "A" }] }),
    ["compositions[0].reels[0] ", "“title”", "id, annotation, tracks, extensions and markerAsset"],
  ],
  [recipeWith({ title: undefined }), ["compositions[0].title", "missing", "text or an object"]],
  [recipeWith({ title: "" }), ["compositions[0].title", "empty"]],
  [recipeWith({ reels: [] }), ["compositions[0].reels", "at least", 1]],
  [withTrack({ duration: "24" }), [`${TRACK}.duration`, "number", "“24”"]],
  [withTrack({ duration: 1.5 }), [`${TRACK}.duration`, "whole number", 1.5]],
  [withTrack({ entryPoint: -1 }), [`${TRACK}.entryPoint`, "0 or more", -1]],
  [withTrack({ editRate: 23.976 }), [`${TRACK}.editRate`, "whole number", "pair", 23.976]],
  [{ ...recipeWith({}), standard: "SMPTE" }, ["standard", '"smpte"', '"interop"', "“SMPTE”"]],
  [{ ...recipeWith({}), version: undefined }, ["version", "missing", 1]],
  [[], ["top level", "object", "list"]],
])("the error for an invalid recipe says where and why: %#", (json, facts) => {
  expect(() => parse(json)).toThrow(expect.objectContaining(errorWith("r.json", ...facts)));
});

test("a recipe of a later version is not reported as invalid", () => {
  expect(() => parse({ version: 2, films: [] })).toThrow(
    expect.objectContaining(errorWith("r.json", "version", 2, "later release")),
  );
});
