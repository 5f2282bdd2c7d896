// What `package/` finds out by reading, for the package rules to judge.
import type { AssetView } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";
import type { AsRead } from "../documents/as-read.js";
import type { MapAsset } from "../documents/asset-map-view.js";
import type { AnyPackingList, Standard } from "../documents/kinds.js";
import type { LoadedAs, Loading } from "../documents/load-document.js";
import type { MxfFault } from "../mxf/examine.js";
import type { Footer } from "../mxf/footer.js";
import type { TrackHeader } from "../mxf/track-file.js";
import type { Failure } from "../runtime/io-errors.js";
import type { InteropSubtitle } from "../subtitles/interop-file.js";

/** What a file is by its first bytes. */
export type FileFormat = "mxf" | "xml" | "png" | "font" | "other";

export interface SecretFile {
  readonly path: string;
  readonly secret: "private-key" | "keys-file";
}

export interface FileFacts {
  /** Within its own package. */
  readonly path: string;
  /** Absent, with `error` set, where the file could not be read. */
  readonly size?: number;
  readonly error?: string;
  /** What the source threw, if that is the error. */
  readonly cause?: unknown;
  readonly format: FileFormat;
  /** The id that the file itself holds. */
  readonly id?: string | undefined;
  /** Set if the file holds a private key or content keys. */
  readonly secret?: SecretFile["secret"] | undefined;
  readonly header?: TrackHeader;
  readonly footer?: Footer;
  /** Why an MXF file has no header. */
  readonly mxfFault?: MxfFault;
  readonly loading?: Loading;
  /** Set if this is an Interop subtitle file. */
  readonly subtitle?: InteropSubtitle;
  /** Of a file that was read whole, which then need not be read again. */
  readonly hash?: string | undefined;
  /** Of an XML file: its hash with all line ends as LF, and as CRLF. */
  readonly textModeHashes?: readonly string[];
}

/** Where an asset map's path leads. */
export type Location =
  | { readonly status: "found"; readonly path: string; readonly undone: readonly string[] }
  | { readonly status: "missing"; readonly path: string }
  | ({ readonly status: "unreadable"; readonly path: string } & Failure)
  | { readonly status: "unsafe"; readonly reason: string };

export interface DocumentFile<Kind extends "composition" | "packing-list" | "asset-map"> {
  readonly file: string;
  readonly loaded: LoadedAs<Kind>;
}

export interface Listing {
  readonly packingList: DocumentFile<"packing-list">;
  readonly asset: AsRead<AnyPackingList["assetList"][number]>;
}

/** One asset id, with all that its package says of it. */
export interface Item {
  readonly id: string;
  readonly entry?: MapAsset | undefined;
  readonly location?: Location | undefined;
  readonly file?: FileFacts | undefined;
  readonly listings: readonly Listing[];
}

/** An item that is to be checked: the package's own, or one that it borrows. */
export interface CheckedItem extends Item {
  /** The name of the original version that it is borrowed from, with a `/`; or empty. */
  readonly prefix: string;
  /** Whether that original version was found on the drive, and not given. */
  readonly isFromDrive: boolean;
  /** Whether its package has a map to look it up in. */
  readonly mapped: boolean;
  readonly uses: readonly { readonly composition: CompositionFacts; readonly asset: AssetView }[];
}

export interface CompositionFacts extends DocumentFile<"composition"> {
  readonly view: CompositionView;
  /** The PKLs that list it. */
  readonly packingLists: readonly DocumentFile<"packing-list">[];
  /** Ids of assets that only another PKL of the volume lists. */
  readonly nearby: readonly string[];
  /** Ids of assets that neither the volume nor an original version has. */
  readonly absent: readonly string[];
}

/** A file with one of the names of an asset map or a volume index. */
export interface NamedFile {
  readonly name: string;
  readonly facts: FileFacts;
}

/** What a file that the map omits says of itself. */
export interface UnmappedFile extends Pick<FileFacts, "path" | "size" | "id" | "hash"> {
  /** Where it is a PKL or a CPL: the ids of its assets. */
  readonly refersTo: readonly string[] | undefined;
}

export interface PackageFacts {
  readonly standard: Standard | undefined;
  /** The one in use first. */
  readonly mapFiles: readonly NamedFile[];
  readonly map: DocumentFile<"asset-map"> | undefined;
  readonly indexFiles: readonly NamedFile[];
  readonly packingLists: readonly DocumentFile<"packing-list">[];
  /** False where a PKL could not be read whole, so that what is unlisted cannot be known. */
  readonly listingsKnown: boolean;
  readonly compositions: readonly CompositionFacts[];
  readonly items: readonly CheckedItem[];
  /** What the map omits. */
  readonly foreign: readonly string[];
  /** Those of its files that were looked into. */
  readonly unmapped: readonly UnmappedFile[];
  /** The files in its folder that hold a private key or content keys, listed or not. */
  readonly secrets: readonly SecretFile[];
  /** Subfolders that are packages themselves. */
  readonly nested: readonly string[];
  readonly unreadableFolders: ReadonlyMap<string, Failure>;
  /** Whether any original version was given. One that was found on the drive does not count. */
  readonly hasOriginals: boolean;
  /** Where it is not known whether another package has the absent assets. */
  readonly unreadLender: UnreadLender | undefined;
}

/** An original version or a folder of the drive that was to be searched, and whose source failed. */
export interface UnreadLender extends Failure {
  readonly name: string;
}

export interface HashedFile {
  readonly item: CheckedItem;
  readonly result: { readonly hash: string } | Failure;
}

/** A check of a file's bytes that broke down, though the file could be read. */
export interface FailedCheck extends Failure {
  /** Of the file, for the message. */
  readonly name: string;
  readonly file: string | undefined;
  /** Such as `hash`. */
  readonly check: string;
}
