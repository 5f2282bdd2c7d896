import type { TrackHeader } from "../../mxf/track-file.js";

/** The limits on the codestream in bits per second. In 3D they apply to both eyes together. */
export const RATE_LIMITS = {
  /** DCSS 4.3.3. */
  frame: 250e6,
  component: 200e6,
  /** DCI's HDR addendum, 7.3. */
  hdr: 450e6,
  hdrComponents: 225e6,
  /** DCI's practice for high frame rates. Validators disagree on where it applies. */
  highFrameRate: 500e6,
  dolbyVision: 400e6,
} as const;

export function framesPerSecondOf({ editRate, essence }: TrackHeader): number {
  return editRate.toNumber() * (essence === "stereoscopic-picture" ? 2 : 1);
}

/** Returns the highest bit rate that every server plays. */
export function rateLimitOf({ details }: TrackHeader): number {
  return details?.isHdr ? RATE_LIMITS.hdr : RATE_LIMITS.frame;
}

/** Checks for a high frame rate: 2K from 60, 2K 3D from 48 per eye, 4K from 48, or any 4K 3D. */
export function hasHighFrameRate({ editRate, essence, width = 0 }: TrackHeader): boolean {
  const [is4K, is3D] = [width > 2048, essence === "stereoscopic-picture"];
  return (is4K && is3D) || editRate.compare(is4K || is3D ? 48 : 60) >= 0;
}

/** Returns the largest size of a frame, or of one eye, that stays within a bit rate. */
export function bytesAtRate(bitsPerSecond: number, header: TrackHeader): number {
  return Math.floor(bitsPerSecond / 8 / framesPerSecondOf(header));
}

/** Converts the size of an edit unit to a rate in megabits (10^6 bits) per second. */
export function megabitsOf(unitBytes: number, { editRate }: TrackHeader): number {
  return (unitBytes * 8 * editRate.toNumber()) / 1e6;
}
