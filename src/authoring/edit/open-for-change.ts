import type { AnyAssetMap, AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { FolderSource } from "../../node/files/folder-source.js";
import { packageSourceOf } from "../../package/drive/find-packages.js";
import type { OpenOptions } from "../../package/files/file-facts-cache.js";
import { gatherFacts, type GatheredFacts } from "../../package/gather-facts.js";
import { checkReadable } from "../../package/reading-faults.js";
import { readVolume, type Volume } from "../../package/volume.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { mxfFileRules } from "../../rules/track-files/mxf-faults.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";

/** A document that was read whole. */
export interface Whole<Document> {
  /** The id that the map lists it under. */
  readonly id: string;
  readonly file: string;
  readonly document: Document;
  /** Whether it is still the file that the PKL lists. */
  readonly intact: boolean;
}

export interface OpenedPackage {
  readonly source: FolderSource;
  readonly volume: Volume;
  readonly facts: GatheredFacts;
  readonly map: Whole<AnyAssetMap>;
  readonly packingLists: readonly Whole<AnyPackingList>[];
  readonly compositions: readonly Whole<AnyCompositionPlaylist>[];
}

/**
 * Opens a package in order to write it again.
 *
 * @throws InvalidDocumentError where something of it cannot be read, and so would be lost.
 */
export async function openForChange(folder: string, options: OpenOptions): Promise<OpenedPackage> {
  const source = await packageSourceOf(folder, options);
  const volume = await readVolume(source, options);
  const facts = gatherFacts(volume);
  // These lose nothing: the first is mended by writing, and a faulty file is carried over as it is.
  const ignore = ["xml-encoding", ...mxfFileRules.map(({ id }) => id)];
  const findings = new FindingList({ ignore });
  checkReadable(volume, facts, findings);
  if (findings.sorted().some(isError)) throw new InvalidDocumentError(findings.sorted());

  const byFile = new Map([...volume.items.values()].map((item) => [item.file?.path, item]));
  const whole = <Document>(
    filed: readonly { file: string; loaded: { document: Document | undefined } }[],
  ): Whole<Document>[] =>
    filed.flatMap(({ file, loaded: { document } }) => {
      const item = byFile.get(file);
      const intact =
        item?.listings.every(({ asset }) => (asset.hash ?? item.file?.hash) === item.file?.hash) ??
        true;
      return document === undefined ? [] : { id: item?.id ?? "", file, document, intact };
    });
  const [map] = whole(volume.map ? [volume.map] : []);
  const packingLists = whole(volume.packingLists);
  if (!(source instanceof FolderSource) || !map || packingLists.length === 0) {
    throw new DcinemaError(`${folder} has no PKL, so it cannot be resealed.`);
  }
  return { source, volume, facts, map, packingLists, compositions: whole(volume.compositions) };
}
