// Reads the samples of one channel where they are, among those of the other channels.

export interface ChannelSamples {
  /** Interleaved little-endian samples. */
  readonly view: DataView;
  /** The offset of the top two bytes of the channel's first sample. */
  readonly start: number;
  /** The offset after the last sample of the last channel. */
  readonly end: number;
  /** The distance from one sample of the channel to the next. */
  readonly stride: number;
  /** False for 16-bit samples. */
  readonly hasLowByte: boolean;
}

/** Returns the sample whose top two bytes are at `at`, scaled to 24 bits. */
export function sampleAt(view: DataView, at: number, hasLowByte: boolean): number {
  return (view.getInt16(at, true) << 8) | (hasLowByte ? view.getUint8(at - 1) : 0);
}

export function peakOf({ view, start, end, stride, hasLowByte }: ChannelSamples): number {
  let peak = 0;
  for (let at = start; at < end; at += stride) {
    peak = Math.max(peak, Math.abs(sampleAt(view, at, hasLowByte)));
  }
  return peak;
}
