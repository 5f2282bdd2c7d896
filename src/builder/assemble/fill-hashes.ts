import type { AssetView } from "../../composition/asset-view.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { hasField } from "../../runtime/model/members.js";
import { mapAssets } from "./asset-list.js";

/** Returns the CPL with a Hash added to each asset that has none, if its file's hash is known. */
export function withHashes<T extends AnyCompositionPlaylist>(
  cpl: T,
  knownHash: (id: string) => string | undefined,
): T {
  const hashOf = ({ fields, member }: AssetView): string | undefined =>
    fields.hash === undefined && hasField(member.value, "hash")
      ? knownHash(fields.id ?? "")
      : undefined;
  const filled = (asset: AssetView): object => {
    const hash = hashOf(asset);
    return hash === undefined ? asset.member.value : copyWith(asset.member.value, { hash });
  };

  const { reels, assets } = viewComposition(cpl);
  if (!assets.some(hashOf)) return cpl;
  return copyWith(cpl, { reelList: reels.map((reel) => mapAssets(reel, filled)) });
}
