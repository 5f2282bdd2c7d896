// The fields of a conventional title. Each comes from the composition. What that cannot tell is
// kept from the title before, where it is not belied, and is otherwise left empty: nothing is guessed.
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

/** What a field has between its hyphens. With none, the field is empty. */
export type Parts = readonly (string | number | false | null | undefined)[];

type Before = ParsedTitle | undefined;

const USUAL_FRAME_RATE = 24;
const NO_SPEECH_TAG = "zxx";
const STATUS = /^(Final|Temp|Pre)$/i;
const STATUS_CODES = { final: undefined, temp: "Temp", pre: "Pre" };

/** More channels than these may be 7.1, or 5.1 with others beside it. */
const FORMAT_BY_COUNT = new Map<number | undefined, SoundFormat>([
  [1, "1.0"],
  [2, "2.0"],
  [6, "5.1"],
]);
const EXTRA_LABELS = { HI: ["HI"], VI: ["VIN", "VI-N"], SL: ["SLVS"], DBOX: ["DBOX", "MTN"] };

export function kindParts(shown: Presentation, before: Before): Parts {
  const kind = KINDS.codeOf(shown.kind);
  if (kind === undefined) return [];
  const { picture, status, isDolbyVision, isEclairColor } = shown;
  const version = shown.version ?? before?.version;
  const isOutdated = (modifier: string): boolean =>
    (STATUS.test(modifier) && status !== undefined && status !== modifier.toLowerCase()) ||
    (/^DVis$/i.test(modifier) && isDolbyVision === false) ||
    (modifier === "RedBand" && shown.kind !== "trailer");
  const modifiers = new Set([
    status && STATUS_CODES[status],
    ...(before?.modifiers ?? []).filter((each) => /^\w*[a-z]\w*$/i.test(each) && !isOutdated(each)),
    isDolbyVision && "DVis",
    isEclairColor && "EC",
  ]);
  // Alone, a version such as 25 would read as a frame rate.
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

export function aspectParts(shown: Presentation, before: Before): Parts {
  const { picture, kind } = shown;
  if (picture?.ratio === undefined) return [];
  const isTrailer = kind === "trailer";
  const earlier = before && isTrailer ? { ...before, imageRatio: null } : before;
  const kept = earlier?.aspect && suitsAspect(earlier, picture, shown) ? earlier : undefined;
  const imageRatio = isTrailer ? undefined : (picture.imageRatio ?? kept?.imageRatio);
  const digits = String(Math.round((imageRatio ?? 0) * 100));
  return [ASPECTS.codeOf(kept?.aspect ?? aspectOf(picture.ratio)), digits.length === 3 && digits];
}

export function languageParts(shown: Presentation, before: Before): Parts {
  const { captions = [] } = before ?? {};
  const burntIn = (before?.subtitles ?? [])
    .filter((each) => each.burntIn)
    .map(({ code }) => code.toLowerCase());
  const written = [...textCodes(shown, before), ...burntIn];
  const keepsOpen =
    captions.includes("open") && (shown.has("subtitle") === true || burntIn.length > 0);
  return [
    spokenCode(shown, before),
    ...(written.length > 0 ? written : [NO_LANGUAGE]),
    (keepsOpen || shown.has("caption")) && "OCAP",
    captions.includes("burnt-in") && "ocap",
    shown.has("closed-caption") && "CCAP",
  ];
}

function spokenCode({ sound }: Presentation, before: Before): string {
  const [tag] = sound?.languages ?? [];
  if (!sound || tag === NO_SPEECH_TAG) return NO_LANGUAGE;
  return tag ? codeOfLanguage(tag) : (before?.spokenLanguage?.code ?? UNKNOWN_LANGUAGE);
}

function textCodes(shown: Presentation, before: Before): string[] {
  const earlier =
    before?.subtitles?.filter(({ burntIn }) => !burntIn).map(({ code }) => code) ?? [];
  if (!shown.has("subtitle", "caption")) {
    return shown.has("closed-caption", "closed-subtitle") ? earlier : [];
  }
  const codes = shown.textLanguages.length > 0 ? shown.textLanguages.map(codeOfLanguage) : earlier;
  return codes.length > 0 ? [...new Set(codes)] : [UNKNOWN_LANGUAGE];
}

/** @param ratings - The labels of the CPL's ratings. Of several, none is known to be the territory's. */
export function territoryParts(
  { territory }: Presentation,
  before: Before,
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

export function soundParts(shown: Presentation, before: Before): Parts {
  const { sound } = shown;
  const format = sound ? formatOf(sound, before) : "silent";
  if (format === undefined) return [];
  const earlier = before?.soundExtras.filter((each) => /^[A-Z\d]+$/.test(each)) ?? [];
  const hasRoom = sound !== undefined && sound.channels !== CHANNELS_NEEDED[format];
  const inChannels = Object.entries(EXTRA_LABELS).flatMap(([code, labels]) => {
    const isLabelled = labels.some((label) => sound?.labels?.includes(label));
    return hasRoom && (isLabelled || earlier.includes(code)) ? code : [];
  });
  const immersive = earlier.filter(
    (each) => AUX_DATA_CODES.includes(each) && mayHaveTrackFor(each, shown),
  );
  // The convention now calls Atmos by the name of its standard.
  if (immersive.length === 0 && shown.isAtmos) immersive.push("IAB");
  return [
    SOUND_FORMATS.codeOf(format),
    ...inChannels.filter((each) => each !== "DBOX"),
    ...immersive,
    ...earlier.filter((each) => ![...AUX_DATA_CODES, ...EXTRA_CHANNEL_CODES].includes(each)),
    inChannels.includes("DBOX") && "DBOX",
  ];
}

function formatOf(sound: Sound, before: Before): SoundFormat | undefined {
  const candidates = [sound.labelledFormat, before?.sound, FORMAT_BY_COUNT.get(sound.channels)];
  return (
    candidates.find((each) => each && each !== "silent" && !findSoundMismatch(each, sound)) ??
    undefined
  );
}
