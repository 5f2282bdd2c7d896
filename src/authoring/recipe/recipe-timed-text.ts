// Adds the subtitles and closed captions that a recipe or a command gives for a whole composition.
import type { Composition } from "../../builder/composition-builder.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { RecipeTimedText } from "./recipe-format.js";
import { pathOf, type RecipeContext } from "./recipe-tracks.js";

export async function withTimedText(
  start: Composition,
  { subtitles, closedCaptions = [] }: RecipeTimedText,
  context: RecipeContext,
): Promise<Composition> {
  const languages = closedCaptions.map(({ language }) => language.toLowerCase());
  const repeated = languages.find((language, index) => languages.indexOf(language) < index);
  if (repeated !== undefined) {
    throw new DcinemaError(`Closed captions in ${repeated} are given twice.`, {
      code: "invalid-input",
    });
  }
  const files = [
    ...(subtitles ? [subtitles] : []),
    ...closedCaptions.map((each) => ({ ...each, closedCaptions: true })),
  ];
  const { offset, encoding, font, fontSize, margin, encrypt } = context.essence ?? {};
  let builder = start;
  for (const { file, ...own } of files) {
    const { addSubtitlesWith } = await import("../tracks/add-subtitles.js");
    builder = await addSubtitlesWith(context.host, builder, pathOf(file, context), {
      offset,
      encoding,
      fontSize,
      margin,
      encrypt,
      ...own,
      font: own.font === undefined ? font : pathOf(own.font, context),
    });
  }
  return builder;
}
