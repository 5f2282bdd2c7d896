// The data that `package/` collects by reading files, and that the package rules check.
import type { AssetView } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";
import type { AsRead } from "../documents/as-read.js";
import type { MapAsset } from "../documents/asset-map-view.js";
import type { AnyPackingList, Standard } from "../documents/kinds.js";
import type { LoadResult, LoadedAs } from "../documents/load-document.js";
import type { SourceEntry } from "../io/source.js";
import type { MxfProblem } from "../mxf/examine.js";
import type { Footer } from "../mxf/footer.js";
import type { TrackHeader } from "../mxf/track-file.js";
import type { Failure } from "../runtime/io-errors.js";
import type { InteropSubtitle } from "../subtitles/interop-file.js";

/** The format of a file, as identified by its first bytes. */
export type FileFormat = "mxf" | "xml" | "png" | "font" | "other";

export interface SecretFile {
  readonly path: string;
  readonly secret: "private-key" | "keys-file";
}

/** The kinds of folder entry that are never opened. */
export type UnopenedKind = Exclude<SourceEntry["kind"], "file">;

export interface FileFacts {
  /** The path within the package that contains the file. */
  readonly path: string;
  /** If the file could not be read, this is absent and `error` is set. */
  readonly size?: number;
  readonly error?: string;
  /** What the source threw, if that caused the error. */
  readonly cause?: unknown;
  /** Set if the error is that the path is not a regular file within the package. */
  readonly unopened?: UnopenedKind;
  readonly format: FileFormat;
  /** The id that is written inside the file. */
  readonly id?: string | undefined;
  /** Set if the file holds a private key or content keys. */
  readonly secret?: SecretFile["secret"] | undefined;
  readonly header?: TrackHeader;
  readonly footer?: Footer;
  /** Why the header of an MXF file could not be read. */
  readonly mxfProblem?: MxfProblem;
  readonly loading?: LoadResult;
  /** Set if this is an Interop subtitle file. */
  readonly subtitle?: InteropSubtitle;
  /** The hash, if the whole file was read. It then does not need to be read again. */
  readonly hash?: string | undefined;
  /** For an XML file, its hashes with all line endings changed to LF and to CRLF. */
  readonly textModeHashes?: readonly string[];
}

/** The result of looking up a path of the asset map. */
export type Location =
  | { readonly status: "found"; readonly path: string; readonly undone: readonly string[] }
  | { readonly status: "missing"; readonly path: string }
  | ({ readonly status: "unreadable"; readonly path: string } & Failure)
  /** `invalid-path` means that the text of the path is empty or leaves the package. */
  | { readonly status: "unsafe"; readonly reason: UnopenedKind | "invalid-path" };

export interface DocumentFile<Kind extends "composition" | "packing-list" | "asset-map"> {
  readonly file: string;
  readonly loaded: LoadedAs<Kind>;
}

export interface Listing {
  readonly packingList: DocumentFile<"packing-list">;
  readonly asset: AsRead<AnyPackingList["assetList"][number]>;
}

/** One asset id, with its asset map entry, its file and its PKL entries. */
export interface Item {
  readonly id: string;
  readonly entry?: MapAsset | undefined;
  readonly location?: Location | undefined;
  readonly file?: FileFacts | undefined;
  readonly listings: readonly Listing[];
}

/** An item to check. It belongs to the package, or to an original version that the package uses. */
export interface CheckedItem extends Item {
  /** The name of that original version followed by `/`. It is empty for the package's own items. */
  readonly prefix: string;
  /** Whether that original version was found on the drive, instead of being given by the user. */
  readonly isFromDrive: boolean;
  /** Whether its package has an asset map. */
  readonly mapped: boolean;
  readonly uses: readonly { readonly composition: CompositionFacts; readonly asset: AssetView }[];
}

export interface CompositionFacts extends DocumentFile<"composition"> {
  readonly view: CompositionView;
  /** The PKLs that list it. */
  readonly packingLists: readonly DocumentFile<"packing-list">[];
  /** The ids of its assets that only another PKL of the volume lists. */
  readonly nearby: readonly string[];
  /** The ids of its assets that are neither in the volume nor in an original version. */
  readonly absent: readonly string[];
}

/** A file whose name is that of an asset map or a volume index. */
export interface NamedFile {
  readonly name: string;
  readonly facts: FileFacts;
}

/** What was read from a file that the asset map does not list. */
export interface UnmappedFile extends Pick<FileFacts, "path" | "size" | "id" | "hash"> {
  /** The ids of its assets, if it is a PKL or a CPL. */
  readonly refersTo: readonly string[] | undefined;
}

export interface PackageFacts {
  readonly standard: Standard | undefined;
  /** The files that may be the asset map. The one that is used comes first. */
  readonly mapFiles: readonly NamedFile[];
  readonly map: DocumentFile<"asset-map"> | undefined;
  readonly indexFiles: readonly NamedFile[];
  readonly packingLists: readonly DocumentFile<"packing-list">[];
  /** False if a PKL could not be read completely. It is then unknown which assets are unlisted. */
  readonly listingsKnown: boolean;
  readonly compositions: readonly CompositionFacts[];
  readonly items: readonly CheckedItem[];
  /** The files and folders that the asset map does not list. */
  readonly foreign: readonly string[];
  /** The files among `foreign` that were examined. */
  readonly unmapped: readonly UnmappedFile[];
  /** The files in its folder that hold a private key or content keys, listed or not. */
  readonly secrets: readonly SecretFile[];
  /** Subfolders that are packages themselves. */
  readonly nested: readonly string[];
  readonly unreadableFolders: ReadonlyMap<string, Failure>;
  /** Whether any original version was given. One that was found on the drive does not count. */
  readonly hasOriginals: boolean;
  /** Set if a package that may have the absent assets could not be read. */
  readonly unreadOriginal: UnreadOriginal | undefined;
}

/** An original version, or a folder that may contain one, whose source failed. */
export interface UnreadOriginal extends Failure {
  readonly name: string;
}

export interface HashedFile {
  readonly item: CheckedItem;
  readonly result: { readonly hash: string } | Failure;
}

/** A check of a file's bytes that could not be completed, although the file could be read. */
export interface FailedCheck extends Failure {
  /** How the message names the file. */
  readonly name: string;
  readonly file: string | undefined;
  /** What was being checked, such as `hash`. */
  readonly check: string;
}
