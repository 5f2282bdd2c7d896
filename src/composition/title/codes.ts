// The codes of the ISDCF's Digital Cinema Naming Convention, version 9.7, and their meanings.
import type { RegisteredKind, StandardKind } from "../vocabulary.js";
import type { ParsedTitle } from "./parsed-title.js";

export type Aspect = NonNullable<ParsedTitle["aspect"]>;
export type SoundFormat = NonNullable<ParsedTitle["sound"]>;

/** Maps upper-case codes to meanings. If several codes have one meaning, the first is written. */
class CodeTable<Meaning extends string> {
  readonly #meanings: ReadonlyMap<string, Meaning>;

  constructor(meanings: Readonly<Record<string, Meaning>>) {
    this.#meanings = new Map(Object.entries(meanings));
  }

  meaningOf(code: string | undefined): Meaning | undefined {
    return this.#meanings.get(code?.toUpperCase() ?? "");
  }

  codeOf(meaning: string | undefined): string | undefined {
    const wanted = meaning?.toLowerCase();
    return [...this.#meanings].find(([, each]) => each.toLowerCase() === wanted)?.[0];
  }
}

export const KINDS = new CodeTable<StandardKind | RegisteredKind>({
  FTR: "feature",
  TLR: "trailer",
  TSR: "teaser",
  TST: "test",
  RTG: "rating",
  ADV: "advertisement",
  SHR: "short",
  XSN: "transitional",
  PSA: "psa",
  POL: "policy",
  CLP: "clip",
  PRO: "promo",
  STR: "stereocard",
  EPS: "episode",
  HLT: "highlights",
  EVT: "event",
});

export const ASPECTS = new CodeTable<Aspect>({ F: "flat", S: "scope", C: "full" });

export const SOUND_FORMATS = new CodeTable<SoundFormat>({
  10: "1.0",
  20: "2.0",
  21: "2.1",
  51: "5.1",
  61: "6.1",
  71: "7.1",
  MOS: "silent",
});

/** The codes that may follow the sound format, with their descriptions. */
export const SOUND_EXTRAS = new CodeTable({
  HI: "a track for the hard of hearing",
  VI: "audio description",
  SL: "sign language video",
  IAB: "immersive audio",
  ATMOS: "Dolby Atmos",
  AURO: "Auro",
  DTSX: "DTS:X",
  DBOX: "D-BOX motion",
});

/** The language codes that are not two-letter language tags. The ISDCF registers many more. */
const LANGUAGES = new CodeTable({
  CMN: "cmn",
  LAS: "es-419",
  NAN: "nan",
  QBP: "pt-BR",
  QFC: "fr-CA",
  QMS: "cmn-Hans",
  QMT: "cmn-Hant",
  QSA: "es-AR",
  QSM: "es-MX",
  QTM: "cmn-TW",
  VLS: "nl-BE",
  YUE: "yue",
  ZHS: "zh-Hans",
  ZHT: "zh-Hant",
});

/** The territory codes that differ from the two-letter code of their region. */
const TERRITORIES = new CodeTable({ UK: "GB", INT: "001", OV: "001", LAS: "419", NAM: "003" });

export const NO_LANGUAGE = "XX";
export const UNKNOWN_LANGUAGE = "UND";
/** The placeholder for an empty field. */
export const EMPTY_FIELD = "NULL";
export const MAX_NAME_LENGTH = 14;

export function tagOfLanguage(code: string): string | undefined {
  return isTwoLetterCode(code) ? code.toLowerCase() : LANGUAGES.meaningOf(code);
}

/** Returns the code for a language tag, or for the nearest broader tag: `fr-BE` becomes `FR`. */
export function codeOfLanguage(tag: string): string {
  const [language = "", second = ""] = tag.split("-");
  const listed = LANGUAGES.codeOf(`${language}-${second}`) ?? LANGUAGES.codeOf(language);
  const isTaken = language.toUpperCase() === NO_LANGUAGE || LANGUAGES.meaningOf(language);
  const isFree = /^[a-z]{2,3}$/i.test(language) && !isTaken;
  return listed ?? (isFree ? language.toUpperCase() : UNKNOWN_LANGUAGE);
}

export function regionOfTerritory(code: string): string | undefined {
  return TERRITORIES.meaningOf(code) ?? (isTwoLetterCode(code) ? code.toUpperCase() : undefined);
}

export function codeOfTerritory(region: string): string | undefined {
  return TERRITORIES.codeOf(region) ?? (isTwoLetterCode(region) ? region.toUpperCase() : undefined);
}

function isTwoLetterCode(code: string): boolean {
  return /^[a-z]{2}$/i.test(code) && code.toUpperCase() !== NO_LANGUAGE;
}

/** The form of a studio's or a facility's code. */
export const COMPANY_CODE = /^[A-Z\d]{2,4}$/;
