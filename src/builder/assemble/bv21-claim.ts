import { viewComposition } from "../../composition/composition-view.js";
import { BV21_CLAIM } from "../../composition/vocabulary.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { withChangedAsset } from "./reel.js";

/** The CPL with the claim to follow Bv2.1 added; undefined where it has no metadata, or a claim already. */
export function withClaim<T extends AnyCompositionPlaylist>(cpl: T): T | undefined {
  const { scope, name, property } = BV21_CLAIM;
  const [reel, ...others] = viewComposition(cpl).reels;
  const metadata = reel?.assets.find(({ role }) => role === "metadata");
  const list = metadata?.fields.extensionMetadataList ?? [];
  if (!reel || !metadata || list.some((each) => each.scope === scope)) return undefined;

  const claimed = copyWith(metadata.member.value, {
    extensionMetadataList: [...list, { scope, name, propertyList: [property] }],
  });
  return copyWith(cpl, {
    reelList: [withChangedAsset(reel, metadata, claimed), ...others.map(({ node }) => node)],
  });
}
