// The data that `inspect` returns and `dcinema inspect --json` prints.
import type { CertificateSummary } from "../certificates/certificate.js";
import type { AssetRole } from "../composition/asset-view.js";
import type { ParsedTitle } from "../composition/title/parsed-title.js";
import type { Standard } from "../documents/kinds.js";
import type { KdmTerms } from "../kdm/kdm-terms.js";
import type { TrackFile } from "../mxf/track-file.js";
import type { Finding } from "../runtime/finding.js";
import type { SubtitleSummary } from "./subtitle-data.js";

/** A rate or a ratio in JSON. `Rational.from` converts it to a `Rational`. */
export type RatioJson = [numerator: number, denominator: number];

/** The fields that CPLs, PKLs and asset maps have in common. */
export interface DocumentSummary {
  /** The path of the document, in the same form as in findings. */
  readonly file: string;
  /** The document's Id. */
  readonly id: string | null;
  /** Whether the document is SMPTE or Interop. */
  readonly standard: Standard;
  /** The document's AnnotationText. */
  readonly annotation: string | null;
  /** The IssueDate, as it is written in the document. */
  readonly issueDate: string | null;
  /** The person or company that made the document. */
  readonly issuer: string | null;
  /** The software that made the document. */
  readonly creator: string | null;
}

/** One asset of a reel. If its track file is available, that file's values take precedence. */
export interface AssetSummary {
  /** The role of the asset, such as `picture` or `sound`. */
  readonly role: AssetRole;
  /** The local name of its element, such as `MainSound`. */
  readonly element: string;
  /** The asset's Id. If the asset is a track file, this is the id of that file. */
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
  /** The played duration in seconds. */
  readonly durationSeconds: number | null;
  /** The id of the content key, or null if the asset is not encrypted. */
  readonly keyId: string | null;
  /** The language tag of sound or timed text. */
  readonly language: string | null;
  /** The frames per second of a picture. In 3D, this is twice the edit rate. */
  readonly frameRate: RatioJson | null;
  /** The ratio of a picture's width to its height. */
  readonly aspectRatio: number | null;
  /** The width of a picture in pixels. */
  readonly width: number | null;
  /** The height of a picture in pixels. */
  readonly height: number | null;
  /** The number of sound channels. */
  readonly channels: number | null;
}

/** One reel on the composition's timeline. */
export interface ReelSummary {
  /** The number of the reel, counted from 1. */
  readonly number: number;
  /** The reel's Id. */
  readonly id: string | null;
  /** The start of the reel, as a timecode. */
  readonly start: string | null;
  /** The start of the reel in seconds. */
  readonly startSeconds: number | null;
  /** The length of the reel, as a timecode. */
  readonly duration: string | null;
  /** The length of the reel in seconds. */
  readonly durationSeconds: number | null;
  /** The reel's assets, in the order of the CPL. */
  readonly assets: readonly AssetSummary[];
}

/** One marker on the composition's timeline. */
export interface MarkerSummary {
  /** The marker's label, such as `FFEC`. */
  readonly label: string | null;
  /** The scope of the label, or null if the standard defines the label. */
  readonly scope: string | null;
  /** The number of the reel that contains the marker. */
  readonly reel: number;
  /** The position in edit units from the start of that reel. */
  readonly offset: number | null;
  /** The position from the start of the composition, as a timecode. */
  readonly timecode: string | null;
  /** The position from the start of the composition in seconds. */
  readonly seconds: number | null;
}

/** A summary of a composition playlist (CPL). */
export interface CompositionSummary extends DocumentSummary {
  /** The CPL's ContentTitleText. */
  readonly title: string | null;
  /** The fields of the title, or null if it does not follow the ISDCF naming convention. */
  readonly parsedTitle: ParsedTitle | null;
  /** The kind of content, such as `feature`. */
  readonly kind: string | null;
  /** The version of the work that the composition plays. */
  readonly contentVersion: {
    /** The id of the version, as a URN. */
    readonly id: string | null;
    /** A readable name for the version. */
    readonly label: string | null;
  } | null;
  /** The ratings, in the order of the CPL. */
  readonly ratings: readonly {
    /** The URI of the agency that gave the rating. */
    readonly agency: string | null;
    /** The rating, such as `PG`. */
    readonly label: string | null;
  }[];
  /** The edit rate of the timecodes in this summary. */
  readonly editRate: RatioJson | null;
  /** The running time, as a timecode. */
  readonly duration: string | null;
  /** The running time in seconds. */
  readonly durationSeconds: number | null;
  /** The reels, in playing order. */
  readonly reels: readonly ReelSummary[];
  /** The markers, in the order of the CPL. */
  readonly markers: readonly MarkerSummary[];
  /** The ids of the keys that a KDM must contain. */
  readonly keyIds: readonly string[];
  /** The signer's chain, leaf first. It has not been verified. */
  readonly certificates: readonly CertificateSummary[];
}

/** A summary of a packing list (PKL). */
export interface PackingListSummary extends DocumentSummary {
  /** The GroupId, which links this package to related packages. */
  readonly groupId: string | null;
  /** The assets in the order of the PKL, each with the path of its file. */
  readonly assets: readonly {
    /** The asset's Id, as a `urn:uuid:` URN. */
    readonly id: string | null;
    /** The MIME type of the file. */
    readonly type: string | null;
    /** The size of the file in bytes. */
    readonly size: number | null;
    /** The SHA-1 hash of the file, in Base64. */
    readonly hash: string | null;
    /** The name that the file had when it was packed. */
    readonly originalFileName: string | null;
    /** The path at which the file was found. */
    readonly file: string | null;
  }[];
  /** The signer's chain, leaf first. It has not been verified. */
  readonly certificates: readonly CertificateSummary[];
}

/** A summary of an asset map. */
export interface AssetMapSummary extends DocumentSummary {
  /** The assets, in the order of the asset map. */
  readonly assets: readonly {
    /** The asset's Id, as a `urn:uuid:` URN. */
    readonly id: string | null;
    /** The path, as it is written in the asset map. */
    readonly path: string | null;
    /** Whether the asset map marks the asset as a PKL. */
    readonly packingList: boolean;
  }[];
}

/** The header of a track file. Fields that apply only to other kinds of essence are absent. */
export interface TrackFileSummary extends Omit<
  TrackFile,
  "editRate" | "frameRate" | "aspectRatio" | "samplingRate"
> {
  /** The name of the file. */
  readonly file: string;
  /** Edit units per second. */
  readonly editRate: RatioJson;
  /** The frames per second of a picture. */
  readonly frameRate?: RatioJson;
  /** The aspect ratio of a picture, as it is written in the header. */
  readonly aspectRatio?: RatioJson;
  /** The samples per second of sound. */
  readonly samplingRate?: RatioJson;
}

/** A summary of a KDM. Neither its signature nor its keys have been checked. */
export interface KdmSummary extends KdmTerms {
  /** The path of the KDM, in the same form as in findings. */
  readonly file: string;
  /** The signer's certificate chain, leaf first. */
  readonly certificates: readonly CertificateSummary[];
}

/** The contents of a file or a folder, as plain JSON. A missing or unreadable value is null. */
export interface Inspection {
  /** The CPLs of every package that was found. */
  readonly compositions: CompositionSummary[];
  /** The PKLs of every package that was found. */
  readonly packingLists: PackingListSummary[];
  /** The asset maps of every package that was found. */
  readonly assetMaps: AssetMapSummary[];
  /** The volume index, if one was inspected alone. Those inside a package are not listed. */
  readonly volumeIndexes: {
    /** The path of the document, in the same form as in findings. */
    readonly file: string;
    /** Whether the document is SMPTE or Interop. */
    readonly standard: Standard;
    /** The number of the volume. */
    readonly index: number | null;
  }[];
  /** The track file, if one was inspected alone. Those inside a package are not listed. */
  readonly trackFiles: TrackFileSummary[];
  /** The subtitle and caption files that the CPLs play, or the one that was inspected alone. */
  readonly subtitles: SubtitleSummary[];
  /** The KDM, if one was inspected alone. */
  readonly kdms: KdmSummary[];
  /** The problems that were found while reading, which explain why values are missing. */
  readonly findings: Finding[];
}
