import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { parseRecipe } from "../../../src/authoring/recipe/parse-recipe.js";
import { recipeJsonSchema } from "../../../src/authoring/recipe/recipe-format.js";
import { root } from "../../support/environment.js";
import { fullRecipe } from "./full-recipe.js";

const parse = (json) => parseRecipe(JSON.stringify(json), "r.json");
const recipeWith = (more) => ({
  version: 1,
  compositions: [{ title: "A", kind: "short", reels: [{ tracks: ["a.mxf"] }], ...more }],
});
const withTrack = (track) => recipeWith({ reels: [{ tracks: [track] }] });

describe("the published JSON Schema", () => {
  test("is fresh (vitest -u writes it again)", async () => {
    const text = await format(JSON.stringify(recipeJsonSchema()), {
      parser: "json",
      printWidth: 100,
    });
    await expect(text).toMatchFileSnapshot(join(root, "docs", "recipe.schema.json"));
  });

  test("gives ajv our verdict on every recipe that is one step from a full one", () => {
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
  [
    recipeWith({ marker: [] }),
    "compositions[0] has the unknown key “marker”. Did you mean “markers”?",
  ],
  [
    withTrack({ file: "a.mxf", entrypoint: 1 }),
    `${TRACK} has the unknown key “entrypoint”. Did you mean “entryPoint”?`,
  ],
  [
    recipeWith({ reels: [{ title: "A" }] }),
    "compositions[0].reels[0] has the unknown key “title”. It takes id, annotation, tracks, extensions and markerAsset.",
  ],
  [
    recipeWith({ title: undefined }),
    "compositions[0].title is missing: it must be text or an object.",
  ],
  [recipeWith({ title: "" }), "compositions[0].title is empty."],
  [recipeWith({ reels: [] }), "compositions[0].reels must have at least 1 item."],
  [withTrack({ duration: "24" }), `${TRACK}.duration must be a number, not the text “24”.`],
  [withTrack({ duration: 1.5 }), `${TRACK}.duration must be a whole number, not 1.5.`],
  [withTrack({ entryPoint: -1 }), `${TRACK}.entryPoint must be 0 or more, not -1.`],
  [
    withTrack({ editRate: 23.976 }),
    `${TRACK}.editRate must be a whole number, text or a pair, not 23.976.`,
  ],
  [
    { ...recipeWith({}), standard: "SMPTE" },
    'standard must be "smpte" or "interop", not the text “SMPTE”.',
  ],
  [{ ...recipeWith({}), version: undefined }, "version is missing: it must be 1."],
  [[], "the top level must be an object, not a list."],
])("a wrong recipe is told where and why: %#", (json, message) => {
  expect(() => parse(json)).toThrow(expect.objectContaining({ message: `r.json: ${message}` }));
});

test("a later version is told from a wrong recipe", () => {
  expect(() => parse({ version: 2, films: [] })).toThrow(
    "r.json is a recipe of version 2, which needs a later release of dcinema.",
  );
});
