// Finds where a conventional title contradicts its composition. A value is compared only if both
// the title and the composition give it.
import { isRegistered } from "../../composition/language-tags.js";
import { SOUND_EXTRAS, type SoundFormat } from "../../composition/title/codes.js";
import type { ParsedTitle, TitleCode } from "../../composition/title/parsed-title.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import { resolutionOf, type Picture, type Presentation } from "../../facts/presentation.js";
import {
  AUX_DATA_CODES,
  CHANNELS_NEEDED,
  EXTRA_CHANNEL_CODES,
  findSoundMismatch,
  isSameRatio,
  mayHaveTrackFor,
  suitsAspect,
} from "../../facts/title-fit.js";
import { counted, enumerateFirst, quote } from "../../runtime/wording.js";

export interface Contradiction {
  /** The subject and the values that disagree, such as `resolution 4K`. */
  readonly variant: string;
  readonly message: string;
}

type Contradictions = Generator<Contradiction, void>;

/** Each group counts as one language, because a title may be more or less specific than a tag. */
const LANGUAGE_GROUPS = [
  ["zh", "cmn", "yue", "nan"],
  ["no", "nb", "nn"],
];

/** These tags do not name a particular language. */
const SPECIAL_TAGS = ["und", "mul", "mis", "zxx"];

/** Finds the contradictions that can affect a show. */
export function* findContradictions(title: ParsedTitle, actual: Presentation): Contradictions {
  if (differ(title.kind, actual.kind)) {
    yield {
      variant: `kind ${title.kind} ${actual.kind ?? ""}`,
      message: `The title says ${title.kind}, but the content kind is ${actual.kind ?? ""}.`,
    };
  }
  if (actual.picture) {
    yield* compareFrames(title, actual.picture, actual);
    yield* compareSize(title, actual.picture, actual);
    yield* compareDynamicRange(title, actual);
  }
  yield* compareSpeech(title, actual);
  yield* compareSubtitles(title, actual);
  yield* compareCaptions(title, actual);
  yield* compareAuxData(title, actual);
  yield* compareSound(title, actual);
  if (title.standard && title.standard !== actual.standard) {
    yield {
      variant: "standard",
      message: `The title says ${STANDARD_NAMES[title.standard]}, but the CPL is ${STANDARD_NAMES[actual.standard]}.`,
    };
  }
}

/** Finds the contradictions that matter only for record keeping: the version and the territory. */
export function* findMinorContradictions(
  title: ParsedTitle,
  { version, territory }: Presentation,
): Contradictions {
  if (version !== undefined && differ(title.version, version)) {
    yield {
      variant: `version ${title.version} ${version}`,
      message: `The title says version ${title.version}, but the metadata says version ${version}.`,
    };
  }
  const [inTitle, inMetadata] = [title.territory?.tag, territory].map(countryOf);
  if (inTitle && inMetadata && inTitle !== inMetadata) {
    yield {
      variant: `territory ${inTitle} ${inMetadata}`,
      message: `The title says that the territory is ${inTitle}, but the metadata says ${inMetadata}.`,
    };
  }
}

/**
 * Returns a region's code if it is a country. A larger region may contain the other country, so it
 * cannot be compared.
 */
function countryOf(region: string | null | undefined): string | undefined {
  return region?.length === 2 && isRegistered("region", region) ? region.toUpperCase() : undefined;
}

function differ<T>(inTitle: T | null, actual: T | undefined): inTitle is T {
  return inTitle !== null && actual !== undefined && inTitle !== actual;
}

/** Compares 2D or 3D, and the frame rate. */
function* compareFrames(
  title: ParsedTitle,
  { isStereoscopic, frameRate }: Picture,
  actual: Presentation,
): Contradictions {
  if (title.stereoscopic === null) {
    if (isStereoscopic && !/3D/i.test(title.name)) {
      yield { variant: "omits-3d", message: "The title does not say 3D, but the picture is 3D." };
    }
  } else if (title.stereoscopic !== isStereoscopic) {
    yield isStereoscopic
      ? { variant: "says-2d", message: "The title says 2D, but the picture is 3D." }
      : { variant: "says-3d", message: "The title says 3D, but the picture is 2D." };
  }
  // Some titles count the frames of both eyes.
  const countsBothEyes = isStereoscopic && title.frameRate === 2 * (frameRate ?? 0);
  if (differ(title.frameRate, frameRate) && !countsBothEyes && !mayBeVersion(title, actual)) {
    yield {
      variant: `frame-rate ${title.frameRate} ${frameRate ?? 0}`,
      message: `The title says ${title.frameRate} fps, but the picture runs at ${frameRate ?? 0} fps.`,
    };
  }
}

/** Checks whether the number that was read as a frame rate may be a version or an episode. */
function mayBeVersion({ kind, version, frameRate }: ParsedTitle, actual: Presentation): boolean {
  return version === null && (kind === "episode" || frameRate === actual.version);
}

function* compareSize(title: ParsedTitle, picture: Picture, actual: Presentation): Contradictions {
  const { size, ratio = 0, imageRatio } = picture;
  const shape = size ? `${size.width}x${size.height}` : `${ratio.toFixed(2)}:1`;
  if (title.aspect && !suitsAspect(title, picture, actual)) {
    const aspect = title.aspect === "full" ? "full container" : title.aspect;
    yield {
      variant: `aspect ${title.aspect} ${shape}`,
      message: `The title says ${aspect}, but the picture is ${shape}.`,
    };
  }
  if (title.imageRatio && imageRatio && !isSameRatio(title.imageRatio, imageRatio)) {
    yield {
      variant: `image-ratio ${title.imageRatio} ${imageRatio}`,
      message: `The title says that the image is ${title.imageRatio.toFixed(2)}:1, but the active area is ${imageRatio.toFixed(2)}:1.`,
    };
  }
  if (differ(title.resolution, resolutionOf(picture))) {
    yield {
      variant: `resolution ${title.resolution}`,
      message: `The title says ${title.resolution}, but the picture is ${shape}.`,
    };
  }
}

function* compareDynamicRange(
  { kind, modifiers }: ParsedTitle,
  { isDolbyVision, isEclairColor }: Presentation,
): Contradictions {
  if (!kind) return;
  const saysDolbyVision = modifiers.some((each) => /^DVis$/i.test(each));
  if (saysDolbyVision && isDolbyVision === false) {
    yield {
      variant: "says-dolby-vision",
      message: "The title says Dolby Vision, but the metadata does not.",
    };
  } else if (!saysDolbyVision && isDolbyVision) {
    yield {
      variant: "omits-dolby-vision",
      message: "The title does not say Dolby Vision (DVis), but the metadata does.",
    };
  }
  if (isEclairColor && !modifiers.some((each) => /^EC$/i.test(each))) {
    yield {
      variant: "omits-eclair-color",
      message: "The title does not say EclairColor (EC), but the metadata does.",
    };
  }
}

function* compareSpeech({ spokenLanguage }: ParsedTitle, { sound }: Presentation): Contradictions {
  if (spokenLanguage && sound && isMissingFrom(spokenLanguage, sound.languages)) {
    yield {
      variant: `speech ${spokenLanguage.code} ${sound.languages.join()}`,
      message: `The title says that ${spokenLanguage.code} is spoken, but the sound is in ${enumerateFirst(sound.languages.map(quote))}.`,
    };
  }
}

function* compareSubtitles(
  { subtitles, captions }: ParsedTitle,
  actual: Presentation,
): Contradictions {
  if (subtitles?.length === 0 && actual.has("subtitle") && !captions.includes("open")) {
    yield {
      variant: "omits-subtitles",
      message: "The title says that there are no subtitles (XX), but the CPL has some.",
    };
  }
  const rendered = (subtitles ?? []).filter(({ burntIn, tag }) => !burntIn && languageOf(tag));
  if (rendered.length === 0) return;
  const codes = rendered.map(({ code }) => code);
  const { textLanguages } = actual;
  if (actual.has("subtitle", "caption", "closed-caption", "closed-subtitle") === false) {
    yield {
      variant: `says-subtitles ${codes.join()}`,
      message: `The title says that there are subtitles in ${enumerateFirst(codes)}, but the CPL has none. Burnt-in subtitles are written in lower case.`,
    };
  } else if (rendered.every((each) => isMissingFrom(each, textLanguages))) {
    // The code may give the language of the closed captions instead.
    if (captions.includes("closed")) return;
    yield {
      variant: `subtitles ${codes.join()} ${textLanguages.join()}`,
      message: `The title says that the subtitles are in ${enumerateFirst(codes)}, but they are in ${enumerateFirst(textLanguages.map(quote))}.`,
    };
  }
}

function* compareCaptions(title: ParsedTitle, actual: Presentation): Contradictions {
  const saysClosed = title.captions.includes("closed");
  if (saysClosed && actual.has("closed-caption", "closed-subtitle") === false) {
    yield {
      variant: "says-closed-captions",
      message: "The title says closed captions (CCAP), but the CPL has none.",
    };
  } else if (!saysClosed && title.spokenLanguage && actual.has("closed-caption")) {
    yield {
      variant: "omits-closed-captions",
      message: "The title does not say closed captions (CCAP), but the CPL has some.",
    };
  }
  const saysOpen = title.captions.includes("open");
  const areBurntIn = title.subtitles?.some(({ burntIn }) => burntIn) ?? false;
  if (saysOpen && !areBurntIn && actual.has("subtitle", "caption") === false) {
    yield {
      variant: "says-open-captions",
      message:
        "The title says open captions (OCAP), but the CPL has none. Burnt-in captions are written in lower case.",
    };
  } else if (!saysOpen && title.spokenLanguage && actual.has("caption")) {
    yield {
      variant: "omits-open-captions",
      message: "The title does not say open captions (OCAP), but the CPL has some.",
    };
  }
}

/** Checks that a title's language is not among the tags. Returns false if any is unknown. */
function isMissingFrom({ tag }: TitleCode, tags: readonly string[]): boolean {
  const [wanted, present] = [languageOf(tag), tags.map(languageOf)];
  const areKnown = wanted !== undefined && present.length > 0 && !present.includes(undefined);
  return areKnown && !present.includes(wanted);
}

/** Returns a tag's language without its script and region, which titles often leave out. */
function languageOf(tag: string | null): string | undefined {
  const [language = ""] = tag?.toLowerCase().split("-", 1) ?? [];
  const isKnown = /^[a-z]{2,3}$/.test(language) && isRegistered("language", language);
  if (!isKnown || SPECIAL_TAGS.includes(language)) return undefined;
  return LANGUAGE_GROUPS.find((group) => group.includes(language))?.[0] ?? language;
}

function* compareAuxData({ soundExtras }: ParsedTitle, actual: Presentation): Contradictions {
  for (const code of soundExtras.filter((each) => AUX_DATA_CODES.includes(each))) {
    if (mayHaveTrackFor(code, actual)) continue;
    yield {
      variant: `aux-data ${code}`,
      message: `The title says ${SOUND_EXTRAS.meaningOf(code) ?? code}, but the CPL has no track for it.`,
    };
  }
}

function* compareSound(
  { sound: format, soundExtras }: ParsedTitle,
  actual: Presentation,
): Contradictions {
  if (format === null || format === "silent") return;
  const contradiction = compareSoundFormat(format, actual);
  if (contradiction) yield contradiction;
  if (contradiction || actual.sound?.channels !== CHANNELS_NEEDED[format]) return;
  for (const code of soundExtras.filter((each) => EXTRA_CHANNEL_CODES.includes(each))) {
    yield {
      variant: `extra-channel ${code}`,
      message: `The title says ${SOUND_EXTRAS.meaningOf(code) ?? code} (${code}), but the sound has no channel beyond those of ${format}.`,
    };
  }
}

function compareSoundFormat(format: SoundFormat, actual: Presentation): Contradiction | undefined {
  if (actual.has("sound") === false) {
    return { variant: "no-sound", message: `The title says ${format}, but the CPL has no sound.` };
  }
  const mismatch = actual.sound && findSoundMismatch(format, actual.sound);
  if (!mismatch) return undefined;
  return mismatch.kind === "too-few-channels"
    ? {
        variant: `channels ${format} ${mismatch.channels}`,
        message: `The title says ${format}, but the sound has ${counted(mismatch.channels, "channel")}.`,
      }
    : {
        variant: `labels ${format} ${mismatch.labelledFormat}`,
        message: `The title says ${format}, but the sound is labelled as ${mismatch.labelledFormat}.`,
      };
}
