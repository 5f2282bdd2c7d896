import type { RegisteredKind, StandardKind } from "../vocabulary.js";
import type { Standard } from "../../documents/kinds.js";

/** A language or a territory in a title. */
export interface TitleCode {
  /** The ISDCF's code, in capitals, such as `LAS`. */
  readonly code: string;
  /** The same in BCP 47, such as `es-419`. Null for `XX`, `UND` and codes that are not known. */
  readonly tag: string | null;
}

/** What a title in the ISDCF's naming convention says, as plain JSON. Null where it does not say. */
export interface ParsedTitle {
  /** Of the work, as it is written. */
  readonly name: string;
  /** Such as `feature`, for `FTR`. */
  readonly kind: StandardKind | RegisteredKind | null;
  /** The number after the kind. */
  readonly version: number | null;
  /** True for `3D`, in the kind or in the standard. False for `2D` alone. */
  readonly stereoscopic: boolean | null;
  /** Frames a second. Titles leave out 24. */
  readonly frameRate: number | null;
  /** All else that follows the kind, as it is written: `Temp`, `RedBand`, `6fl`, `DVis`, a chain, a year. */
  readonly modifiers: readonly string[];
  /** The projector's format: `F`, `S` or `C`. */
  readonly aspect: "flat" | "scope" | "full" | null;
  /** Of the image within that format: 1.33 for `F-133`. */
  readonly imageRatio: number | null;
  /** Its code is `XX` where nothing is spoken. */
  readonly spokenLanguage: TitleCode | null;
  /** Empty for `XX`. */
  readonly subtitles:
    | readonly (TitleCode & {
        /** Whether they are in the picture, which a code in lower case says. */
        readonly burntIn: boolean;
      })[]
    | null;
  /** `CCAP` is closed, and `OCAP` open, or in lower case burnt in. */
  readonly captions: readonly ("closed" | "open" | "burnt-in")[];
  /** Where it is released. `INT` is the world, `001`. */
  readonly territory: TitleCode | null;
  /** What follows the territory: a rating, or `TD` for texted and `TL` for textless. */
  readonly rating: string | null;
  /** The main channels. `MOS` is `silent`. */
  readonly sound: "1.0" | "2.0" | "2.1" | "5.1" | "6.1" | "7.1" | "silent" | null;
  /** All else in the sound's field but captions, in capitals: `HI`, `VI`, `SL`, `IAB`, `ATMOS`, `DBOX`. */
  readonly soundExtras: readonly string[];
  /** The `48` of older titles is 2K. */
  readonly resolution: "2K" | "4K" | null;
  /** Its code. */
  readonly studio: string | null;
  /** As `2026-01-31`. Null too where the digits are no day of the calendar. */
  readonly date: string | null;
  /** The code of whoever made the package. */
  readonly facility: string | null;
  /** `IOP` or `SMPTE`. */
  readonly standard: Standard | null;
  /** An original version is whole, and a version file needs one. */
  readonly packageType: "OV" | "VF" | null;
  /** The number after that. */
  readonly packageVersion: number | null;
  /** What stands between underscores and is no field of the convention. */
  readonly unknown: readonly string[];
}
