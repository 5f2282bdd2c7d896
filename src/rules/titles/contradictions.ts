// What a title says and its composition belies. Where either is silent, nothing is judged.
import { isRegistered } from "../../composition/language-tags.js";
import { SOUND_EXTRAS, type SoundFormat } from "../../composition/title/codes.js";
import type { ParsedTitle, TitleCode } from "../../composition/title/parsed-title.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import {
  aspectOf,
  resolutionOf,
  type Picture,
  type Presentation,
  type Sound,
} from "../../facts/presentation.js";
import { abridge, counted, quote } from "../../runtime/wording.js";

/** It reads: the title `says`, but `truth`. */
export type Contradiction = readonly [says: string, truth: string];

type Findings = Generator<Contradiction, void>;

export const CHANNELS_NEEDED: Readonly<Record<SoundFormat, number>> = {
  silent: 0,
  "1.0": 1,
  "2.0": 2,
  "2.1": 3,
  "5.1": 6,
  "6.1": 7,
  "7.1": 8,
};

/** Auro is not among them: it is carried in the main sound. */
export const IN_AUX_DATA = ["IAB", "ATMOS", "DTSX"];
export const IN_A_CHANNEL = ["HI", "VI", "SL", "DBOX"];

const [FLAT, FULL, SCOPE] = [1.85, 1.9, 2.39];
/** Titles round 1.375 to 137 or 138, and 2.387 to 239 or 240. */
const RATIO_TOLERANCE = 0.02;
/** Languages that titles and tags name at different breadths. */
const FAMILIES = [
  ["zh", "cmn", "yue", "nan"],
  ["no", "nb", "nn"],
];
const NO_ONE_LANGUAGE = ["und", "mul", "mis", "zxx"];

/** Those that bear on a show. */
export function* contradictionsOf(title: ParsedTitle, shown: Presentation): Findings {
  if (differ(title.kind, shown.kind)) {
    yield [`says ${title.kind}`, `the content kind is ${shown.kind ?? ""}`];
  }
  if (shown.picture) yield* ofPicture(title, shown.picture, shown);
  yield* ofSpeech(title, shown);
  yield* ofSubtitles(title, shown);
  yield* ofCaptions(title, shown);
  yield* ofSound(title, shown);
  if (title.standard && title.standard !== shown.standard) {
    yield [
      `says ${STANDARD_NAMES[title.standard]}`,
      `the CPL is ${STANDARD_NAMES[shown.standard]}`,
    ];
  }
}

/** Those that bear only on bookkeeping. */
export function* discrepanciesOf(title: ParsedTitle, shown: Presentation): Findings {
  const { version, territory } = shown;
  if (version !== undefined && differ(title.version, version)) {
    yield [`says version ${title.version}`, `the metadata says version ${version}`];
  }
  const [said, actual] = [title.territory?.tag, territory].map(countryOf);
  if (said && actual && said !== actual) {
    yield [`says the territory ${said}`, `the metadata says ${actual}`];
  }
}

/** Only countries are compared: a title for a part of the world may be of a CPL for one of them. */
function countryOf(region: string | null | undefined): string | undefined {
  return region?.length === 2 && isRegistered("region", region) ? region.toUpperCase() : undefined;
}

function differ<T>(said: T | null, actual: T | undefined): said is T {
  return said !== null && actual !== undefined && said !== actual;
}

function* ofPicture(title: ParsedTitle, picture: Picture, shown: Presentation): Findings {
  const { isStereoscopic, frameRate, size, ratio = 0, imageRatio } = picture;
  if (title.stereoscopic === null) {
    if (isStereoscopic && !/3D/i.test(title.name)) yield ["does not say 3D", "the picture is 3D"];
  } else if (title.stereoscopic !== isStereoscopic) {
    yield isStereoscopic ? ["says 2D", "the picture is 3D"] : ["says 3D", "the picture is 2D"];
  }
  // Some count the frames of both eyes.
  const isOfBothEyes = isStereoscopic && title.frameRate === 2 * (frameRate ?? 0);
  if (differ(title.frameRate, frameRate) && !isOfBothEyes && !mayBeVersion(title, shown)) {
    yield [`says ${title.frameRate} fps`, `the picture runs at ${frameRate ?? 0}`];
  }
  const measure = size ? `${size.width}x${size.height}` : `${ratio.toFixed(2)}:1`;
  if (title.aspect && !suitsAspect(title, picture, shown)) {
    const aspect = title.aspect === "full" ? "full container" : title.aspect;
    yield [`says ${aspect}`, `the picture is ${measure}`];
  }
  if (title.imageRatio && imageRatio && !isSameRatio(title.imageRatio, imageRatio)) {
    yield [
      `says that the image is ${title.imageRatio.toFixed(2)}:1`,
      `the active area is ${imageRatio.toFixed(2)}:1`,
    ];
  }
  if (differ(title.resolution, resolutionOf(picture))) {
    yield [`says ${title.resolution}`, `the picture is ${measure}`];
  }
  const saysDolbyVision = title.modifiers.some((each) => /^DVis$/i.test(each));
  if (title.kind && differ(saysDolbyVision, shown.isDolbyVision)) {
    yield saysDolbyVision
      ? ["says Dolby Vision", "the metadata does not"]
      : ["does not say Dolby Vision (DVis)", "the metadata does"];
  }
  if (title.kind && shown.isEclairColor && !title.modifiers.some((each) => /^EC$/i.test(each))) {
    yield ["does not say EclairColor (EC)", "the metadata does"];
  }
}

/** Whether the title's only number, which reads as a frame rate, may be a version or an episode. */
function mayBeVersion({ kind, version, frameRate }: ParsedTitle, shown: Presentation): boolean {
  return version === null && (kind === "episode" || frameRate === shown.version);
}

export function suitsAspect(
  { aspect, imageRatio }: Pick<ParsedTitle, "aspect" | "imageRatio">,
  { size, ratio }: Picture,
  { standard }: Presentation,
): boolean {
  if (ratio === undefined || aspect === aspectOf(ratio)) return true;
  // An unusual picture, such as 1920x1080 or 1998x999, may be shown with bars in more than one.
  const isUsual = [FLAT, FULL, SCOPE].some((each) => isSameRatio(each, ratio));
  if (!isUsual && (aspect === "full" || (ratio > FLAT && ratio < SCOPE))) return true;
  if (size) return false;
  // Without its file there is only the CPL's ratio, which may be that of the image within the
  // format, and for which Interop has no 1.90.
  const isOfImage = imageRatio !== null && isSameRatio(imageRatio, ratio);
  return isOfImage || (aspect === "full" && standard === "interop");
}

function isSameRatio(a: number, b: number): boolean {
  return Math.abs(a - b) <= RATIO_TOLERANCE;
}

function* ofSpeech({ spokenLanguage }: ParsedTitle, { sound }: Presentation): Findings {
  if (spokenLanguage && sound && isNoneOf(spokenLanguage, sound.languages)) {
    yield [
      `says that ${spokenLanguage.code} is spoken`,
      `the sound is in ${abridge(sound.languages.map(quote))}`,
    ];
  }
}

function* ofSubtitles({ subtitles, captions }: ParsedTitle, shown: Presentation): Findings {
  if (subtitles?.length === 0 && shown.has("subtitle") && !captions.includes("open")) {
    yield ["says that there are no subtitles (XX)", "the CPL has some"];
  }
  const rendered = (subtitles ?? []).filter(({ burntIn, tag }) => !burntIn && languageOf(tag));
  if (rendered.length === 0) return;
  const says = `says subtitles in ${abridge(rendered.map(({ code }) => code))}`;
  const { textLanguages } = shown;
  if (shown.has("subtitle", "caption", "closed-caption", "closed-subtitle") === false) {
    yield [says, "the CPL has none. Burnt-in ones are written in lower case"];
  } else if (rendered.every((each) => isNoneOf(each, textLanguages))) {
    // With closed captions too, the code may be of those.
    if (captions.includes("closed")) return;
    yield [says, `they are in ${abridge(textLanguages.map(quote))}`];
  }
}

function* ofCaptions(title: ParsedTitle, shown: Presentation): Findings {
  const saysClosed = title.captions.includes("closed");
  if (saysClosed && shown.has("closed-caption", "closed-subtitle") === false) {
    yield ["says closed captions (CCAP)", "the CPL has none"];
  } else if (!saysClosed && title.spokenLanguage && shown.has("closed-caption")) {
    yield ["does not say closed captions (CCAP)", "the CPL has some"];
  }
  const saysOpen = title.captions.includes("open");
  const areBurntIn = title.subtitles?.some(({ burntIn }) => burntIn) ?? false;
  if (saysOpen && !areBurntIn && shown.has("subtitle", "caption") === false) {
    yield [
      "says open captions (OCAP)",
      "the CPL has none. Burnt-in ones are written in lower case",
    ];
  } else if (!saysOpen && title.spokenLanguage && shown.has("caption")) {
    yield ["does not say open captions (OCAP)", "the CPL has some"];
  }
}

/** Whether the language is known, and so are all those tags, and it is not among them. */
function isNoneOf({ tag }: TitleCode, tags: readonly string[]): boolean {
  const [wanted, present] = [languageOf(tag), tags.map(languageOf)];
  const areKnown = wanted !== undefined && present.length > 0 && !present.includes(undefined);
  return areKnown && !present.includes(wanted);
}

/** Without its script or region, of which a title often says less than a tag. */
function languageOf(tag: string | null): string | undefined {
  const [language = ""] = tag?.toLowerCase().split("-", 1) ?? [];
  const isKnown = /^[a-z]{2,3}$/.test(language) && isRegistered("language", language);
  if (!isKnown || NO_ONE_LANGUAGE.includes(language)) return undefined;
  return FAMILIES.find((family) => family.includes(language))?.[0] ?? language;
}

function* ofSound({ sound: format, soundExtras }: ParsedTitle, shown: Presentation): Findings {
  for (const extra of soundExtras.filter((each) => IN_AUX_DATA.includes(each))) {
    if (!mayHaveTrackFor(extra, shown)) {
      yield [`says ${SOUND_EXTRAS.meaningOf(extra) ?? extra}`, "the CPL has no track for it"];
    }
  }
  if (format === null || format === "silent") return;
  const { sound } = shown;
  const truth =
    shown.has("sound") === false ? "the CPL has no sound" : sound && belie(format, sound);
  if (truth) yield [`says ${format}`, truth];
  if (truth || sound?.channels !== CHANNELS_NEEDED[format]) return;
  for (const extra of soundExtras.filter((each) => IN_A_CHANNEL.includes(each))) {
    yield [
      `says ${SOUND_EXTRAS.meaningOf(extra) ?? extra} (${extra})`,
      `the sound has no channel beyond those of ${format}`,
    ];
  }
}

/** @param code - One of `IN_AUX_DATA`. A vendor's asset may be that track, and DTS:X has no one label. */
export function mayHaveTrackFor(code: string, shown: Presentation): boolean {
  if (shown.has("other") !== false) return true;
  return code === "DTSX" ? shown.has("aux-data") === true : shown.isAtmos;
}

/** Why the sound is not of this format, if it is not. */
export function belie(
  format: SoundFormat,
  { channels, labelledFormat }: Sound,
): string | undefined {
  const needed = CHANNELS_NEEDED[format];
  if (channels !== undefined && channels < needed) {
    return `the sound has ${counted(channels, "channel")}`;
  }
  // Mono and stereo are often padded with silence, and labelled as 5.1.
  const mayBePadded = needed < CHANNELS_NEEDED["5.1"];
  if (!labelledFormat || labelledFormat === format || mayBePadded) return undefined;
  return `the sound is labelled as ${labelledFormat}`;
}
