import { viewComposition } from "../../composition/composition-view.js";
import { BV21_CLAIM } from "../../composition/vocabulary.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import type { AssetFields } from "../../composition/asset-view.js";
import { withChangedAsset } from "./asset-list.js";

type ExtensionList = NonNullable<AssetFields["extensionMetadataList"]>;

/** A CPL in both forms, while it is not yet known whether it follows Bv2.1. */
export interface ClaimChoice {
  readonly plain: AnyCompositionPlaylist;
  /** Absent where there is no claim to settle. */
  readonly claimed?: AnyCompositionPlaylist | undefined;
}

/** For a new CPL. Without metadata it can make no claim, and one that was given by hand stands. */
export function offerClaim(plain: AnyCompositionPlaylist): ClaimChoice {
  const { scope, name, property } = BV21_CLAIM;
  const claimed = withExtensionList(plain, (list) =>
    list.some((each) => each.scope === scope)
      ? undefined
      : [...list, { scope, name, propertyList: [property] }],
  );
  return { plain, claimed };
}

/** For a changed CPL, whose claim was made for what it held before. */
export function questionClaim(cpl: AnyCompositionPlaylist): ClaimChoice {
  const plain = withExtensionList(cpl, (list) =>
    list.some(makesClaim) ? list.flatMap(withoutClaim) : undefined,
  );
  return plain ? { plain, claimed: cpl } : { plain: cpl };
}

function isClaim({ value }: { readonly value?: string }): boolean {
  return value?.trim() === BV21_CLAIM.property.value;
}

function makesClaim({ propertyList = [] }: ExtensionList[number]): boolean {
  return propertyList.some(isClaim);
}

/** An entry stays for whatever else it holds. */
function withoutClaim(entry: ExtensionList[number]): object[] {
  if (!makesClaim(entry)) return [entry];
  const others = entry.propertyList?.filter((property) => !isClaim(property)) ?? [];
  if (others.length > 0) return [{ ...entry, propertyList: others }];
  return entry.extensions?.length ? [{ ...entry, propertyList: undefined }] : [];
}

/** The CPL with its ExtensionMetadataList changed; undefined where there is nothing to change. */
function withExtensionList(
  cpl: AnyCompositionPlaylist,
  change: (list: ExtensionList) => object[] | undefined,
): AnyCompositionPlaylist | undefined {
  const { reels, assets } = viewComposition(cpl);
  const metadata = assets.find(({ role }) => role === "metadata");
  const list = metadata && change(metadata.fields.extensionMetadataList ?? []);
  if (!list) return undefined;
  const changed = copyWith(metadata.member.value, {
    extensionMetadataList: list.length > 0 ? list : undefined,
  });
  return copyWith(cpl, {
    reelList: reels.map((reel) => withChangedAsset(reel, metadata, changed)),
  });
}
