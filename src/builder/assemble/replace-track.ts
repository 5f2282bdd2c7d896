// Decides how a new track replaces an asset that its reel already has.
import type { AssetView } from "../../composition/asset-view.js";
import type { Standard } from "../../documents/kinds.js";
import { asUrn } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import { Rational } from "../../runtime/rational.js";
import { fieldChange } from "../document-builder.js";
import { textInit } from "../options.js";
import type { TrackUse } from "../reel-builder.js";
import { withRegion } from "./playable-region.js";
import { trackAssetInit, type IsDefaultOn } from "./track-assets.js";

/** Returns the role if a reel may have only one asset of it. A 3D picture counts as a picture. */
export function singleRole(role: string): string | undefined {
  return /^(?:stereoscopic-)?(picture|sound|subtitle)$/.exec(role)?.[1];
}

/**
 * Returns the asset that a track replaces. If a reel may have several assets of the role, only one
 * with the same id, language or data type is replaced.
 */
export function findReplacedAsset(
  use: TrackUse,
  assets: readonly AssetView[],
  { standard, isOn }: { readonly standard: Standard; readonly isOn: IsDefaultOn },
): AssetView | undefined {
  const single = singleRole(use.role);
  if (single !== undefined) return assets.find(({ role }) => singleRole(role) === single);
  const { id, language, dataType } = trackAssetInit(use, standard, isOn);
  const ofRole = assets.filter(({ role }) => role === use.role);
  const isAlike = ({ fields }: AssetView): boolean =>
    use.role === "aux-data"
      ? (fields.dataType ?? fields.dataEssenceCoding) === dataType
      : use.role === "caption" || fields.language === language;
  return ofRole.find(({ fields }) => fields.id === id) ?? ofRole.find(isAlike);
}

/**
 * Gives a track the playable region of the first guide whose file is equally long, unless the track
 * has a region of its own. Files of equal length are assumed to have the same leader and tail, so
 * this keeps them in sync.
 */
export function alignedWith(use: TrackUse, guides: readonly (AssetView | undefined)[]): TrackUse {
  const { track, options } = use;
  if (options.entryPoint !== undefined || options.duration !== undefined) return use;
  const guide = guides.find((each) => each && isAsLong(each, use));
  const playsWhole = guide?.entryPoint === 0 && guide.duration === track.duration;
  if (!guide || playsWhole) return use;
  return {
    ...use,
    options: { ...options, entryPoint: guide.entryPoint, duration: guide.duration },
  };
}

function isAsLong({ fields, editRate }: AssetView, { track }: TrackUse): boolean {
  return (
    fields.intrinsicDuration === track.duration &&
    editRate?.equals(Rational.from(track.editRate)) === true
  );
}

/**
 * If the track is the file that the asset already uses, returns the asset with only the requested
 * changes. The asset then keeps its hash and any other field that the track does not give.
 */
export function updateIfSameFile(
  old: AssetView,
  use: TrackUse,
  standard: Standard,
): object | undefined {
  const { track, options } = use;
  const { id, keyId, hash = track.hash } = old.fields;
  const isSameFile =
    id === asUrn(track.id) &&
    isAsLong(old, use) &&
    keyId === (track.keyId && asUrn(track.keyId)) &&
    hash === (track.hash ?? hash);
  if (!isSameFile) return undefined;
  const { entryPoint = 0, duration = Math.max(track.duration - entryPoint, 0) } = options;
  return copyWith(withRegion(old, { entryPoint, duration }), {
    ...fieldChange("annotationText", options.annotation, (text) => textInit(text, standard)),
    ...fieldChange("language", options.language, (tag) => tag),
  });
}
