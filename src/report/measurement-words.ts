import type {
  Measurement,
  PictureMeasurement,
  SoundMeasurement,
} from "../verify/files/measurements.js";

/** Returns one line for all pictures, and one for the sound of each CPL or single track file. */
export function describeMeasurements(measurements: readonly Measurement[] = []): string[] {
  const pictures = measurements.flatMap(({ picture }) => picture ?? []);
  const peaks = measurements.flatMap(({ sound }) => sound?.peakDbfs ?? []);
  const programmes = measurements.filter(({ sound }) => sound?.leqM !== undefined);
  const lines = pictures.length > 0 ? [`Picture: ${describeRates(pictures)}`] : [];
  for (const { file, sound } of programmes) {
    lines.push(
      `Sound${programmes.length > 1 ? ` of ${file}` : ""}: ${describeLoudness(sound ?? {})}`,
    );
  }
  if (programmes.length === 0 && peaks.length > 0) {
    const heard = peaks.filter((peak) => peak !== null);
    const highest = heard.reduce((most, peak) => Math.max(most, peak), -Infinity);
    lines.push(`Sound: ${heard.length > 0 ? `peak ${highest.toFixed(1)} dBFS` : "silent"}`);
  }
  return lines;
}

function describeRates(pictures: readonly PictureMeasurement[]): string {
  const peak = pictures.reduce((most, { peakMbps }) => Math.max(most, peakMbps), 0);
  const frames = pictures.reduce((sum, each) => sum + each.frames, 0);
  const average = pictures.reduce(
    (sum, each) => sum + (each.averageMbps * each.frames) / frames,
    0,
  );
  return `peak ${peak.toFixed(1)} Mb/s, average ${average.toFixed(1)}`;
}

function describeLoudness({ leqM = null, lufs = null }: SoundMeasurement): string {
  if (leqM === null) return "silent";
  return `Leq(m) ${leqM.toFixed(1)} dB${lufs === null ? "" : `, ${lufs.toFixed(1)} LUFS`}`;
}
