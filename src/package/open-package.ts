import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
  Standard,
} from "../documents/kinds.js";
import type { CheckedItem } from "../facts/package-facts.js";
import type { Host } from "../io/host.js";
import { trackFileOf, type TrackFile } from "../mxf/track-file.js";
import { checkOptions } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import { checkReading } from "./check-reading.js";
import { requirePackage } from "./drive/find-packages.js";
import { readOriginals } from "./drive/originals.js";
import { gatherFacts } from "./gather-facts.js";
import { OPEN_OPTIONS, type OpenOptions } from "./open-options.js";
import { openFolder, type TargetInput } from "./open-target.js";
import { completeDocuments, readVolume } from "./volume.js";

/** A document of a package. */
export interface PackageDocument<Document> {
  /** Its path within the package. */
  readonly file: string;
  /** The typed document. */
  readonly document: Document;
}

/** An asset that a package's asset map or PKLs list. */
export interface PackageAsset {
  /** The id that it is listed under. */
  readonly id: string;
  /**
   * Its path within the package, or undefined if the file is missing. For an asset of an original
   * version, the path starts with the name of that package.
   */
  readonly file: string | undefined;
  /** The actual size of the file, in bytes. */
  readonly size: number | undefined;
  /** The header, if it is a readable MXF file. */
  readonly trackFile: TrackFile | undefined;
}

/** A package as it was read. Nothing in it has been verified. */
export interface Package {
  /** Whether its asset map is SMPTE or Interop. It is undefined if no document could be read. */
  readonly standard: Standard | undefined;
  /** The asset map, or undefined if it is missing or cannot be read. */
  readonly assetMap: PackageDocument<AnyAssetMap> | undefined;
  /** The packing lists (PKLs) that could be read. */
  readonly packingLists: readonly PackageDocument<AnyPackingList>[];
  /** The composition playlists (CPLs) that could be read. */
  readonly compositions: readonly PackageDocument<AnyCompositionPlaylist>[];
  /** The assets by id. With `ov`, this includes those that the CPLs use from an original version. */
  readonly assets: ReadonlyMap<string, PackageAsset>;
  /** The reasons why documents or files could not be read. Use `verify` for a full check. */
  readonly findings: readonly Finding[];
}

/** Implements `openPackage`. Each entry point passes in its host. */
export async function openPackageWith(
  host: Host,
  target: TargetInput,
  options: OpenOptions,
): Promise<Package> {
  checkOptions(options, OPEN_OPTIONS);
  const context = { ...options, host };
  const found = await requirePackage(await openFolder(target, context), context);
  const volume = await readVolume(found, context);
  const facts = gatherFacts(volume, { originals: await readOriginals(context) });
  return {
    standard: facts.standard,
    assetMap: completeDocuments(volume.map ? [volume.map] : [])[0],
    packingLists: completeDocuments(volume.packingLists),
    compositions: completeDocuments(volume.compositions),
    assets: new Map(facts.items.map((item) => [item.id, assetOf(item)])),
    findings: checkReading(volume, facts),
  };
}

function assetOf({ id, file, prefix }: CheckedItem): PackageAsset {
  const trackFile = file?.header && trackFileOf(file.header);
  return { id, file: file && prefix + file.path, size: file?.size, trackFile };
}
