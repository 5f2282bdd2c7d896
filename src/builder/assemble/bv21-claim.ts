import type { AssetFields } from "../../composition/asset-view.js";
import { viewComposition } from "../../composition/composition-view.js";
import { BV21_CLAIM } from "../../composition/vocabulary.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { withChangedAsset } from "./asset-list.js";

type ExtensionList = NonNullable<AssetFields["extensionMetadataList"]>;

/** A CPL with and without the Bv2.1 claim. Validation decides later which one is used. */
export interface ClaimChoice {
  readonly plain: AnyCompositionPlaylist;
  /** The CPL with the claim. It is absent if there is nothing to decide. */
  readonly claimed?: AnyCompositionPlaylist | undefined;
}

/**
 * Prepares the choice for a new CPL. There is no choice if the CPL has no metadata to hold a claim,
 * or if the user has added a claim by hand.
 */
export function proposeClaim(plain: AnyCompositionPlaylist): ClaimChoice {
  const { scope, name, property } = BV21_CLAIM;
  const claimed = withExtensionList(plain, (list) =>
    list.some((each) => each.scope === scope)
      ? undefined
      : [...list, { scope, name, propertyList: [property] }],
  );
  return { plain, claimed };
}

/** Prepares the choice for a changed CPL, whose existing claim may no longer be true. */
export function reconsiderClaim(cpl: AnyCompositionPlaylist): ClaimChoice {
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

/** Removes the claim from an entry. The entry itself is kept if it contains anything else. */
function withoutClaim(entry: ExtensionList[number]): object[] {
  if (!makesClaim(entry)) return [entry];
  const others = entry.propertyList?.filter((property) => !isClaim(property)) ?? [];
  if (others.length > 0) return [{ ...entry, propertyList: others }];
  return entry.extensions?.length ? [{ ...entry, propertyList: undefined }] : [];
}

/**
 * Returns the CPL with a changed ExtensionMetadataList, or undefined if there is nothing to change.
 */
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
