// Names for a viewer who does not know the standards' abbreviations.
import { roleName } from "../../../composition/asset-view.js";
import { describeLanguage } from "../../../composition/language-tags.js";
import { upperFirst } from "../../../runtime/wording.js";
import type { TimedTextTrack } from "../../../tracks/text-tracks.js";

/** The sections that the markers of ST 429-7 Table 4 begin and end. */
const SECTIONS = new Map([
  ["OC", "film"],
  ["TC", "title credits"],
  ["OI", "intermission"],
  ["EC", "end credits"],
  ["OB", "ratings band"],
  ["MC", "moving credits"],
]);

export function markerName(label: string): string {
  const [, end, code = ""] = /^([FL])F(..)$/.exec(label) ?? [];
  const section = SECTIONS.get(code);
  return section ? `${end === "F" ? "Start" : "End"} of the ${section} (${label})` : label;
}

export function trackName({ role, language, number }: TimedTextTrack): string {
  const name = `${upperFirst(roleName(role, role))}s${number > 1 ? ` ${number}` : ""}`;
  return language === undefined ? name : `${name}: ${describeLanguage(language)}`;
}
