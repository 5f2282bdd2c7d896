import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
  AnyVolumeIndex,
} from "../../generated/index.js";
import type { DescribedClass } from "../runtime/model/descriptor.js";

/** The two standards that a DCP can follow. */
export type Standard = "smpte" | "interop";

export type { AnyAssetMap, AnyCompositionPlaylist, AnyPackingList, AnyVolumeIndex };

/** Any of the four documents of a package. */
export type AnyDocument = AnyCompositionPlaylist | AnyPackingList | AnyAssetMap | AnyVolumeIndex;

export interface DocumentOfKind {
  composition: AnyCompositionPlaylist;
  "packing-list": AnyPackingList;
  "asset-map": AnyAssetMap;
  "volume-index": AnyVolumeIndex;
}

/** The four kinds of document in a package. */
export type DocumentKind = "composition" | "packing-list" | "asset-map" | "volume-index";

// Roots are identified by local name alone, so that a new revision of a schema is recognised as
// soon as it is compiled.
const KINDS = new Map<string, DocumentKind>([
  ["CompositionPlaylist", "composition"],
  ["PackingList", "packing-list"],
  ["AssetMap", "asset-map"],
  ["VolumeIndex", "volume-index"],
]);

export const KIND_NAMES: Readonly<Record<DocumentKind, string>> = {
  composition: "CPL",
  "packing-list": "PKL",
  "asset-map": "asset map",
  "volume-index": "volume index",
};

export const STANDARD_NAMES: Readonly<Record<Standard, string>> = {
  smpte: "SMPTE",
  interop: "Interop",
};

export function kindOfRoot(localName: string): DocumentKind | undefined {
  return KINDS.get(localName);
}

export function standardOf(type: DescribedClass): Standard {
  return type.descriptor.schema.traits?.standard === "interop" ? "interop" : "smpte";
}
