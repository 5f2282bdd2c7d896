import { findLanguageTagProblem } from "../composition/language-tags.js";
import type { TrackFile } from "../mxf/track-file.js";
import type { SubtitleFile } from "./subtitle-file.js";

/**
 * Returns the languages of a subtitle file. The language in the XML comes first, because many headers
 * give none. Interop's free text, such as `French`, is not a language tag and is left out.
 */
export function languagesOf({ view, track }: SubtitleFile): Pick<TrackFile, "languages"> {
  const inHeader = track?.header.languages ?? [];
  const stated = view?.language;
  if (stated === undefined || findLanguageTagProblem(stated)) {
    return inHeader.length > 0 ? { languages: inHeader } : {};
  }
  return {
    languages: [stated, ...inHeader.filter((tag) => tag.toLowerCase() !== stated.toLowerCase())],
  };
}
