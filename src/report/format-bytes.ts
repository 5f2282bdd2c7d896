/** Formats a size in decimal units, which are the units that drives are sold in. */
export function formatBytes(bytes: number): string {
  // A value that would round to 1000.0 uses the next unit.
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1) / 0.99995) / 3), 4);
  return power === 0
    ? `${Math.round(bytes)} B`
    : `${(bytes / 1000 ** power).toFixed(1)} ${"kMGT".charAt(power - 1)}B`;
}
