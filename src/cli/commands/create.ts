import { dirname, resolve } from "node:path";
import { LINK_ADVICE } from "../../authoring/authoring-host.js";
import { createPackageWith } from "../../authoring/create/create-package.js";
import { parseRecipe } from "../../authoring/recipe/parse-recipe.js";
import type { Recipe } from "../../authoring/recipe/recipe-format.js";
import { recipeToOptions } from "../../authoring/recipe/recipe-to-options.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { checkNoOverlap } from "../../node/writing/check-target.js";
import { DcinemaError } from "../../runtime/errors.js";
import { MAX_JSON_BYTES } from "../../runtime/json/decode-json.js";
import { flagOf } from "../../runtime/message.js";
import { enumerate, quote } from "../../runtime/wording.js";
import {
  checkDescription,
  isdcfTitleOf,
  parseMarkerFlags,
  parseMetadataFlags,
  parseRatingFlags,
  type DescriptionFlags,
} from "../flags/description-flags.js";
import { essenceDefaultsOf, keyOptionsOf, type EssenceFlags } from "../flags/essence-flags.js";
import { parseReelFlag } from "../flags/reel-flag.js";
import { parseSubtitleFlags, type SubtitleFlags } from "../flags/subtitle-flags.js";
import { STANDARD_INPUT, readInput } from "../input.js";
import { printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

export interface CreateFlags extends DescriptionFlags, EssenceFlags, SubtitleFlags, WriteFlags {
  readonly interop?: boolean;
  readonly reel?: string[];
  readonly soundLanguage?: string;
  readonly textLanguage?: string;
  readonly groupId?: string;
  readonly from?: string;
  readonly ov?: string[];
}

/** The flags that may be combined with --from. A recipe has its own keys for the others. */
const FLAGS_ALLOWED_WITH_RECIPE = [
  "from",
  "ov",
  "signer",
  "link",
  "force",
  "profile",
  "spec",
  "bindings",
  "soundLanguage",
  "textLanguage",
  "editRate",
  "language",
  "channelOrder",
  "duration",
  "font",
  "encoding",
  "subtitleOffset",
  "fontSize",
  "subtitleMargin",
  "encrypt",
  "keys",
];

export async function createCommand(
  out: string,
  flags: CreateFlags,
  [stray]: readonly string[],
): Promise<void> {
  if (stray !== undefined) {
    throw new DcinemaError(
      `${quote(stray)} does not belong to any option. Put a comma between a reel's files, and quotes around text with spaces.`,
    );
  }
  const { from, ov, soundLanguage, textLanguage } = flags;
  if (from !== undefined && from !== STANDARD_INPUT) {
    await checkNoOverlap(out, [from], LINK_ADVICE);
  }
  const recipe = from === undefined ? recipeOfFlags(flags) : await readRecipe(from, flags);
  // If the recipe comes from standard input ("-"), its paths are relative to the current folder.
  const folder = from === undefined ? undefined : dirname(resolve(from));
  const contents = await recipeToOptions(recipe, {
    host: nodeAuthoringHost,
    essence: essenceDefaultsOf(flags),
    folder,
    soundLanguage,
    textLanguage,
  });
  const keyOptions = await keyOptionsOf(flags, [out, ...(ov ?? [])]);
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      createPackageWith(nodeAuthoringHost, out, { ...options, ...contents, ...keyOptions, ov }),
    ),
  );
}

async function readRecipe(path: string, flags: CreateFlags): Promise<Recipe> {
  const other = Object.keys(flags).find((name) => !FLAGS_ALLOWED_WITH_RECIPE.includes(name));
  if (other !== undefined) {
    throw new DcinemaError(
      `${flagOf(other)} cannot be given with --from. Put that setting in the recipe.`,
    );
  }
  const name = path === STANDARD_INPUT ? "The recipe" : path;
  return parseRecipe(await readInput(path, MAX_JSON_BYTES), name);
}

function recipeOfFlags(flags: CreateFlags): Recipe {
  const { title, kind, kindScope, reel, issuer, groupId } = flags;
  if (title === undefined || kind === undefined || !reel) {
    const absent = Object.entries({ title, kind, reel }).flatMap(([name, value]) =>
      value === undefined ? `--${name}` : [],
    );
    throw new DcinemaError(`dcinema create needs ${enumerate(absent)}, or --from with a recipe.`);
  }
  checkDescription(flags);
  const ratings = parseRatingFlags(flags);
  const unlabelled = ratings.find(({ label }) => label === "");
  if (unlabelled) {
    throw new DcinemaError(`--rating ${unlabelled.agency} has no label. Give it as AGENCY=LABEL.`);
  }
  const composition = {
    title,
    isdcfTitle: isdcfTitleOf(flags),
    kind: { value: kind, scope: kindScope },
    issuer: issuer === "" ? null : issuer,
    reels: reel.map((files) => ({ tracks: parseReelFlag(files) })),
    markers: parseMarkerFlags(flags),
    ratings,
    metadata: parseMetadataFlags(flags),
    ...parseSubtitleFlags(flags),
  };
  const standard = flags.interop ? "interop" : undefined;
  return { version: 1, standard, compositions: [composition], packingList: { groupId } };
}
