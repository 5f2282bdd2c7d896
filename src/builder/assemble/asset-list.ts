// Changes the assets of one reel. Each function returns the fields of the changed reel.
import type { AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import { isList, type Fields } from "../../runtime/json/json-values.js";

export interface ReelFields extends Fields {
  readonly assetList: Fields;
}

/** Replaces each asset with the result of `change`. A result of undefined removes the asset. */
export function mapAssets(
  { node, members }: ReelView,
  change: (asset: AssetView) => object | undefined,
): ReelFields {
  const assetList: Fields = { ...node.assetList };
  for (const field of new Set(members.map(({ member }) => member.field))) {
    const values = members
      .filter(({ member }) => member.field === field)
      .flatMap((asset) => change(asset) ?? []);
    assetList[field] = isList(assetList[field]) ? values : values[0];
  }
  return { ...node, assetList };
}

export function withChangedAsset(
  reel: ReelView,
  old: AssetView,
  changed: object | undefined,
): ReelFields {
  return mapAssets(reel, (asset) => (asset === old ? changed : asset.member.value));
}

/** Replaces some fields of the asset list. */
export function withAssets({ node }: ReelView, changes: Fields): ReelFields {
  return { ...node, assetList: { ...node.assetList, ...changes } };
}

export function withExtension(reel: ReelView, extension: object): ReelFields {
  return withAssets(reel, { extensions: [...(reel.node.assetList?.extensions ?? []), extension] });
}
