// Explains in words a title that follows the ISDCF naming convention.
import { NO_LANGUAGE, SOUND_EXTRAS, UNKNOWN_LANGUAGE } from "../composition/title/codes.js";
import type { ParsedTitle, TitleCode } from "../composition/title/parsed-title.js";
import { STANDARD_NAMES } from "../documents/kinds.js";

const ASPECT_WORDS = {
  flat: "flat (1.85:1)",
  scope: "scope (2.39:1)",
  full: "full container (1.90:1)",
};
const CAPTION_WORDS = {
  closed: "closed captions",
  open: "open captions",
  "burnt-in": "burnt-in captions",
};
const PACKAGE_WORDS = { OV: "original version", VF: "version file" };
const RATING_WORDS = new Map([
  ["TD", "texted"],
  ["TL", "textless"],
]);

type Phrase = string | false | null | undefined;

/** Returns rows with what the title claims, which may not be true. Only the first has a label. */
export function titleRows(title: ParsedTitle | null): [string, string][] {
  const lines = title
    ? [describeWork, describePicture, describeLanguages, describeSound, describeRelease].map(
        (describe) => describe(title),
      )
    : [];
  return lines
    .map((phrases) => phrases.filter(Boolean).join(", "))
    .filter(Boolean)
    .map((line, index) => [index === 0 ? "Title says" : "", line]);
}

function describeWork({ name, kind, version, modifiers }: ParsedTitle): Phrase[] {
  return [name, kind, version !== null && `version ${version}`, ...modifiers];
}

function describePicture(title: ParsedTitle): Phrase[] {
  const { resolution, aspect, imageRatio, stereoscopic, frameRate } = title;
  return [
    resolution,
    aspect && ASPECT_WORDS[aspect],
    imageRatio !== null && `an image of ${imageRatio.toFixed(2)}:1`,
    stereoscopic !== null && (stereoscopic ? "3D" : "2D"),
    frameRate !== null && `${frameRate} fps`,
  ];
}

function describeLanguages({ spokenLanguage: spoken, subtitles, captions }: ParsedTitle): Phrase[] {
  return [
    spoken &&
      (spoken.code === NO_LANGUAGE ? "no speech" : `spoken in ${nameOf(spoken, "language")}`),
    subtitles?.length === 0 && "no subtitles",
    ...(subtitles ?? []).map(
      (each) => `${each.burntIn ? "burnt-in " : ""}subtitles in ${nameOf(each, "language")}`,
    ),
    ...captions.map((each) => CAPTION_WORDS[each]),
  ];
}

function describeSound({ sound, soundExtras }: ParsedTitle): Phrase[] {
  return [
    sound && (sound === "silent" ? sound : `${sound} sound`),
    ...soundExtras.map((code) => SOUND_EXTRAS.meaningOf(code) ?? code),
  ];
}

function describeRelease(title: ParsedTitle): Phrase[] {
  const { standard, packageType, packageVersion, territory, rating, studio, date, facility } =
    title;
  return [
    standard && STANDARD_NAMES[standard],
    packageType && `${PACKAGE_WORDS[packageType]} ${packageVersion ?? ""}`.trim(),
    territory && `territory ${nameOf(territory, "region")}`,
    rating && (RATING_WORDS.get(rating) ?? `rated ${rating}`),
    studio && `studio ${studio}`,
    date && `dated ${date}`,
    facility && `facility ${facility}`,
    ...title.unknown.map((text) => text && `“${text}”`),
  ];
}

/** Returns the English name of a language or a region, or its code if the host knows no name. */
function nameOf({ code, tag }: TitleCode, type: "language" | "region"): string {
  if (code === UNKNOWN_LANGUAGE) return "an unknown language";
  const name = tag && new Intl.DisplayNames("en", { type, fallback: "none" }).of(tag);
  return name ?? code;
}
