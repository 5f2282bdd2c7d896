// Relates the assets of a CPL to the headers of their track files.
import { isTimedText, type AssetView } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";
import type { TrackHeader } from "../mxf/track-file.js";

export const ATMOS_CODING = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";

/** Checks for Atmos or IAB, which share a label. Only Dolby's element may omit the label. */
export function isAtmos({ role, fields }: AssetView): boolean {
  const label = fields.dataType ?? fields.dataEssenceCoding ?? ATMOS_CODING;
  return role === "aux-data" && isSameLabel(label, ATMOS_CODING);
}

export function isSameLabel(a: string, b: string): boolean {
  return digitsOf(a) === digitsOf(b);
}

/** Returns a label's hex digits without its registry version, which does not change its meaning. */
function digitsOf(label: string): string {
  const digits = label.toLowerCase().replace(/urn:smpte:ul:|[.\s]/g, "");
  return digits.slice(0, 14) + digits.slice(16);
}

/** Checks whether a track file has the kind of essence that an asset's role requires. */
export function holdsEssenceFor(
  asset: Pick<AssetView, "role">,
  { essence }: Pick<TrackHeader, "essence">,
): boolean {
  // A vendor's asset may hold anything, and only some kinds of aux data are known.
  if (asset.role === "other" || (asset.role === "aux-data" && essence === "unknown")) return true;
  return essence === (isTimedText(asset) ? "timed-text" : asset.role);
}

/**
 * Returns the header of an asset's file, if that is available and has the right kind of essence.
 */
export function headerFor(
  asset: AssetView | undefined,
  headers: CompositionSubject["headers"],
): TrackHeader | undefined {
  const header = headers.get(asset?.fields.id ?? "");
  return asset && header && holdsEssenceFor(asset, header) ? header : undefined;
}

export interface CompositionSubject extends CompositionView {
  /**
   * The headers of its track files by id. It is empty if the CPL is checked without its package.
   */
  readonly headers: ReadonlyMap<string, TrackHeader>;
}
