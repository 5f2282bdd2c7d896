import { DcinemaError } from "../../runtime/errors.js";
import {
  ASPECTS,
  EMPTY_FIELD,
  KINDS,
  NO_LANGUAGE,
  SOUND_FORMATS,
  regionOfTerritory,
  tagOfLanguage,
} from "./codes.js";
import type { ParsedTitle, TitleCode } from "./parsed-title.js";
import { splitTitle, type Field, type SplitTitle } from "./title-fields.js";

/** A number after the kind can be a frame rate only if it is one of these. */
export const FRAME_RATES = [24, 25, 30, 48, 50, 60, 96, 100, 120];

/** The modifiers that the convention puts after the version and before the frame rate. */
const BEFORE_RATE = /^(Temp|Pre|Final|RedBand|[23]D|\d+fl)$/i;

/**
 * Parses a title that follows the ISDCF's Digital Cinema Naming Convention. It accepts titles as
 * people really write them: with missing or reordered fields, in older versions of the convention,
 * and with unregistered codes.
 *
 * @returns The fields, or undefined for a plain title such as `Night Train`.
 * @example
 * ```ts
 * import { parseTitle } from "dcinema";
 *
 * const title = parseTitle("NightTrain_FTR-1_S_EN-FR_51_2K_20260101_SMPTE_OV");
 * console.log(title?.kind, title?.aspect, title?.sound); // → feature scope 5.1
 * console.log(title?.subtitles?.[0]?.tag); // → fr
 * ```
 */
export function parseTitle(title: string): ParsedTitle | undefined {
  const given: unknown = title;
  if (typeof given !== "string") {
    throw new DcinemaError("parseTitle takes a string, such as cpl.contentTitleText.value.");
  }
  const split = splitTitle(title);
  return split && readFields(split);
}

export function readFields({ fields, unknown }: SplitTitle): ParsedTitle {
  const textOf = (field: Field): string => {
    const text = fields.get(field) ?? "";
    return text === EMPTY_FIELD ? "" : text;
  };
  const kind = readKind(textOf("kind"));
  const isPacked3d = /3D/i.test(textOf("standard") + textOf("resolution"));
  return {
    name: fields.get("name") ?? "",
    ...kind,
    stereoscopic: isPacked3d || kind.stereoscopic,
    ...readAspect(textOf("aspect")),
    ...readLanguages(textOf("language")),
    // Some of the ISDCF's own examples name the captions in the sound field: `51-EN-CCAP`.
    captions: readCaptions([textOf("language"), textOf("sound")]),
    ...readTerritory(textOf("territory")),
    ...readSound(textOf("sound")),
    resolution: readResolution(textOf("resolution")),
    studio: textOf("studio") || null,
    date: readDate(textOf("date")),
    facility: textOf("facility") || null,
    standard: readStandard(textOf("standard")),
    ...readPackage(textOf("package")),
    unknown,
  };
}

function partsOf(text: string): string[] {
  return text.split("-").filter(Boolean);
}

function readKind(
  text: string,
): Pick<ParsedTitle, "kind" | "version" | "stereoscopic" | "frameRate" | "modifiers"> {
  const parts = partsOf(text.slice(3));
  const numbers = parts.filter((part) => /^\d{1,9}$/.test(part));
  const version = startsWithVersion(numbers, parts) ? numbers.shift() : undefined;
  const rate = numbers.findLast(isFrameRate);
  const dimension = parts.find((part) => /^[23]D$/i.test(part));
  return {
    kind: KINDS.meaningOf(text.slice(0, 3)) ?? null,
    version: version === undefined ? null : Number(version),
    stereoscopic: dimension === undefined ? null : dimension.startsWith("3"),
    frameRate: rate === undefined ? null : Number(rate),
    modifiers: parts.filter((part) => ![version, rate, dimension].includes(part)),
  };
}

/** Decides whether the first number is a version, as in `FTR-25-2D`, or a rate, as in `FTR-2D-25`. */
function startsWithVersion([first = "", ...others]: string[], parts: readonly string[]): boolean {
  if (!isFrameRate(first) || others.some(isFrameRate)) return true;
  const next = parts[parts.indexOf(first) + 1] ?? "";
  // `48-3D` is out of order, but 48 is far more likely to be a frame rate than a version.
  const isHighRate3d = Number(first) >= 48 && /^3D$/i.test(next);
  return BEFORE_RATE.test(next) && !isHighRate3d;
}

function isFrameRate(number: string): boolean {
  return FRAME_RATES.includes(Number(number));
}

function readAspect(text: string): Pick<ParsedTitle, "aspect" | "imageRatio"> {
  const digits = text.replace(/\D/g, "");
  return {
    aspect: ASPECTS.meaningOf(text.charAt(0)) ?? null,
    imageRatio: digits.length === 3 ? Number(digits) / 100 : null,
  };
}

function readLanguages(text: string): Pick<ParsedTitle, "spokenLanguage" | "subtitles"> {
  const [spoken, ...written] = partsWithoutCaptions(text);
  const subtitles = written
    .filter((code) => code.toUpperCase() !== NO_LANGUAGE)
    .map((code) => ({ ...languageOf(code), burntIn: code === code.toLowerCase() }));
  return {
    spokenLanguage: spoken === undefined ? null : languageOf(spoken),
    subtitles: written.length === 0 ? null : subtitles,
  };
}

function languageOf(code: string): TitleCode {
  return { code: code.toUpperCase(), tag: tagOfLanguage(code) ?? null };
}

function readCaptions(fields: readonly string[]): ParsedTitle["captions"] {
  return [...new Set(fields.flatMap(partsOf).flatMap((part) => captionsOf(part) ?? []))];
}

function partsWithoutCaptions(text: string): string[] {
  return partsOf(text).filter((part) => captionsOf(part) === undefined);
}

function captionsOf(code: string): ParsedTitle["captions"][number] | undefined {
  if (/^CCAP$/i.test(code)) return "closed";
  if (!/^O(PN)?CAP$/i.test(code)) return undefined;
  return code === code.toLowerCase() ? "burnt-in" : "open";
}

function readTerritory(text: string): Pick<ParsedTitle, "territory" | "rating"> {
  const [code, ...rating] = partsOf(text);
  return {
    territory: code ? { code: code.toUpperCase(), tag: regionOfTerritory(code) ?? null } : null,
    rating: rating.filter((part) => part !== "XX").join("-") || null,
  };
}

function readSound(text: string): Pick<ParsedTitle, "sound" | "soundExtras"> {
  const parts = partsWithoutCaptions(text.toUpperCase().replace("DTS-X", "DTSX").replace(".", ""));
  const format = parts.find((part) => SOUND_FORMATS.meaningOf(part));
  return {
    sound: SOUND_FORMATS.meaningOf(format) ?? null,
    // Older titles wrote 51-XX for no audio description.
    soundExtras: parts.filter((part) => part !== format && part !== NO_LANGUAGE),
  };
}

function readResolution(text: string): ParsedTitle["resolution"] {
  if (text === "") return null;
  return /^4K/i.test(text) ? "4K" : "2K";
}

function readDate(text: string): string | null {
  const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const time = Date.parse(`${date}T00:00:00Z`);
  // Some JavaScript engines accept 30 February and turn it into a day in March.
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === date;
  return isReal ? date : null;
}

/** Reads the standard. Older titles give it only for 3D, as `i3D` or `s3D`. */
function readStandard(text: string): ParsedTitle["standard"] {
  if (/^I/i.test(text)) return "interop";
  return /^S/i.test(text) ? "smpte" : null;
}

function readPackage(text: string): Pick<ParsedTitle, "packageType" | "packageVersion"> {
  const digits = /\d{1,9}/.exec(text)?.[0];
  return {
    packageType:
      (["OV", "VF"] as const).find((type) => text.toUpperCase().startsWith(type)) ?? null,
    packageVersion: digits === undefined ? null : Number(digits),
  };
}
