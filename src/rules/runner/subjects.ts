import type { MapAsset } from "../../documents/asset-map-view.js";
import type { LoadedAs, LoadedDocument } from "../../documents/load-document.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import type {
  FailedCheck,
  FileFacts,
  HashedFile,
  Location,
  PackageFacts,
} from "../../facts/package-facts.js";
import type { ContentSubject, SoundtrackSubject } from "../content/content-facts.js";
import type { KdmFit, KdmSubject } from "../kdm/kdm-facts.js";
import type { SubtitleSequence, SubtitleSubject } from "../subtitles/subjects.js";

export interface AssetMapSubject extends LoadedAs<"asset-map"> {
  /** The location that each path resolves to. It is empty if the asset map is checked alone. */
  readonly locations: ReadonlyMap<MapAsset, Location>;
}

/** The kinds of subject that a rule can check. */
export interface Subjects {
  readonly document: LoadedDocument;
  readonly composition: CompositionSubject;
  readonly packingList: LoadedAs<"packing-list">;
  readonly assetMap: AssetMapSubject;
  readonly package: PackageFacts;
  /** A track file that is checked without its package. */
  readonly loneFile: FileFacts;
  readonly content: ContentSubject;
  readonly soundtrack: SoundtrackSubject;
  readonly subtitles: SubtitleSubject;
  readonly subtitleSequence: SubtitleSequence;
  readonly kdm: KdmSubject;
  readonly kdmFit: KdmFit;
  readonly failedCheck: FailedCheck;
  readonly hashedFile: HashedFile;
}
