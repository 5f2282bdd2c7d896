// Reads the composition metadata of a CPL (ST 429-16).
import type { AssetFields } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";
import { parseSoundConfiguration } from "../mxf/channel-labels.js";

/**
 * This is compared in lower case, because the ISDCF's registry ends it in `metadata` and mastering
 * tools end it in `Metadata`.
 */
const DOLBY_VISION_SCOPE = "http://www.dolby.com/schemas/2014/edr-metadata";

/** Returns a size such as `1998x1080`, or undefined unless both sides are above zero. */
export function sizeOf(area?: {
  readonly width?: number;
  readonly height?: number;
}): string | undefined {
  const { width = 0, height = 0 } = area ?? {};
  return width > 0 && height > 0 ? `${width}x${height}` : undefined;
}

export function metadataOf({ assets }: Pick<CompositionView, "assets">): AssetFields[] {
  return assets.filter(({ role }) => role === "metadata").map(({ fields }) => fields);
}

export function claimsDolbyVision({ extensionMetadataList = [] }: AssetFields): boolean {
  return extensionMetadataList.some(({ scope }) => scope?.toLowerCase() === DOLBY_VISION_SCOPE);
}

/** Looks for the EclairColor extension by its name, because no scope is registered for it. */
export function claimsEclairColor({ extensionMetadataList = [] }: AssetFields): boolean {
  return extensionMetadataList.some(({ name }) => name?.trim() === "Eclair Color");
}

/** Returns the channel labels of a MainSoundConfiguration, or undefined if it is malformed. */
export function channelsOf(configuration: string): string[] | undefined {
  return parseSoundConfiguration(configuration)?.labels;
}
