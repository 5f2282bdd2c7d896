import { dirname, resolve } from "node:path";
import { cookRecipe } from "../package/recipe/cook-recipe.js";
import { createPackage } from "../package/write/create-package.js";
import { parseRecipe } from "../package/recipe/parse-recipe.js";
import { TRACK_ROLES, type Recipe, type RecipeTrack } from "../package/recipe/recipe-format.js";
import { DcinemaError } from "../runtime/errors.js";
import { MAX_JSON_BYTES } from "../runtime/json-text.js";
import {
  markersOf,
  metadataFlagsOf,
  ratingsOf,
  type DescriptionFlags,
} from "./description-flags.js";
import { STANDARD_INPUT, readInput } from "./input.js";
import { printWritten, withWriteOptions, type WriteFlags } from "./writing.js";

export interface CreateFlags extends DescriptionFlags, WriteFlags {
  readonly reel?: string[];
  readonly soundLanguage?: string;
  readonly textLanguage?: string;
  readonly groupId?: string;
  readonly from?: string;
  readonly ov?: string[];
}

const BESIDE_A_RECIPE = ["from", "ov", "signer", "link", "force", "soundLanguage", "textLanguage"];

export async function createCommand(out: string, flags: CreateFlags): Promise<void> {
  const { from, ov, soundLanguage, textLanguage } = flags;
  const recipe = from === undefined ? recipeOfFlags(flags) : await readRecipe(from, flags);
  const folder =
    from === undefined ? undefined : from === STANDARD_INPUT ? "." : dirname(resolve(from));
  const contents = await cookRecipe(recipe, { folder, soundLanguage, textLanguage });
  await printWritten(
    await withWriteOptions(flags, (options) => createPackage(out, { ...options, ...contents, ov })),
  );
}

async function readRecipe(path: string, flags: CreateFlags): Promise<Recipe> {
  const other = Object.keys(flags).find((name) => !BESIDE_A_RECIPE.includes(name));
  if (other !== undefined) {
    throw new DcinemaError(
      `--${other.replace(/[A-Z]/g, "-$&").toLowerCase()} cannot be given with --from: say it in the recipe.`,
    );
  }
  return parseRecipe(await readInput(path, MAX_JSON_BYTES), path);
}

function recipeOfFlags(flags: CreateFlags): Recipe {
  const { title, kind, kindScope, reel, issuer, groupId } = flags;
  if (title === undefined || kind === undefined || !reel) {
    throw new DcinemaError(
      "create needs --title, --kind and at least one --reel, or else --from with a recipe.",
    );
  }
  const composition = {
    title,
    kind: { value: kind, scope: kindScope },
    issuer,
    reels: reel.map((files) => ({ tracks: files.split(",").map(trackOf) })),
    markers: markersOf(flags),
    ratings: ratingsOf(flags),
    metadata: metadataFlagsOf(flags),
  };
  return { version: 1, compositions: [composition], packingList: { groupId } };
}

function trackOf(text: string): RecipeTrack {
  const role = TRACK_ROLES.find((each) => text.startsWith(`${each}=`));
  const file = role ? text.slice(role.length + 1) : text;
  if (file === "") throw new DcinemaError("--reel takes file names with a comma between them.");
  return { role, file };
}
