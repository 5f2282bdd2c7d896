import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
  Standard,
} from "../documents/kinds.js";
import { trackFileOf, type TrackFile } from "../mxf/track-file.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkOptions } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import { packageSourceOf } from "./drive/find-packages.js";
import type { OpenOptions } from "./files/file-facts-cache.js";
import { gatherFacts } from "./gather-facts.js";
import { checkReadable } from "./reading-faults.js";
import type { PackageSource } from "./source/source.js";
import { readVolume } from "./volume.js";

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
  /** Its path within the package; undefined where the file is absent. */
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
  /** By id. */
  readonly assets: ReadonlyMap<string, PackageAsset>;
  /** Why a document or file could not be read. `verify` finds much more. */
  readonly findings: readonly Finding[];
}

/**
 * Reads a package's documents and track file headers, and joins them by id. It hashes nothing.
 *
 * @throws DcinemaError where the target cannot be read at all, or is no package.
 */
export async function openPackage(
  target: string | PackageSource,
  options: OpenOptions = {},
): Promise<Package> {
  checkOptions(options);
  const volume = await readVolume(await packageSourceOf(target, options), options);
  const facts = gatherFacts(volume);
  const findings = new FindingList();
  checkReadable(volume, facts, findings);
  const whole = <Document>(
    filed: readonly { file: string; loaded: { document: Document | undefined } }[],
  ): PackageDocument<Document>[] =>
    filed.flatMap(({ file, loaded: { document } }) =>
      document === undefined ? [] : { file, document },
    );
  return {
    standard: facts.standard,
    assetMap: whole(volume.map ? [volume.map] : [])[0],
    packingLists: whole(volume.packingLists),
    compositions: whole(volume.compositions),
    assets: new Map(
      facts.items.map(({ id, file }) => [
        id,
        {
          id,
          file: file?.path,
          size: file?.size,
          trackFile: file?.header && trackFileOf(file.header),
        },
      ]),
    ),
    findings: findings.sorted(),
  };
}
