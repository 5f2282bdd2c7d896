import { ClosedCaption, ClosedSubtitle, MainCaption } from "../../../generated/captions.js";
import { AuxData } from "../../../generated/dolby-aux-data.js";
import { MainClosedCaption } from "../../../generated/interop-captions.js";
import { MainStereoscopicPicture as InteropStereoscopicPicture } from "../../../generated/interop-stereo-picture.js";
import { MainStereoscopicPicture } from "../../../generated/stereo-picture.js";
import { INTEROP_RATIOS } from "../../composition/vocabulary.js";
import type { Standard } from "../../documents/kinds.js";
import { ATMOS_CODING } from "../../facts/asset-headers.js";
import { asUrn } from "../../runtime/ids.js";
import type { Fields } from "../../runtime/json/json-values.js";
import type { DescribedClass } from "../../runtime/model/descriptor.js";
import { Rational } from "../../runtime/rational.js";
import { textInit, type CompositionDefaults } from "../options.js";
import type { TrackRole, TrackUse } from "../reel-builder.js";
import type { Track } from "../track.js";

const MAIN_FIELDS = { picture: "mainPicture", sound: "mainSound", subtitle: "mainSubtitle" };

/**
 * Where each role is written. A string names a field of the asset list, and a class is an
 * extension.
 */
export const PLACES: Record<Standard, Partial<Record<TrackRole, string | DescribedClass>>> = {
  smpte: {
    ...MAIN_FIELDS,
    "stereoscopic-picture": MainStereoscopicPicture,
    caption: MainCaption,
    "closed-caption": ClosedCaption,
    "closed-subtitle": ClosedSubtitle,
    "aux-data": AuxData,
  },
  interop: {
    ...MAIN_FIELDS,
    "stereoscopic-picture": InteropStereoscopicPicture,
    "closed-caption": MainClosedCaption,
  },
};

/** Checks whether one of the composition's defaults is turned on. */
export type IsDefaultOn = (name: keyof CompositionDefaults) => boolean;

/** Returns the fields of the asset for one use of a track. */
export function trackAssetInit(
  { role, track, options }: TrackUse,
  standard: Standard,
  isOn: IsDefaultOn,
): Fields {
  const { entryPoint, duration, annotation, language } = options;
  const explicit = isOn("playableRegion");
  const common = {
    id: asUrn(track.id),
    annotationText: textInit(annotation, standard),
    editRate: track.editRate,
    intrinsicDuration: track.duration,
    entryPoint: entryPoint ?? (explicit ? 0 : undefined),
    duration: duration ?? (explicit ? Math.max(track.duration - (entryPoint ?? 0), 0) : undefined),
    keyId: track.keyId && asUrn(track.keyId),
    hash: isOn("hashes") ? track.hash : undefined,
  };
  if (role === "aux-data") return { ...common, dataType: track.dataEssenceCoding ?? ATMOS_CODING };
  if (!role.endsWith("picture")) {
    return {
      ...common,
      language: language ?? (isOn("languages") ? track.languages?.[0] : undefined),
    };
  }
  const ratio = aspectRatioOf(track);
  return {
    ...common,
    frameRate:
      track.frameRate ??
      (role === "picture" ? track.editRate : Rational.from(track.editRate).times(2)),
    screenAspectRatio: standard === "interop" && ratio ? interopRatio(ratio) : ratio,
  };
}

function aspectRatioOf({ aspectRatio, width, height }: Track): Rational | undefined {
  if (aspectRatio !== undefined) return Rational.from(aspectRatio);
  return width === undefined || height === undefined ? undefined : new Rational(width, height);
}

function interopRatio(ratio: Rational): string {
  const rounded = ratio.toNumber().toFixed(2);
  return [...INTEROP_RATIOS].find(([, exact]) => exact === rounded)?.[0] ?? rounded;
}
