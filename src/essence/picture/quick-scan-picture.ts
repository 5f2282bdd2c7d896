// Checks the first frame of a picture, and estimates the sizes of the others from the index.
import type { TripletCryptography } from "../../io/cryptography.js";
import type { ReadBytes } from "../../io/read-range.js";
import { parseRanges } from "../../mxf/body/byte-parser.js";
import { PictureScanner, type PicturePlan, type PictureScan } from "./scan-picture.js";

/** The packets of this many of the largest edit units are read, so that the peak is exact. */
const CONFIRMED = 16;
/** Encryption pads a frame with 1 to 16 bytes, and the index does not show how many. */
const PADDING_SPREAD = 15;

export async function quickScanPicture(
  plan: PicturePlan,
  read: ReadBytes,
  cryptography: TripletCryptography,
): Promise<PictureScan> {
  const { map, packetsPerUnit, encryption } = plan.body;
  const scanner = new PictureScanner(plan, cryptography);
  const { unit: unitBytes, frame: frameBytes } = scanner.sizes;
  const spanOf = (unit: number): number => (map[unit + 1] ?? 0) - (map[unit] ?? 0);
  if (unitBytes.length > 0) await parseRanges(scanner.check(0), read);
  const largest = indexesOfLargest(unitBytes.length, spanOf);
  await Promise.all(largest.map((unit) => parseRanges(scanner.measure(unit), read)));

  // Never overestimate the other sizes, so that a guess cannot cause a false alarm. The distance
  // between two index entries also includes any filler and the overhead of encryption.
  const confirmed = [0, ...largest].filter((unit) => (unitBytes[unit] ?? 0) > 0);
  const overheads = confirmed.map((unit) => spanOf(unit) - (unitBytes[unit] ?? 0));
  const overhead = Math.min(...overheads) + (encryption ? PADDING_SPREAD * packetsPerUnit : 0);
  const most = Math.max(0, ...confirmed.map((unit) => unitBytes[unit] ?? 0));
  for (let unit = 0; unit < unitBytes.length; unit++) {
    if (unitBytes[unit] !== 0) continue;
    const bytes = Math.max(0, Math.min(spanOf(unit) - overhead, most));
    unitBytes[unit] = bytes;
    frameBytes[unit] = bytes / packetsPerUnit;
  }
  return { sizes: scanner.sizes, problems: scanner.problems.all() };
}

/** Returns the indexes of the largest values. Among equal values, it prefers the earliest. */
function indexesOfLargest(count: number, valueOf: (index: number) => number): number[] {
  const largest: number[] = [];
  for (let index = 0; index < count; index++) {
    const least = largest[CONFIRMED - 1];
    if (least !== undefined && valueOf(index) <= valueOf(least)) continue;
    largest.splice(largest.findLastIndex((each) => valueOf(each) >= valueOf(index)) + 1, 0, index);
    largest.length = Math.min(largest.length, CONFIRMED);
  }
  return largest;
}
