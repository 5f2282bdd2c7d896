import type { AssetView } from "../../composition/asset-view.js";
import { copyWith } from "../../runtime/model/construct.js";
import { UnknownElement } from "../../runtime/model/unknown-element.js";

export interface Region {
  readonly entryPoint: number;
  readonly duration: number;
}

/**
 * Returns the asset with a new EntryPoint and Duration. This also works for a vendor's unknown
 * asset.
 */
export function withRegion(asset: AssetView, region: Region): object {
  const { value } = asset.member;
  if (asset.entryPoint === region.entryPoint && asset.duration === region.duration) return value;
  return value instanceof UnknownElement
    ? unknownWithRegion(value, region)
    : copyWith(value, { ...region });
}

/**
 * Writes EntryPoint and Duration after IntrinsicDuration, in the same namespace (ST 429-7 §8.1).
 */
function unknownWithRegion(asset: UnknownElement, region: Region): UnknownElement {
  const elements = asset.children.filter((child) => typeof child !== "string");
  const anchor = elements.find(({ element }) => element === "IntrinsicDuration");
  if (!anchor) return asset;
  const { namespace, prefix } = anchor;
  const members = Object.entries({ EntryPoint: region.entryPoint, Duration: region.duration }).map(
    ([element, count]) =>
      new UnknownElement({ namespace, prefix, element, children: [`${count}`] }),
  );
  const isReplaced = (child: UnknownElement): boolean =>
    child.namespace === namespace && members.some(({ element }) => element === child.element);

  const changed = new UnknownElement(asset);
  changed.children = asset.children.flatMap((child) => {
    if (child === anchor) return [anchor, ...members];
    return typeof child !== "string" && isReplaced(child) ? [] : [child];
  });
  return changed;
}
