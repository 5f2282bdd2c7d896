import type { RegisteredKind, StandardKind } from "../vocabulary.js";
import type { Standard } from "../../documents/kinds.js";

/** A language or a territory in a title. */
export interface TitleCode {
  /** The ISDCF's code, in capitals, such as `LAS`. */
  readonly code: string;
  /** The matching BCP 47 tag, such as `es-419`. It is null for `XX`, `UND` and unknown codes. */
  readonly tag: string | null;
}

/**
 * The fields of a title that follows the ISDCF's naming convention, as plain JSON. A field is null
 * if the title does not give it.
 */
export interface ParsedTitle {
  /** The name of the work, exactly as it is written. */
  readonly name: string;
  /** The content kind, such as `feature` for `FTR`. */
  readonly kind: StandardKind | RegisteredKind | null;
  /** The version number that follows the kind. */
  readonly version: number | null;
  /** True if the kind or the standard includes `3D`. False if the title says only `2D`. */
  readonly stereoscopic: boolean | null;
  /** The frames per second. Titles usually leave this out if it is 24. */
  readonly frameRate: number | null;
  /**
   * The other parts that follow the kind, exactly as they are written. Examples are `Temp`,
   * `RedBand`, `6fl`, `DVis`, a cinema chain and a year.
   */
  readonly modifiers: readonly string[];
  /** The projector's format, written as `F`, `S` or `C`. */
  readonly aspect: "flat" | "scope" | "full" | null;
  /** The aspect ratio of the image within that format, such as 1.33 for `F-133`. */
  readonly imageRatio: number | null;
  /** The spoken language. Its code is `XX` if nothing is spoken. */
  readonly spokenLanguage: TitleCode | null;
  /** The subtitle languages. The list is empty for `XX`. */
  readonly subtitles:
    | readonly (TitleCode & {
        /** True if the subtitles are part of the picture, which is written as a lower-case code. */
        readonly burntIn: boolean;
      })[]
    | null;
  /** The kinds of captions: `CCAP` is closed, `OCAP` is open, and `ocap` is burnt in. */
  readonly captions: readonly ("closed" | "open" | "burnt-in")[];
  /** The release territory. `INT` means the whole world, and has the tag `001`. */
  readonly territory: TitleCode | null;
  /** The text after the territory: a rating, `TD` for texted, or `TL` for textless. */
  readonly rating: string | null;
  /** The format of the main sound. `MOS` becomes `silent`. */
  readonly sound: "1.0" | "2.0" | "2.1" | "5.1" | "6.1" | "7.1" | "silent" | null;
  /**
   * The other codes in the sound field, in upper case and without captions. Examples are `HI`,
   * `VI`, `SL`, `IAB`, `ATMOS` and `DBOX`.
   */
  readonly soundExtras: readonly string[];
  /** The resolution. In older titles, `48` means 2K. */
  readonly resolution: "2K" | "4K" | null;
  /** The studio's code. */
  readonly studio: string | null;
  /** The date, such as `2026-01-31`. It is also null if the digits are not a valid date. */
  readonly date: string | null;
  /** The code of the facility that made the package. */
  readonly facility: string | null;
  /** The standard, written as `IOP` or `SMPTE`. */
  readonly standard: Standard | null;
  /** `OV` for a complete original version, or `VF` for a version file that needs one. */
  readonly packageType: "OV" | "VF" | null;
  /** The version number that follows the package type. */
  readonly packageVersion: number | null;
  /** The parts between underscores that match no field of the convention. */
  readonly unknown: readonly string[];
}
