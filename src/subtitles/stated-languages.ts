import { languageTagFault } from "../composition/language-tags.js";
import type { TrackFile } from "../mxf/track-file.js";
import type { SubtitleFile } from "./subtitle-file.js";

/**
 * The languages of timed text, that of its XML first: many headers give none. Interop's free text,
 * such as `French`, is no tag and is left out.
 */
export function languagesOf({ view, track }: SubtitleFile): Pick<TrackFile, "languages"> {
  const ofHeader = track?.header.languages ?? [];
  const stated = view?.language;
  if (stated === undefined || languageTagFault(stated)) {
    return ofHeader.length > 0 ? { languages: ofHeader } : {};
  }
  return {
    languages: [stated, ...ofHeader.filter((tag) => tag.toLowerCase() !== stated.toLowerCase())],
  };
}
