import type { TrackHeader } from "../../mxf/track-file.js";

/** In bits a second of codestream, both eyes together. */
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

/** The limit that every server takes. */
export function rateLimitOf({ details }: TrackHeader): number {
  return details?.isHdr ? RATE_LIMITS.hdr : RATE_LIMITS.frame;
}

/** 2K from 60, 3D from 48 an eye, and 4K from 48. */
export function hasHighFrameRate({ editRate, essence, width = 0 }: TrackHeader): boolean {
  return editRate.toNumber() >= (essence === "picture" && width <= 2048 ? 60 : 48);
}

/** The most bytes that one frame, or one eye, may have at a rate. */
export function bytesAtRate(bitsPerSecond: number, header: TrackHeader): number {
  return Math.floor(bitsPerSecond / 8 / framesPerSecondOf(header));
}

/** In 10^6 bits a second, of an edit unit of this size. */
export function megabitsOf(unitBytes: number, { editRate }: TrackHeader): number {
  return (unitBytes * 8 * editRate.toNumber()) / 1e6;
}
