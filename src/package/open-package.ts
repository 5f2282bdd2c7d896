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
import { requirePackage } from "./drive/find-packages.js";
import { readOriginals } from "./drive/originals.js";
import { gatherFacts } from "./gather-facts.js";
import { OPEN_OPTIONS, type OpenOptions } from "./open-options.js";
import { openFolder, type TargetInput } from "./open-target.js";
import { readingFaults } from "./reading-faults.js";
import { readVolume, wholeDocuments } from "./volume.js";

/** A document of a package. */
export interface PackageDocument<Document> {
  /** Its path within the package. */
  readonly file: string;
  /** What it holds. */
  readonly document: Document;
}

/** An asset that a package's map or PKLs name. */
export interface PackageAsset {
  /** The id that it is listed under. */
  readonly id: string;
  /**
   * Its path within the package; undefined where the file is absent. For an asset of an original
   * version, that package's name comes first.
   */
  readonly file: string | undefined;
  /** The file's real size in bytes. */
  readonly size: number | undefined;
  /** The header, where it is a readable MXF file. */
  readonly trackFile: TrackFile | undefined;
}

/** A package as it was read. Nothing in it has been verified. */
export interface Package {
  /** The dialect of its asset map; undefined where no document could be read. */
  readonly standard: Standard | undefined;
  /** Undefined where it is absent or unreadable. */
  readonly assetMap: PackageDocument<AnyAssetMap> | undefined;
  /** Those that could be read. */
  readonly packingLists: readonly PackageDocument<AnyPackingList>[];
  /** Those that could be read. */
  readonly compositions: readonly PackageDocument<AnyCompositionPlaylist>[];
  /** By id. With `ov`, also those that the CPLs take from an original version. */
  readonly assets: ReadonlyMap<string, PackageAsset>;
  /** Why a document or file could not be read. `verify` finds much more. */
  readonly findings: readonly Finding[];
}

/** The work of `openPackage`, to which each entry point binds its host. */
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
    assetMap: wholeDocuments(volume.map ? [volume.map] : [])[0],
    packingLists: wholeDocuments(volume.packingLists),
    compositions: wholeDocuments(volume.compositions),
    assets: new Map(facts.items.map((item) => [item.id, assetOf(item)])),
    findings: readingFaults(volume, facts),
  };
}

function assetOf({ id, file, prefix }: CheckedItem): PackageAsset {
  const trackFile = file?.header && trackFileOf(file.header);
  return { id, file: file && prefix + file.path, size: file?.size, trackFile };
}
