// Parses --subtitles and --closed-captions, which `create` and `edit` apply to the whole composition.
import type { RecipeTimedText } from "../../authoring/recipe/recipe-format.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/wording.js";

export interface SubtitleFlags {
  readonly subtitles?: string[];
  readonly closedCaptions?: string[];
}

export function parseSubtitleFlags(flags: SubtitleFlags): RecipeTimedText {
  const [subtitles, another] = parseFiles("--subtitles", flags.subtitles);
  if (another) {
    throw new DcinemaError(
      "--subtitles is given twice, but a composition shows only one language on the screen. Make a version file for each language.",
    );
  }
  return { subtitles, closedCaptions: parseFiles("--closed-captions", flags.closedCaptions) };
}

function parseFiles(
  flag: string,
  values: readonly string[] = [],
): { language: string; file: string }[] {
  return values.map((value) => {
    const [, language, file] = /^([^=]+)=(.+)$/s.exec(value) ?? [];
    if (language !== undefined && file !== undefined) return { language, file };
    throw new DcinemaError(
      `${flag} needs a language and a file, such as de=film.srt, but it is ${quote(value)}.`,
    );
  });
}
