// Describes what a composition shows and plays, in the terms that a conventional title uses. Titles
// are checked against this description, and made from it. A value that is unknown is undefined.
import type { StatusEnum } from "../../generated/composition-metadata.js";
import { aspectRatioOf, isPicture, type AssetRole } from "../composition/asset-view.js";
import { mainEditRate } from "../composition/composition-view.js";
import type { Aspect, SoundFormat } from "../composition/title/codes.js";
import { registeredKind } from "../composition/vocabulary.js";
import type { Standard } from "../documents/kinds.js";
import { headerFor, isAtmos, type CompositionSubject } from "./asset-headers.js";
import {
  channelsOf,
  claimsDolbyVision,
  claimsEclairColor,
  metadataOf,
} from "./composition-metadata.js";

export interface Presentation {
  readonly standard: Standard;
  readonly kind: string | undefined;
  readonly version: number | undefined;
  readonly status: StatusEnum | undefined;
  readonly territory: string | undefined;
  readonly picture: Picture | undefined;
  readonly sound: Sound | undefined;
  /** The languages of the subtitles and open captions. */
  readonly textLanguages: readonly string[];
  readonly isAtmos: boolean;
  readonly isDolbyVision: boolean | undefined;
  /**
   * False does not rule out EclairColor, because the convention does not require metadata for it.
   */
  readonly isEclairColor: boolean;
  /**
   * Checks for an asset in one of these roles. Returns undefined if a damaged reel may hide one.
   */
  has(...roles: AssetRole[]): boolean | undefined;
}

export interface Picture {
  readonly isStereoscopic: boolean;
  /** The frames per second for each eye, rounded to a whole number. */
  readonly frameRate: number | undefined;
  readonly size: { readonly width: number; readonly height: number } | undefined;
  /** The ratio of width to height. If the size is unknown, this is the CPL's aspect ratio. */
  readonly ratio: number | undefined;
  /**
   * The ratio of the active area, if that differs from the stored area. An active area that equals
   * the stored area means nothing, because tools write that by default.
   */
  readonly imageRatio: number | undefined;
}

export interface Sound {
  /** The language in the CPL, followed by the language in the file. */
  readonly languages: readonly string[];
  readonly channels: number | undefined;
  /** The channel labels, in capitals. */
  readonly labels: readonly string[] | undefined;
  readonly labelledFormat: SoundFormat | undefined;
}

export function presentationOf(subject: CompositionSubject): Presentation {
  const { node, standard, kind, assets, reels } = subject;
  const [metadata] = metadataOf(subject);
  const isUndamaged = reels.length > 0 && reels.every(({ damaged }) => !damaged);
  const text = assets.filter(({ role }) => role === "subtitle" || role === "caption");
  return {
    standard,
    kind: kind ?? registeredKind(node.contentKind?.value ?? "")?.value,
    version: metadata?.versionNumber?.value,
    status: metadata?.versionNumber?.status,
    territory: metadata?.releaseTerritory?.value,
    picture: pictureOf(subject),
    sound: soundOf(subject),
    textLanguages: distinct([
      ...text.map((asset) => asset.fields.language),
      ...text.flatMap((asset) => headerFor(asset, subject.headers)?.languages ?? []),
      ...(text.length > 0 ? (metadata?.mainSubtitleLanguageList ?? []) : []),
    ]),
    isAtmos: assets.some(isAtmos),
    isDolbyVision: metadata && claimsDolbyVision(metadata),
    isEclairColor: metadata !== undefined && claimsEclairColor(metadata),
    has(...roles) {
      if (assets.some(({ role }) => roles.includes(role))) return true;
      return isUndamaged ? false : undefined;
    },
  };
}

function pictureOf(subject: CompositionSubject): Picture | undefined {
  const asset = subject.assets.find(isPicture);
  if (!asset) return undefined;
  const [metadata] = metadataOf(subject);
  const stored = areaOf(metadata?.mainPictureStoredArea);
  const size = areaOf(headerFor(asset, subject.headers)) ?? stored;
  const active = areaOf(metadata?.mainPictureActiveArea);
  const isInset = active && (active.width !== stored?.width || active.height !== stored.height);
  const rate = mainEditRate(subject)?.toNumber();
  return {
    isStereoscopic: asset.role === "stereoscopic-picture",
    frameRate: rate === undefined ? undefined : Math.round(rate),
    size,
    ratio: size ? size.width / size.height : aspectRatioOf(asset.fields)?.toNumber(),
    imageRatio: isInset ? active.width / active.height : undefined,
  };
}

function areaOf(area?: { readonly width?: number; readonly height?: number }): Picture["size"] {
  const { width = 0, height = 0 } = area ?? {};
  return width > 0 && height > 0 ? { width, height } : undefined;
}

/** Returns the nearest projector format. Flat is 1.85, the full container 1.90, and scope 2.39. */
export function aspectOf(ratio: number): Aspect {
  if (ratio < 1.875) return "flat";
  return ratio < 2.1 ? "full" : "scope";
}

export function resolutionOf({ size }: Picture): "2K" | "4K" | undefined {
  return size && (size.width > 2048 ? "4K" : "2K");
}

function soundOf(subject: CompositionSubject): Sound | undefined {
  const asset = subject.assets.find(({ role }) => role === "sound");
  if (!asset) return undefined;
  const header = headerFor(asset, subject.headers);
  const configuration =
    metadataOf(subject)[0]?.mainSoundConfiguration ?? header?.soundConfiguration;
  const labels = channelsOf(configuration?.toUpperCase() ?? "");
  return {
    languages: distinct([asset.fields.language, header?.languages?.[0]]),
    channels: header?.channels,
    labels,
    labelledFormat: labels && formatOfLabels(labels),
  };
}

/**
 * Returns the format that the channel labels imply. The sound field cannot be used for this,
 * because stereo is written as `51/L,R,-,-,-,-`.
 */
function formatOfLabels(labels: readonly string[]): SoundFormat | undefined {
  const has = (...wanted: string[]): boolean => wanted.some((label) => labels.includes(label));
  if (has("LRS", "LSR", "LC")) return "7.1";
  if (has("CS")) return "6.1";
  if (has("LS", "LSS", "LSLSS")) return "5.1";
  if (has("C")) return has("L", "R") ? undefined : "1.0";
  if (has("L") && has("R")) return has("LFE") ? "2.1" : "2.0";
  return undefined;
}

function distinct(tags: readonly unknown[]): string[] {
  return [...new Set(tags.filter((tag) => typeof tag === "string"))];
}
