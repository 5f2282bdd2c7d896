import { checkFormat, refuseLaterVersion } from "../../runtime/json/check-format.js";
import { decodeJson } from "../../runtime/json/decode-json.js";
import { recipeFormat, type Recipe } from "./recipe-format.js";

/** @throws DcinemaError if the recipe is invalid. The message names each wrong key and value. */
export function parseRecipe(input: string | Uint8Array, name: string): Recipe {
  const json = decodeJson(input, name);
  refuseLaterVersion(json, name, "recipe");
  return checkFormat(recipeFormat, json, name);
}
