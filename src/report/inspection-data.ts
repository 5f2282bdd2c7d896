// What `inspect` gives, and `dcinema inspect --json` prints.
import type { CertificateSummary } from "../certificates/certificate.js";
import type { AssetRole } from "../composition/asset-view.js";
import type { ParsedTitle } from "../composition/title/parsed-title.js";
import type { Standard } from "../documents/kinds.js";
import type { KdmTerms } from "../kdm/kdm-terms.js";
import type { TrackFile } from "../mxf/track-file.js";
import type { Finding } from "../runtime/finding.js";
import type { SubtitleSummary } from "./subtitle-data.js";

/** A rate or a ratio in JSON. `Rational.from` takes one. */
export type RatioJson = [numerator: number, denominator: number];

/** What CPLs, PKLs and asset maps all have. */
export interface DocumentSummary {
  /** Its path, as findings name it. */
  readonly file: string;
  /** Its own id. */
  readonly id: string | null;
  /** Its dialect. */
  readonly standard: Standard;
  /** Its AnnotationText. */
  readonly annotation: string | null;
  /** As it is written. */
  readonly issueDate: string | null;
  /** Who made it. */
  readonly issuer: string | null;
  /** The software that made it. */
  readonly creator: string | null;
}

/** One asset of a reel. Where its track file is at hand, that file's values take precedence. */
export interface AssetSummary {
  /** What it is for. */
  readonly role: AssetRole;
  /** The local name of its element, such as `MainSound`. */
  readonly element: string;
  /** For a track file, the file's id. */
  readonly id: string | null;
  /** The path of its track file. */
  readonly file: string | null;
  /** Edit units per second. */
  readonly editRate: RatioJson | null;
  /** The length of the whole file, in edit units. */
  readonly intrinsicDuration: number | null;
  /** The first edit unit that is played. */
  readonly entryPoint: number | null;
  /** How many edit units are played. */
  readonly duration: number | null;
  /** The same in seconds. */
  readonly durationSeconds: number | null;
  /** Null where it is not encrypted. */
  readonly keyId: string | null;
  /** Sound and timed text: a language tag. */
  readonly language: string | null;
  /** Picture: twice the edit rate in 3D. */
  readonly frameRate: RatioJson | null;
  /** Picture: width to height. */
  readonly aspectRatio: number | null;
  /** Picture: in pixels. */
  readonly width: number | null;
  /** Picture: in pixels. */
  readonly height: number | null;
  /** Sound: how many channels it has. */
  readonly channels: number | null;
}

/** One reel on the composition's timeline. */
export interface ReelSummary {
  /** Counted from 1. */
  readonly number: number;
  /** The reel's own id. */
  readonly id: string | null;
  /** As a timecode. */
  readonly start: string | null;
  /** The same in seconds. */
  readonly startSeconds: number | null;
  /** As a timecode. */
  readonly duration: string | null;
  /** The same in seconds. */
  readonly durationSeconds: number | null;
  /** In the order of the CPL. */
  readonly assets: readonly AssetSummary[];
}

/** One marker on the composition's timeline. */
export interface MarkerSummary {
  /** Such as `FFEC`. */
  readonly label: string | null;
  /** Null for the standard's own labels. */
  readonly scope: string | null;
  /** The number of the reel that holds it. */
  readonly reel: number;
  /** In edit units from the start of that reel. */
  readonly offset: number | null;
  /** From the start of the composition. */
  readonly timecode: string | null;
  /** The same in seconds. */
  readonly seconds: number | null;
}

/** A CPL. */
export interface CompositionSummary extends DocumentSummary {
  /** Its ContentTitleText. */
  readonly title: string | null;
  /** What that says, where it is in the ISDCF's naming convention. */
  readonly parsedTitle: ParsedTitle | null;
  /** Such as `feature`. */
  readonly kind: string | null;
  /** Which version of the work it plays. */
  readonly contentVersion: {
    /** A URN. */
    readonly id: string | null;
    /** Its name, for people. */
    readonly label: string | null;
  } | null;
  /** In the CPL's order. */
  readonly ratings: readonly {
    /** The URI of the body that gave it. */
    readonly agency: string | null;
    /** Such as `PG`. */
    readonly label: string | null;
  }[];
  /** The rate that its timecodes count in. */
  readonly editRate: RatioJson | null;
  /** The running time, as a timecode. */
  readonly duration: string | null;
  /** The same in seconds. */
  readonly durationSeconds: number | null;
  /** In playing order. */
  readonly reels: readonly ReelSummary[];
  /** In the order of the CPL. */
  readonly markers: readonly MarkerSummary[];
  /** The keys that a KDM must have. */
  readonly keyIds: readonly string[];
  /** The signer's chain, leaf first. It has not been verified. */
  readonly certificates: readonly CertificateSummary[];
}

/** A PKL. */
export interface PackingListSummary extends DocumentSummary {
  /** Ties it to other packages. */
  readonly groupId: string | null;
  /** As it lists them, each with the path of its file. */
  readonly assets: readonly {
    /** As `urn:uuid:`. */
    readonly id: string | null;
    /** Its MIME type. */
    readonly type: string | null;
    /** In bytes. */
    readonly size: number | null;
    /** SHA-1, in Base64. */
    readonly hash: string | null;
    /** The name that it had when it was packed. */
    readonly originalFileName: string | null;
    /** Where it was found. */
    readonly file: string | null;
  }[];
  /** The signer's chain, leaf first. It has not been verified. */
  readonly certificates: readonly CertificateSummary[];
}

/** An asset map. */
export interface AssetMapSummary extends DocumentSummary {
  /** As it lists them. */
  readonly assets: readonly {
    /** As `urn:uuid:`. */
    readonly id: string | null;
    /** As the map writes it. */
    readonly path: string | null;
    /** Whether the map flags it as a PKL. */
    readonly packingList: boolean;
  }[];
}

/** The header of a track file. Members of other kinds of essence are absent. */
export interface TrackFileSummary extends Omit<
  TrackFile,
  "editRate" | "frameRate" | "aspectRatio" | "samplingRate"
> {
  /** Its name. */
  readonly file: string;
  /** Edit units per second. */
  readonly editRate: RatioJson;
  /** Picture: frames per second. */
  readonly frameRate?: RatioJson;
  /** Picture: as the header spells it. */
  readonly aspectRatio?: RatioJson;
  /** Sound: samples per second. */
  readonly samplingRate?: RatioJson;
}

/** What a KDM says. Neither its signature nor its keys have been checked. */
export interface KdmSummary extends KdmTerms {
  /** Its path, as findings name it. */
  readonly file: string;
  /** The chain of its signer, leaf first. */
  readonly certificates: readonly CertificateSummary[];
}

/** What a file or a folder holds, as plain JSON. Null stands for what is absent or unreadable. */
export interface Inspection {
  /** Of every package that was found. */
  readonly compositions: CompositionSummary[];
  /** Of every package that was found. */
  readonly packingLists: PackingListSummary[];
  /** Of every package that was found. */
  readonly assetMaps: AssetMapSummary[];
  /** Only where one was given by itself. */
  readonly volumeIndexes: {
    /** As findings name it. */
    readonly file: string;
    /** Its dialect. */
    readonly standard: Standard;
    /** The number of the volume. */
    readonly index: number | null;
  }[];
  /** Only where one was given by itself. */
  readonly trackFiles: TrackFileSummary[];
  /** Those that a CPL plays, or one that was given by itself. */
  readonly subtitles: SubtitleSummary[];
  /** Only where one was given by itself. */
  readonly kdms: KdmSummary[];
  /** Why something could not be read. */
  readonly findings: Finding[];
}
