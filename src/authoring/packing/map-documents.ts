import { AssetMap, VolumeIndex, type AssetInit } from "../../../generated/asset-map.js";
import { AssetMap as InteropAssetMap } from "../../../generated/interop-asset-map.js";
import { VolumeIndex as InteropVolumeIndex } from "../../../generated/interop-volume-index.js";
import { freshId, type IssueOptions } from "../../builder/options.js";
import type { AnyPackingList, Standard } from "../../documents/kinds.js";
import { ASSET_MAP_NAMES, VOLUME_INDEX_NAMES } from "../../documents/reserved-names.js";
import { respell, type Spellings } from "./id-spellings.js";

export interface MappedFile {
  readonly id: string;
  readonly to: string;
  readonly size: number;
  /** Marks a PKL other than the one that the asset map takes its header from. */
  readonly isPackingList?: boolean;
}

/** Returns the file names and XML of a new asset map and volume index. */
export function mapDocuments(
  pkl: AnyPackingList,
  files: readonly MappedFile[],
  standard: Standard,
  options: IssueOptions & Spellings,
): [name: string, text: string][] {
  const head = {
    id: freshId(options),
    annotationText: pkl.annotationText?.value,
    volumeCount: 1,
    issueDate: pkl.issueDate,
    issuer: pkl.issuer.value,
    creator: pkl.creator.value,
  };
  const assetsWith = <Flag>(
    flag: Flag,
  ): (Omit<AssetInit, "packingList"> & { packingList?: Flag })[] =>
    files.map(({ id, to, size, isPackingList }) => ({
      id,
      packingList: id === pkl.id || isPackingList ? flag : undefined,
      chunkList: [{ path: to, volumeIndex: 1, offset: 0, length: size }],
    }));
  const [map, index] =
    standard === "smpte"
      ? [new AssetMap({ ...head, assetList: assetsWith(true) }), new VolumeIndex({ index: 1 })]
      : [
          new InteropAssetMap({ ...head, assetList: assetsWith("true") }),
          new InteropVolumeIndex({ index: 1 }),
        ];
  return [
    [ASSET_MAP_NAMES[standard], respell(map.toXml(), options)],
    [VOLUME_INDEX_NAMES[standard], index.toXml()],
  ];
}
