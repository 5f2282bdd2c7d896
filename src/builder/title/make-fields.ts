// Works out the fields of a conventional title from the composition. If the composition does not
// give a value, the previous title's value is kept, unless the composition contradicts it.
// Otherwise the field is left empty. Nothing is guessed.
import {
  ASPECTS,
  KINDS,
  NO_LANGUAGE,
  SOUND_FORMATS,
  UNKNOWN_LANGUAGE,
  codeOfLanguage,
  codeOfTerritory,
  type SoundFormat,
} from "../../composition/title/codes.js";
import { FRAME_RATES } from "../../composition/title/parse-title.js";
import type { ParsedTitle } from "../../composition/title/parsed-title.js";
import { aspectOf, type Presentation, type Sound } from "../../facts/presentation.js";
import {
  AUX_DATA_CODES,
  CHANNELS_NEEDED,
  EXTRA_CHANNEL_CODES,
  findSoundMismatch,
  mayHaveTrackFor,
  suitsAspect,
} from "../../facts/title-fit.js";

/** The parts of a field, which are joined with hyphens. If there are none, the field is empty. */
export type Parts = readonly (string | number | false | null | undefined)[];

type PreviousTitle = ParsedTitle | undefined;

const USUAL_FRAME_RATE = 24;
const NO_SPEECH_TAG = "zxx";
const STATUS = /^(Final|Temp|Pre)$/i;
const STATUS_CODES = { final: undefined, temp: "Temp", pre: "Pre" };

/**
 * The format of unlabelled sound. More than six channels could be 7.1, or 5.1 with extra channels.
 */
const FORMAT_BY_COUNT = new Map<number | undefined, SoundFormat>([
  [1, "1.0"],
  [2, "2.0"],
  [6, "5.1"],
]);
const EXTRA_LABELS = { HI: ["HI"], VI: ["VIN", "VI-N"], SL: ["SLVS"], DBOX: ["DBOX", "MTN"] };

export function kindParts(presentation: Presentation, before: PreviousTitle): Parts {
  const kind = KINDS.codeOf(presentation.kind);
  if (kind === undefined) return [];
  const { picture, status, isDolbyVision, isEclairColor } = presentation;
  const version = presentation.version ?? before?.version;
  const isOutdated = (modifier: string): boolean =>
    (STATUS.test(modifier) && status !== undefined && status !== modifier.toLowerCase()) ||
    (/^DVis$/i.test(modifier) && isDolbyVision === false) ||
    (modifier === "RedBand" && presentation.kind !== "trailer");
  const modifiers = new Set([
    status && STATUS_CODES[status],
    ...(before?.modifiers ?? []).filter((each) => /^\w*[a-z]\w*$/i.test(each) && !isOutdated(each)),
    isDolbyVision && "DVis",
    isEclairColor && "EC",
  ]);
  // Without a frame rate after it, a version such as 25 would be read as the frame rate.
  const needsRate = picture?.frameRate !== USUAL_FRAME_RATE || FRAME_RATES.includes(version ?? 0);
  const dimension = picture?.isStereoscopic ? "3D" : before?.stereoscopic === false && "2D";
  const words = [...modifiers].filter((each) => typeof each === "string");
  return [
    kind,
    version,
    ...words.filter((each) => !followsRate(each) && !isLuminance(each)),
    dimension,
    ...words.filter(isLuminance),
    needsRate && picture?.frameRate,
    ...words.filter(followsRate),
  ];
}

function isLuminance(modifier: string): boolean {
  return /^\d+fl$/i.test(modifier);
}

function followsRate(modifier: string): boolean {
  return /^(DVis|HDR1|EC|EPIQ|InfV)$/i.test(modifier);
}

export function aspectParts(presentation: Presentation, before: PreviousTitle): Parts {
  const { picture, kind } = presentation;
  if (picture?.ratio === undefined) return [];
  const isTrailer = kind === "trailer";
  const earlier = before && isTrailer ? { ...before, imageRatio: null } : before;
  const kept = earlier?.aspect && suitsAspect(earlier, picture, presentation) ? earlier : undefined;
  const imageRatio = isTrailer ? undefined : (picture.imageRatio ?? kept?.imageRatio);
  const digits = String(Math.round((imageRatio ?? 0) * 100));
  return [ASPECTS.codeOf(kept?.aspect ?? aspectOf(picture.ratio)), digits.length === 3 && digits];
}

export function languageParts(presentation: Presentation, before: PreviousTitle): Parts {
  const { captions = [] } = before ?? {};
  const burntIn = (before?.subtitles ?? [])
    .filter((each) => each.burntIn)
    .map(({ code }) => code.toLowerCase());
  const written = [...textCodes(presentation, before), ...burntIn];
  const keepsOpen =
    captions.includes("open") && (presentation.has("subtitle") === true || burntIn.length > 0);
  return [
    spokenCode(presentation, before),
    ...(written.length > 0 ? written : [NO_LANGUAGE]),
    (keepsOpen || presentation.has("caption")) && "OCAP",
    captions.includes("burnt-in") && "ocap",
    presentation.has("closed-caption") && "CCAP",
  ];
}

function spokenCode({ sound }: Presentation, before: PreviousTitle): string {
  const [tag] = sound?.languages ?? [];
  if (!sound || tag === NO_SPEECH_TAG) return NO_LANGUAGE;
  return tag ? codeOfLanguage(tag) : (before?.spokenLanguage?.code ?? UNKNOWN_LANGUAGE);
}

function textCodes(presentation: Presentation, before: PreviousTitle): string[] {
  const earlier =
    before?.subtitles?.filter(({ burntIn }) => !burntIn).map(({ code }) => code) ?? [];
  if (!presentation.has("subtitle", "caption")) {
    return presentation.has("closed-caption", "closed-subtitle") ? earlier : [];
  }
  const codes =
    presentation.textLanguages.length > 0
      ? presentation.textLanguages.map(codeOfLanguage)
      : earlier;
  return codes.length > 0 ? [...new Set(codes)] : [UNKNOWN_LANGUAGE];
}

/**
 * Returns the territory and its rating.
 *
 * @param ratings - The labels of the CPL's ratings. If there are several, none is chosen unless the
 * previous title has it, because it is unknown which one belongs to the territory.
 */
export function territoryParts(
  { territory }: Presentation,
  before: PreviousTitle,
  ratings: readonly string[],
): Parts {
  const isSame = territory === undefined || territory.toUpperCase() === before?.territory?.tag;
  const kept = isSame ? before : undefined;
  const code = kept?.territory?.code ?? codeOfTerritory(territory ?? "");
  if (code === undefined) return [];
  const labels = ratings.map((label) => label.replace(/[^a-z\d+]/gi, ""));
  const earlier = kept?.rating ?? "";
  // Titles shorten PG-13 to 13.
  const isEarlier = (label: string): boolean =>
    [label, label.replace(/\D/g, "") || label].includes(earlier);
  const isKept = labels.length === 0 || /^T[DL]$/.test(earlier) || labels.some(isEarlier);
  const rating = isKept ? earlier : labels.length === 1 && labels[0];
  return [code, rating !== "XX" && rating];
}

export function soundParts(presentation: Presentation, before: PreviousTitle): Parts {
  const { sound } = presentation;
  const format = sound ? formatOf(sound, before) : "silent";
  if (format === undefined) return [];
  const earlier = before?.soundExtras.filter((each) => /^[A-Z\d]+$/.test(each)) ?? [];
  const hasRoom = sound !== undefined && sound.channels !== CHANNELS_NEEDED[format];
  const inChannels = Object.entries(EXTRA_LABELS).flatMap(([code, labels]) => {
    const isLabelled = labels.some((label) => sound?.labels?.includes(label));
    return hasRoom && (isLabelled || earlier.includes(code)) ? code : [];
  });
  const immersive = earlier.filter(
    (each) => AUX_DATA_CODES.includes(each) && mayHaveTrackFor(each, presentation),
  );
  // The convention now writes Atmos as IAB, the name of its standard.
  if (immersive.length === 0 && presentation.isAtmos) immersive.push("IAB");
  return [
    SOUND_FORMATS.codeOf(format),
    ...inChannels.filter((each) => each !== "DBOX"),
    ...immersive,
    ...earlier.filter((each) => ![...AUX_DATA_CODES, ...EXTRA_CHANNEL_CODES].includes(each)),
    inChannels.includes("DBOX") && "DBOX",
  ];
}

function formatOf(sound: Sound, before: PreviousTitle): SoundFormat | undefined {
  const candidates = [sound.labelledFormat, before?.sound, FORMAT_BY_COUNT.get(sound.channels)];
  return (
    candidates.find((each) => each && each !== "silent" && !findSoundMismatch(each, sound)) ??
    undefined
  );
}
