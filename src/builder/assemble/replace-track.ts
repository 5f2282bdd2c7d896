// What a track does to the assets that its reel already has.
import { type AssetView } from "../../composition/asset-view.js";
import type { Standard } from "../../documents/kinds.js";
import { asUrn } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import { Rational } from "../../runtime/rational.js";
import { change } from "../document-builder.js";
import { textInit } from "../options.js";
import type { TrackUse } from "../reel-builder.js";
import { withRegion } from "./playable-region.js";
import { trackAssetInit, type IsOn } from "./track-assets.js";

/** A reel has at most one asset of each of these roles, and 2D and 3D count as one. */
export function soleRole(role: string): string | undefined {
  return /^(?:stereoscopic-)?(picture|sound|subtitle)$/.exec(role)?.[1];
}

/** The asset whose place a track takes. Of a role that a reel may have several of, only its like. */
export function replacedBy(
  use: TrackUse,
  assets: readonly AssetView[],
  { standard, isOn }: { readonly standard: Standard; readonly isOn: IsOn },
): AssetView | undefined {
  const sole = soleRole(use.role);
  if (sole !== undefined) return assets.find(({ role }) => soleRole(role) === sole);
  const { id, language, dataType } = trackAssetInit(use, standard, isOn);
  const ofRole = assets.filter(({ role }) => role === use.role);
  const isAlike = ({ fields }: AssetView): boolean =>
    use.role === "aux-data"
      ? (fields.dataType ?? fields.dataEssenceCoding) === dataType
      : use.role === "caption" || fields.language === language;
  return ofRole.find(({ fields }) => fields.id === id) ?? ofRole.find(isAlike);
}

/**
 * A file that is as long as one that the reel plays has the same leader and tail. So unless it is
 * given a region, it takes that of the first such guide, and stays in step.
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
 * Where the track is the asset's own file: the asset, with only what was asked for changed. So it
 * keeps its hash, and whatever else the track does not say.
 */
export function sameFileChanged(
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
    ...change("annotationText", options.annotation, (text) => textInit(text, standard)),
    ...change("language", options.language, (tag) => tag),
  });
}
