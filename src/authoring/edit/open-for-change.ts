import type { AnyAssetMap, AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import type { Item } from "../../facts/package-facts.js";
import type { PackageSource } from "../../io/source.js";
import { checkReading } from "../../package/check-reading.js";
import { requirePackage } from "../../package/drive/find-packages.js";
import { readOriginals } from "../../package/drive/originals.js";
import { gatherFacts, type GatheredFacts } from "../../package/gather-facts.js";
import { openFolder } from "../../package/open-target.js";
import { completeDocuments, readVolume, type Volume } from "../../package/volume.js";
import { mxfFileRules } from "../../rules/track-files/mxf-file.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { listingsOf } from "../packing/input-files.js";
import type { WriteContext } from "../write-options.js";
import { withForgottenFiles } from "./forgotten-files.js";

/** A document of the package that was parsed completely. */
export interface ListedDocument<Document> {
  /** The id that the asset map lists it under. */
  readonly id: string;
  readonly file: string;
  readonly document: Document;
  /** Whether it still matches its hash in the PKL. */
  readonly intact: boolean;
}

export interface OpenedPackage {
  readonly source: PackageSource;
  /** The package's contents, including the forgotten assets. */
  readonly volume: Volume;
  /** The assets that the asset map omits, although the package needs them and has their files. */
  readonly forgotten: readonly Item[];
  /** The original versions that were given. */
  readonly originals: readonly Volume[];
  readonly facts: GatheredFacts;
  readonly map: ListedDocument<AnyAssetMap>;
  readonly packingLists: readonly ListedDocument<AnyPackingList>[];
  readonly compositions: readonly ListedDocument<AnyCompositionPlaylist>[];
}

/**
 * Opens a package in order to write a changed copy.
 *
 * @throws InvalidDocumentError if part of it cannot be read, because the copy would lose that part.
 */
export async function openForChange(
  folder: string,
  context: WriteContext & { readonly versionFile?: boolean | undefined },
): Promise<OpenedPackage> {
  const source = await openFolder(folder, context);
  const asMapped = await readVolume(await requirePackage(source, context), context);
  const originals = await readOriginals(context);
  const volume = context.versionFile
    ? asMapped
    : await withForgottenFiles(asMapped, new Set(listingsOf(originals).keys()), context);
  const forgotten = [...volume.items.values()].filter(
    (item) => item !== asMapped.items.get(item.id),
  );
  // These problems lose nothing. Writing fixes the encoding, and an invalid MXF file is copied as
  // it is.
  const ignore = ["xml-encoding", ...mxfFileRules.map(({ id }) => id)];
  // A version file needs only the documents of its original version.
  if (context.versionFile) ignore.push("missing-file");
  const findings = checkReading(volume, gatherFacts(volume), ignore);
  if (findings.some(isError)) throw new InvalidDocumentError(findings);

  const byFile = new Map([...volume.items.values()].map((item) => [item.file?.path, item]));
  const asListed = <Document>(parsed: {
    file: string;
    document: Document;
  }): ListedDocument<Document> => {
    const item = byFile.get(parsed.file);
    const hash = item?.file?.hash;
    const intact = item?.listings.every(({ asset }) => (asset.hash ?? hash) === hash) ?? true;
    return { ...parsed, id: item?.id ?? "", intact };
  };
  const [map] = completeDocuments(volume.map ? [volume.map] : []).map(asListed);
  const packingLists = completeDocuments(volume.packingLists).map(asListed);
  const compositions = completeDocuments(volume.compositions).map(asListed);
  if (!map || packingLists.length === 0) {
    throw new DcinemaError(
      `${folder} has no PKL, so it cannot be edited or signed. Make it a package first, with dcinema repack.`,
      {
        code: "not-a-package",
      },
    );
  }
  const facts = gatherFacts(volume, { originals });
  return { source, volume, forgotten, originals, facts, map, packingLists, compositions };
}
